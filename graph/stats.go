package graph

import (
	"context"
	"math"
	"runtime/debug"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/fault"
)

// Stats describes a graph as a whole.
type Stats struct {
	Nodes, Edges int
	// Isolated counts the nodes with no edge.
	Isolated int
	// Components counts the connected components; each isolated node is one.
	Components int
	// LargestComponent is the number of nodes in the component that has the most.
	LargestComponent int
	// MaxNeighbors is the most edges that any node has.
	MaxNeighbors int
	// TotalWeight counts each edge once.
	TotalWeight, MinWeight, MaxWeight float64
	// Cos2Phi is (Σ √A)² / (2m · Σ A) over all arcs: 1 if all weights are equal, and near 0 if a few edges carry
	// nearly all the weight. It bounds the work of EdgePush relative to LocalPush at equal ℓ1 error.
	Cos2Phi float64
	// Cos2PhiV is the same measure taken at each node and averaged over the arcs, Σ n(v)·cos²φ(v) / 2m. It bounds the
	// relative work at equal normalized additive error.
	Cos2PhiV float64
}

// Stats reads the whole graph once.
func (g *Graph) Stats(ctx context.Context) (_ Stats, err error) {
	defer fault.Catch(&err, debug.SetPanicOnFault(true))
	arrays := csr.Of(g)
	s := Stats{
		Nodes: g.NumNodes(), Edges: g.NumEdges(), Isolated: g.NumNodes() - arrays.Connected,
		Components: len(arrays.Parts), TotalWeight: g.Volume() / 2, Cos2Phi: 1, Cos2PhiV: 1,
	}
	for _, part := range arrays.Parts {
		s.LargestComponent = max(s.LargestComponent, int(part.Nodes))
	}
	if s.Edges == 0 {
		return s, nil
	}
	s.MinWeight = math.Inf(1)
	var allRoots, balancedArcs float64
	for u := range Node(s.Nodes) {
		if u%1024 == 0 && ctx.Err() != nil {
			return Stats{}, ctx.Err()
		}
		if g.Degree(u) == 0 {
			continue
		}
		s.MaxNeighbors = max(s.MaxNeighbors, g.NumNeighbors(u))
		for _, w := range g.Arcs(u) {
			s.MinWeight, s.MaxWeight = min(s.MinWeight, w), max(s.MaxWeight, w)
		}
		roots := arrays.SumRoots(arrays.Span(u))
		allRoots += roots
		balancedArcs += roots / g.Degree(u) * roots
	}
	if arcs := float64(2 * s.Edges); arrays.Uniform == 0 {
		s.Cos2Phi = min(1, allRoots/g.Volume()*allRoots/arcs)
		s.Cos2PhiV = min(1, balancedArcs/arcs)
	}
	return s, nil
}
