package csr

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/pages"
	"github.com/seedcut/seedcut/internal/parallel"
	"github.com/seedcut/seedcut/internal/prefetch"
)

// An edge lies in a triangle for each neighbour that its ends share. The end with more neighbours owns the edge: it
// marks its own neighbours once, then adds up the marks along the shorter list. That is Σ min(n(u), n(v)) = O(m^1.5)
// steps however large the hubs are, and every count has one writer, so the cores need no locks.

const (
	// countGrain is small because the nodes of a dense graph are few and each is long work.
	countGrain = 32
	// exactInNarrow is the count up to which float32 holds every whole number.
	exactInNarrow = 1 << 24
)

// Triangles returns the graph in which each edge of g weighs the triangles that it lies in. It shares g's labels.
func (g *Graph) Triangles(ctx context.Context) (*Graph, error) {
	counts := pages.Make[uint32](len(g.Heads))
	err := parallel.For(ctx, g.NumNodes(), countGrain, func() func(lo, hi int) {
		counter := triangleCounter{g: g, counts: counts, marks: pages.Make[uint8](g.NumNodes())}
		return func(lo, hi int) {
			for u := uint32(lo); u < uint32(hi) && ctx.Err() == nil; u++ {
				counter.countOwned(u)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	motif, err := g.keepCounted(ctx, counts)
	if err != nil {
		return nil, err
	}
	return motif, motif.derive(ctx)
}

type triangleCounter struct {
	g *Graph
	// counts has an entry per arc.
	counts []uint32
	// marks is 1 at the neighbours of the node in hand, and all 0 between nodes.
	marks []uint8
	// owned holds positions in the list of the node in hand, and wanted the arcs to prefetch for them.
	owned, wanted []uint32
}

func (c *triangleCounter) countOwned(u uint32) {
	g, marks := c.g, c.marks
	neighbors := g.Neighbors(u)
	if len(neighbors) < 2 {
		return
	}
	owned := c.findOwned(u, neighbors)
	if int(u)+1 < g.NumNodes() {
		next := g.Neighbors(u + 1)
		prefetch.Items(g.Rows, next[:min(len(next), rowGrain)])
	}
	for _, v := range neighbors {
		marks[v] = 1
	}
	for _, i := range owned {
		first, end := g.Span(neighbors[i])
		if shared, back := sumMarks(marks, g.Heads[first:end], u); shared > 0 {
			c.counts[g.Rows[u].First+uint64(i)], c.counts[first+uint64(back)] = shared, shared
		}
	}
	for _, v := range neighbors {
		marks[v] = 0
	}
}

// findOwned lists the edges that u owns, and asks for the lists at their other ends.
func (c *triangleCounter) findOwned(u uint32, neighbors []uint32) []uint32 {
	if len(c.owned) < len(neighbors) {
		c.owned, c.wanted = make([]uint32, 2*len(neighbors)), make([]uint32, 4*len(neighbors))
	}
	rank, found := uint64(len(neighbors))<<32|uint64(u), 0
	for i, v := range neighbors {
		first, end := c.g.Span(v)
		// Past 2³² arcs these wrap around, which only wastes the hint.
		c.owned[found], c.wanted[2*found], c.wanted[2*found+1] = uint32(i), uint32(first), uint32(end-1)
		found += oneIf((end-first)<<32|uint64(v) < rank)
	}
	prefetch.Items(c.g.Heads, c.wanted[:2*found])
	return c.owned[:found]
}

// sumMarks counts the marked heads, and finds the position of owner among them.
//
//go:noinline
func sumMarks(marks []uint8, heads []uint32, owner uint32) (sum uint32, position int) {
	for i, v := range heads {
		sum += uint32(marks[v])
		if v == owner {
			position = i
		}
	}
	return sum, position
}

// keepCounted returns the rows and arcs of the edges whose count is not zero, with the counts as weights.
func (g *Graph) keepCounted(ctx context.Context, counts []uint32) (*Graph, error) {
	motif := &Graph{Rows: pages.Make[Row](len(g.Rows)), Labels: g.Labels}
	// Taking one off turns a count of zero into the largest number, which the least then ignores.
	var belowLeast, most uint32 = math.MaxUint32, 0
	kept := 0
	for u := range uint32(g.NumNodes()) {
		if u%rowGrain == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		first, end := g.Span(u)
		for _, count := range counts[first:end] {
			kept += oneIf(count > 0)
			belowLeast, most = min(belowLeast, count-1), max(most, count)
		}
		motif.Rows[u+1].First = uint64(kept)
	}
	switch {
	case kept == 0:
		return nil, errors.New("the graph has no triangle, so --motif triangle would leave no edge; leave the flag out")
	case belowLeast+1 == most:
		motif.Uniform = float64(most)
	case most <= exactInNarrow:
		motif.Narrow = pages.Make[float32](kept)
	default:
		motif.Wide = pages.Make[float64](kept)
	}
	motif.Heads = pages.Make[uint32](kept)
	return motif, parallel.For(ctx, g.NumNodes(), rowGrain, func() func(lo, hi int) {
		var arcs []uint64
		return func(lo, hi int) {
			for u := uint32(lo); u < uint32(hi); u++ {
				arcs = g.countedArcs(u, counts, arcs)
				motif.putCounted(motif.Rows[u].First, arcs)
			}
		}
	})
}

// countedArcs lists the arcs of u that have a count as head<<32 | count, in ascending order. It reuses room.
func (g *Graph) countedArcs(u uint32, counts []uint32, room []uint64) []uint64 {
	first, end := g.Span(u)
	arcs, kept := slices.Grow(room[:0], int(end-first))[:end-first], 0
	for i, count := range counts[first:end] {
		arcs[kept] = uint64(g.Heads[first+uint64(i)])<<32 | uint64(count)
		kept += oneIf(count > 0)
	}
	if g.Tiers != nil { // Heads then ascend only within a tier.
		slices.Sort(arcs[:kept])
	}
	return arcs[:kept]
}

func (g *Graph) putCounted(at uint64, arcs []uint64) {
	for _, arc := range arcs {
		g.Heads[at] = uint32(arc >> 32)
		if g.Narrow != nil {
			g.Narrow[at] = float32(uint32(arc))
		} else if g.Wide != nil {
			g.Wide[at] = float64(uint32(arc))
		}
		at++
	}
}
