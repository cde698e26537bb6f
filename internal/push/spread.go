package push

import (
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/prefetch"
)

const (
	// chunkArcs is how many arcs are pushed at a time: few enough to stay in the first-level cache.
	chunkArcs = 512
	// overrun is how far past the end of a list the vector kernels may write.
	overrun = 16
	// lookAhead is how many arcs ahead a cell is requested, on a graph of more than cachedCells nodes.
	lookAhead   = 96
	cachedCells = 1 << 17
)

// chunk is a list of arcs on their way through three loops, none of which has a branch or an address that waits for a
// cell: expand lists them, deposit adds them to their cells, and sift finds the nodes that are new or due.
type chunk struct {
	heads   [chunkArcs + lookAhead]uint32
	amounts [chunkArcs + overrun]float64
	// before holds each head's cell as the arc found it.
	before [chunkArcs + overrun]cell
}

// spread pushes along the arcs of all runs. It reports false if a run lies outside the graph.
func (e *Engine) spread() bool {
	runs, arcs := e.runs, uint64(len(e.plan.Heads))
	prefetchRuns(runs, &e.plan.Arcs)
	start, room := 0, uint64(chunkArcs)
	for i := range runs {
		r := &runs[i]
		if r.first > r.end || r.end > arcs {
			return false
		}
		for r.end-r.first > room {
			end := r.end
			r.end = r.first + room
			e.pushChunk(runs[start:i+1], chunkArcs)
			r.first, r.end = r.end, end
			start, room = i, chunkArcs
		}
		room -= r.end - r.first
	}
	e.pushChunk(runs[start:], chunkArcs-int(room))
	return true
}

func (e *Engine) pushChunk(runs []run, arcs int) {
	expand(&e.chunk, runs, &e.plan.Arcs, uint32(len(e.all)-1))
	e.prepare(e.chunk.heads[:arcs])
	e.touched, e.queue = slices.Grow(e.touched, arcs+overrun), slices.Grow(e.queue, arcs+overrun)
	if len(e.all) > cachedCells {
		prefetch.Items(e.all, e.chunk.heads[:min(arcs, lookAhead)])
	}
	deposit(&e.chunk, arcs, e.all)
	touched, queued := len(e.touched), len(e.queue)
	fresh, due := sift(&e.chunk, arcs, e.touched[touched:cap(e.touched)], e.queue[queued:cap(e.queue)])
	e.touched, e.queue = e.touched[:touched+fresh], e.queue[:queued+due]
	e.pushes += int64(arcs)
}

// expandGo lists the arcs of runs. Whatever the arrays hold, no head exceeds lastNode and every amount is positive.
func expandGo(c *chunk, runs []run, arcs *csr.Arcs, lastNode uint32) {
	at := 0
	for _, r := range runs {
		heads, amounts := c.heads[at:], c.amounts[at:]
		for i, v := range arcs.Heads[r.first:r.end] {
			amount := r.step * arcs.Weight(r.first+uint64(i))
			if !(amount > 0) {
				amount = math.SmallestNonzeroFloat64
			}
			heads[i], amounts[i] = min(v, lastNode), amount
		}
		at += int(r.end - r.first)
	}
}

func depositGo(c *chunk, arcs int, cells []cell) {
	for i, v := range c.heads[:arcs] {
		c.before[i] = cells[v]
		cells[v].pending += c.amounts[i]
	}
}

// siftGo lists the heads that had not been touched, and those that passed their wake. Each list needs room for all.
func siftGo(c *chunk, arcs int, fresh, due []uint32) (freshCount, dueCount int) {
	for i, v := range c.heads[:arcs] {
		before := &c.before[i]
		fresh[freshCount], due[dueCount] = v, v
		freshCount += oneIf(math.Float64bits(before.pending) == 0)
		dueCount += oneIf(upperHalf(before.pending) <= before.wake) & oneIf(upperHalf(before.pending+c.amounts[i]) > before.wake)
	}
	return freshCount, dueCount
}

// oneIf compiles to no branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
