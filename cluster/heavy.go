package cluster

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

const (
	// unevenArcs is the ratio of effective to actual arcs below which a few of a node's edges hold most of its weight.
	// Weights drawn from an exponential distribution give 0.5.
	unevenArcs = 0.4
	// heavyInside is how many times heavier than the cluster's mean edge its inner edges must be.
	heavyInside = 1.25
)

// noteHeavyEdges marks an unrefined cluster that only its weights set apart: most of its edges lead out, and the
// weight lies on a few that do not.
func (s *search) noteHeavyEdges(ctx context.Context, r *Result) {
	wasAskedFor := s.options.Size != 0 || s.options.Level != 0
	// The weights of a motif are counted after any transform.
	if wasAskedFor || s.g.Motif() != "" || len(r.Members) > len(s.profile.Nodes) {
		return
	}
	arcs := 0.0
	for _, u := range r.Members {
		arcs += float64(s.g.NumNeighbors(u))
	}
	effectiveArcs, inner := s.profile.Edges(len(r.Members))
	edgesInside := 2 * float64(inner) / arcs
	weightInside := 1 - r.Cut/r.Volume
	heavy := effectiveArcs < unevenArcs*arcs && inner > 0 && edgesInside < 0.5 && weightInside > heavyInside*edgesInside
	if heavy && !unevenOnlyByLayers(csr.Of(s.g), r.Members, arcs) {
		r.note(ctx, NoteHeavyEdges, "a few heavy edges may have ended this cluster early, since most of its members' edges lead out of it; "+
			"--weight-transform sqrt or log evens out the weights")
	}
}

// unevenOnlyByLayers reports whether the weights of the members' arcs are uneven just because layers were scaled and
// added. Arcs of the same layers were scaled alike, so only they are compared. Balancing by degree scales no two alike.
func unevenOnlyByLayers(g *csr.Graph, members []graph.Node, arcs float64) bool {
	if g.Layers == nil || g.Layers.Balance == csr.BalanceDegree {
		return g.Layers != nil
	}
	effectiveArcs := 0.0
	for _, u := range members {
		for _, weights := range weightsByLayers(g, u) {
			effectiveArcs += effectiveCount(weights)
		}
	}
	return effectiveArcs >= unevenArcs*arcs
}

// weightsByLayers groups the weights of the arcs of u by the layers that hold them.
func weightsByLayers(g *csr.Graph, u graph.Node) (groups [][]float64) {
	groupOf := map[uint32]int{}
	first, end := g.Span(u)
	for arc := first; arc < end; arc++ {
		at, known := groupOf[g.Layers.OfArc[arc]]
		if !known {
			at = len(groups)
			groupOf[g.Layers.OfArc[arc]] = at
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], g.Weight(arc))
	}
	return groups
}

// effectiveCount is (Σw)² / Σw²: the number of weights if they are equal, and near 1 if one dwarfs the rest.
func effectiveCount(weights []float64) float64 {
	greatest := slices.Max(weights)
	var sum, squares float64
	for _, w := range weights {
		share := w / greatest
		sum += share
		squares += float64(share * share)
	}
	return sum * sum / squares
}
