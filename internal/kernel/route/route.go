// Package route finds the path that a random walk is likeliest to take from a seed to a node.
//
// A step from u to v has the chance w/d(u). Along a path from s to t these multiply to √(d(t)/d(s)) times the product of
// w/√(d(u)·d(v)), whose factors are at most 1 and the same both ways. So Dijkstra's search can run from both ends, and
// reads only what lies near one of them.
package route

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/store/csr"
)

// Likeliest returns the likeliest path from one of the seeds to a target that is none of them, or nil if there is none.
// The walk starts at each seed by its share; nil shares are equal. After reading mostArcs arcs the search gives up, with
// the best path so far.
func Likeliest(ctx context.Context, g *csr.Graph, seeds []uint32, shares []float64, target uint32, mostArcs int) (path []uint32, gaveUp bool, err error) {
	s := search{g: g, forward: newSide(), backward: newSide()}
	for i, seed := range seeds {
		share := 1.0
		if shares != nil {
			share = shares[i]
		}
		s.forward.offer(seed, seed, chanceOf(share/math.Sqrt(g.Rows[seed].Degree)))
	}
	s.backward.offer(target, target, chanceOf(1))
	for s.mayImprove() {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		if s.forward.arcs+s.backward.arcs >= mostArcs {
			return s.path(), true, nil
		}
		if s.forward.arcsAfterNext(g) <= s.backward.arcsAfterNext(g) {
			s.advance(s.forward, s.backward)
		} else {
			s.advance(s.backward, s.forward)
		}
	}
	return s.path(), false, nil
}

type search struct {
	g                 *csr.Graph
	forward, backward *side
	// Once the sides have met, the best path so far has the chance best, and passes through meeting.
	met     bool
	best    chance
	meeting uint32
}

func (s *search) mayImprove() bool {
	if !s.forward.hasNext() || !s.backward.hasNext() {
		return false
	}
	return !s.met || s.forward.queue[0].times(s.backward.queue[0].chance).compare(s.best) > 0
}

// advance settles the next node of one side.
func (s *search) advance(near, far *side) {
	at := near.queue[0]
	heap.Pop(&near.queue)
	root := math.Sqrt(s.g.Rows[at.node].Degree)
	first, end := s.g.Span(at.node)
	near.arcs += int(end - first)
	for arc := first; arc < end; arc++ {
		v := s.g.Heads[arc]
		step := min(s.g.Weight(arc)/root/math.Sqrt(s.g.Rows[v].Degree), surestStep)
		reach := at.times(chanceOf(step))
		if !near.offer(v, at.node, reach) {
			continue
		}
		if rest, found := far.labels[v]; found {
			if whole := reach.times(rest.chance); !s.met || whole.compare(s.best) > 0 {
				s.met, s.best, s.meeting = true, whole, v
			}
		}
	}
}

// surestStep keeps rounding from making a detour look free.
const surestStep = 1 - 1e-12

func (s *search) path() []uint32 {
	if !s.met {
		return nil
	}
	path := s.forward.trail(s.meeting)
	slices.Reverse(path)
	return append(path, s.backward.trail(s.meeting)[1:]...)
}

// side is the search from one end.
type side struct {
	labels map[uint32]label
	queue  queue
	// arcs counts those read.
	arcs int
}

// label is the best way to a node so far. A start comes from itself.
type label struct {
	chance
	from uint32
}

func newSide() *side { return &side{labels: map[uint32]label{}} }

// offer reports whether the way to u is the best so far, and keeps it if so.
func (s *side) offer(u, from uint32, c chance) bool {
	if old, found := s.labels[u]; found && old.compare(c) >= 0 {
		return false
	}
	s.labels[u] = label{c, from}
	heap.Push(&s.queue, entry{c, u})
	return true
}

// hasNext drops the entries that better ones have replaced, and reports whether any is left.
func (s *side) hasNext() bool {
	for len(s.queue) > 0 && s.queue[0].chance != s.labels[s.queue[0].node].chance {
		heap.Pop(&s.queue)
	}
	return len(s.queue) > 0
}

func (s *side) arcsAfterNext(g *csr.Graph) int { return s.arcs + len(g.Neighbors(s.queue[0].node)) }

// trail leads from u back to a start.
func (s *side) trail(u uint32) []uint32 {
	trail := []uint32{u}
	for s.labels[u].from != u {
		u = s.labels[u].from
		trail = append(trail, u)
	}
	return trail
}

type entry struct {
	chance
	node uint32
}

// queue is a heap with the likeliest entry first.
type queue []entry

func (q *queue) Len() int      { return len(*q) }
func (q *queue) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }

func (q *queue) Less(i, j int) bool {
	a, b := (*q)[i], (*q)[j]
	return cmp.Or(b.compare(a.chance), cmp.Compare(a.node, b.node)) < 0
}

func (q *queue) Push(x any) { *q = append(*q, x.(entry)) }

// Pop returns nothing, since callers read the top beforehand.
func (q *queue) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}
