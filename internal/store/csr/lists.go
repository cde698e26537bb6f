package csr

import (
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/hw"
	"github.com/seedcut/seedcut/internal/sys/parallel"
	"github.com/seedcut/seedcut/internal/wording"
)

// rowGrain is how many nodes a core takes at a time.
const rowGrain = 256

// smallestNormal is the least float64 with full precision.
const smallestNormal = 0x1p-1022

// Lists is a graph in the making: adjacency lists with no degrees or plan yet.
type Lists struct {
	Rows  []Row
	Heads []uint32
	// Weights is nil if all are 1.
	Weights []float64
	// Directed is as in [Graph].
	Directed bool
}

// groupByTail turns edges into lists that hold each node's arcs in the order of the file.
func groupByTail(ctx context.Context, nodes int, blocks []edgeBlock, o BuildOptions) (*Lists, error) {
	reverse := uint64(oneIf(!o.Directed))
	next := hw.MakeLarge[uint64](nodes)
	for _, block := range blocks {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, e := range block.edges {
			next[e.u]++
			next[e.v] += reverse
		}
	}
	l := &Lists{Rows: hw.MakeLarge[Row](nodes + 1), Directed: o.Directed}
	for u, count := range next {
		next[u] = l.Rows[u].First
		l.Rows[u+1].First = next[u] + count
	}
	arcs := int(l.Rows[nodes].First)
	l.Heads = hw.MakeLarge[uint32](arcs)
	if !o.Unweighted && slices.ContainsFunc(blocks, func(b edgeBlock) bool { return b.weights != nil }) {
		l.Weights = hw.MakeLarge[float64](arcs)
	}
	// Each core reads all edges and writes the lists of its own nodes, so no write needs a lock.
	parts := min(runtime.GOMAXPROCS(0), len(blocks))
	firstNode := func(part int) uint32 {
		u, _ := slices.BinarySearchFunc(l.Rows, arcs*part/parts, func(r Row, arc int) int { return int(r.First) - arc })
		return uint32(u)
	}
	return l, parallel.Ranges(ctx, parts, 1, func(part, end int) {
		lo, hi := firstNode(part), firstNode(end)
		for i := 0; i < len(blocks) && ctx.Err() == nil; i++ {
			l.place(blocks[i], next, lo, hi)
		}
	})
}

// place writes the arcs of block whose tail is in [lo, hi).
func (l *Lists) place(block edgeBlock, next []uint64, lo, hi uint32) {
	type arc struct{ head, edge uint32 }
	const batch = 512
	var own [2*batch + 1]arc
	var tails [len(own)]uint32
	var places [len(own)]uint64
	reverseSpan := (hi - lo) * uint32(oneIf(!l.Directed))
	for start := 0; start < len(block.edges); start += batch {
		// Filtering first keeps unpredictable branches out of the loop that misses the cache.
		count := 0
		for i := start; i < min(start+batch, len(block.edges)); i++ {
			e := block.edges[i]
			tails[count], own[count] = e.u, arc{e.v, uint32(i)}
			count += oneIf(e.u-lo < hi-lo)
			tails[count], own[count] = e.v, arc{e.u, uint32(i)}
			count += oneIf(e.v-lo < reverseSpan)
		}
		// In loops of their own, no miss waits for another.
		hw.Prefetch(next, tails[:count])
		for i, tail := range tails[:count] {
			places[i] = next[tail]
			next[tail]++
		}
		for i, a := range own[:count] {
			at := places[i]
			l.Heads[at] = a.head
			switch {
			case l.Weights == nil:
			case block.weights == nil:
				l.Weights[at] = 1
			default:
				l.Weights[at] = block.weights[a.edge]
			}
		}
	}
}

// oneIf compiles to no branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// Finish computes all that queries need and takes over the arrays. The lists must be sorted by head and free of
// repeats, and unless they are directed, symmetric and free of loops.
func (l *Lists) Finish(ctx context.Context, labels Labels) (*Graph, error) {
	g := &Graph{Rows: l.Rows, Labels: labels, Directed: l.Directed}
	g.Arcs = Arcs{Heads: l.Heads, Weights: smallestForm(l.Weights)}
	*l = Lists{}
	return g, g.derive(ctx)
}

// derive computes the rest of a graph from its rows and arcs.
func (g *Graph) derive(ctx context.Context) error {
	if err := g.sumDegrees(); err != nil {
		return err
	}
	if err := g.findComponents(ctx); err != nil {
		return err
	}
	for u := range uint32(g.NumNodes()) {
		g.Connected += oneIf(g.HasArc(u))
	}
	if g.Directed {
		return g.planDirected(ctx)
	}
	return g.planNormalized(ctx)
}

func smallestForm(weights []float64) Weights {
	switch {
	case len(weights) == 0:
		return Weights{Uniform: 1}
	case !slices.ContainsFunc(weights, func(w float64) bool { return w != weights[0] }):
		return Weights{Uniform: weights[0]}
	case slices.ContainsFunc(weights, func(w float64) bool { return w != float64(float32(w)) }):
		return Weights{Wide: weights}
	}
	narrow := hw.MakeLarge[float32](len(weights))
	for arc, w := range weights {
		narrow[arc] = float32(w)
	}
	return Weights{Narrow: narrow}
}

// SumWeights adds up the weights of the arcs in [first, end).
func (w *Weights) SumWeights(first, end uint64) float64 {
	sum := w.Uniform * float64(end-first)
	if w.Uniform == 0 {
		for arc := first; arc < end; arc++ {
			sum += w.Weight(arc)
		}
	}
	return sum
}

// maxVolume leaves room to add a few volumes.
const maxVolume = math.MaxFloat64 / 4

const rescale wording.Phrase = "rescale the weights, or ignore them with --unweighted"

func (g *Graph) sumDegrees() error {
	for u := range uint32(g.NumNodes()) {
		degree := g.SumWeights(g.Span(u))
		if degree > 0 && degree < smallestNormal {
			return fault.Errorf(fault.ErrLimit, "the weights of node %q add up to %g, too little to compute with; %s", string(g.Labels.Bytes(u)), degree, rescale)
		}
		g.Rows[u].Degree = degree
		g.Volume += degree
	}
	if g.Volume > maxVolume {
		return fault.Errorf(fault.ErrLimit, "the weights add up to more than floating point can hold; %s", rescale)
	}
	return nil
}
