package csr

import (
	"context"
	"math/bits"
	"slices"

	"github.com/seedcut/seedcut/internal/sys/hw"
)

// MaxLayers is the most layers that a graph can have: one for each bit of an entry of [Layers.OfArc].
const MaxLayers = 32

// Layers says what a graph was added up from. An index stores it as JSON, but for OfArc.
type Layers struct {
	Balance Balance `json:"balance"`
	List    []Layer `json:"layers"`
	// OfArc has an entry per arc, in the order of the heads. Its bit i is set if List[i] holds the arc.
	OfArc []uint32 `json:"-"`
}

// Layer counts the edges that one layer holds, and the weight that it adds to the graph.
type Layer struct {
	Name   string  `json:"name"`
	Edges  int     `json:"edges"`
	Weight float64 `json:"weight"`
}

// LayersOf returns the entry of [Layers.OfArc] for the arc from u to v, or 0 if there is none.
func (g *Graph) LayersOf(u, v uint32) uint32 {
	if g.Layers == nil {
		return 0
	}
	if arc, found := g.findArc(u, v); found {
		return g.Layers.OfArc[arc]
	}
	return 0
}

// findArc searches each tier of u, since heads ascend only within one.
func (g *Graph) findArc(u, v uint32) (arc uint64, found bool) {
	first, end := g.Span(u)
	heads := g.Heads[first:end]
	if g.Tiers == nil {
		at, found := slices.BinarySearch(heads, v)
		return first + uint64(at), found
	}
	tiers, start := &g.Tiers[u], uint32(0)
	for _, stop := range tiers.Ends[:tiers.Count] {
		if at, found := slices.BinarySearch(heads[start:stop], v); found {
			return first + uint64(start) + uint64(at), true
		}
		start = stop
	}
	return 0, false
}

// inheritLayers gives each edge of a motif graph the layers that join its ends in base. A layer's weight becomes the sum
// of the counts on its edges.
func (g *Graph) inheritLayers(ctx context.Context, base *Graph) error {
	layers := &Layers{Balance: BalanceNone, OfArc: hw.MakeLarge[uint32](len(g.Heads))}
	for _, layer := range base.Layers.List {
		layers.List = append(layers.List, Layer{Name: layer.Name})
	}
	for u := range uint32(g.NumNodes()) {
		if u%rowGrain == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		first, end := g.Span(u)
		for arc := first; arc < end; arc++ {
			v := g.Heads[arc]
			set := base.LayersOf(u, v)
			if base.Directed {
				set |= base.LayersOf(v, u)
			}
			layers.OfArc[arc] = set
			for ; set != 0 && u < v; set &= set - 1 {
				layer := &layers.List[bits.TrailingZeros32(set)]
				layer.Edges++
				layer.Weight += g.Weight(arc)
			}
		}
	}
	g.Layers = layers
	return nil
}

func (g *Graph) verifyLayers() error {
	if g.Layers == nil {
		return nil
	}
	var arcs [MaxLayers]int64
	for arc, set := range g.Layers.OfArc {
		if set == 0 || bits.Len32(set) > len(g.Layers.List) {
			return broken("arc %d is in no layer, or in one that does not exist", arc)
		}
		for ; set != 0; set &= set - 1 {
			arcs[bits.TrailingZeros32(set)]++
		}
	}
	for i, layer := range g.Layers.List {
		edges := arcs[i] / arcsPerEdge(g.Directed)
		if edges != int64(layer.Edges) || layer.Weight < 0 || (layer.Weight == 0) != (edges == 0) {
			return broken("layer %.60q has %d edges, and is listed with %d that weigh %g", layer.Name, edges, layer.Edges, layer.Weight)
		}
	}
	return nil
}
