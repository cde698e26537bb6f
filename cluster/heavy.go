package cluster

import "context"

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
	if wasAskedFor || s.g.Motif() != "" || r.Size > len(s.profile.Nodes) {
		return
	}
	arcs := 0.0
	for _, u := range r.Members {
		arcs += float64(s.g.NumNeighbors(u))
	}
	effectiveArcs, inner := s.profile.Edges(r.Size)
	edgesInside := 2 * float64(inner) / arcs
	weightInside := 1 - r.Cut/r.Volume
	if effectiveArcs < unevenArcs*arcs && inner > 0 && edgesInside < 0.5 && weightInside > heavyInside*edgesInside {
		r.note(ctx, NoteHeavyEdges, "a few heavy edges may have ended this cluster early, since most of its members' edges lead out of it; "+
			"--weight-transform sqrt or log evens out the weights")
	}
}
