package ppr

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/method"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// Ranking is a list of nodes by descending score, or adjusted score under a [Listing.DegreePower], with
// ties to the earlier node.
type Ranking struct {
	// Vector has the listed nodes alone, in order. Its Options bound their errors, and its Pushes count all refinement.
	Vector
	// Missing is 1 less the sum of all scores, listed or not.
	Missing float64
	// Unsettled says that the budget of work ended the refinement, so the list may be wrong beyond the usual.
	Unsettled bool
	// DegreePower is that of the [Listing]. Unless it is 0, Adjusted[i] is Scores[i] over that power of the degree.
	DegreePower float64
	Adjusted    []float64
}

// RankedBy returns the values that the nodes are in order of: Adjusted under a degree power, and otherwise Scores.
func (r *Ranking) RankedBy() []float64 {
	if r.DegreePower != 0 {
		return r.Adjusted
	}
	return r.Scores
}

// Rank lists nodes by their score from seeds. It obeys an accuracy that o gives, and the default of a method that takes
// no RMax. Otherwise it lowers RMax until the list is settled, or with no list.Top until under 1% of the mass is missing,
// within a budget of work that does not grow with the graph. On a directed graph it lowers the ℓ1 thresholds in the same
// way. It fails as [Solver.Solve] does.
func (s *Solver) Rank(ctx context.Context, seeds []Seed, o Options, list Listing) (_ *Ranking, err error) {
	defer fault.Catch(&err, fault.Watch(s.query.g.FromIndex()))
	if err := list.validateOn(s.graph); err != nil {
		return nil, err
	}
	estimate, err := s.Estimate(ctx, seeds, o)
	if err != nil {
		return nil, err
	}
	s.lister.start(s.graph, s.query.seeds, list)
	ranking := s.lister.rank(estimate.AtLeast(0))
	if o.RMax != 0 || o.L1 != 0 || !method.Takes(o.Method, method.RMax) {
		return ranking, nil
	}
	return s.settle(ctx, seeds, ranking)
}

// scored is a node in a list.
type scored struct {
	node  graph.Node
	score float64
	// value is what the list is in order of.
	value float64
}

// rank returns the list that v gives, which shares no memory with it.
func (l *lister) rank(v *Vector) *Ranking {
	l.vector = v
	l.candidates = slices.Grow(l.candidates[:0], len(v.Nodes))
	total := 0.0
	for i, u := range v.Nodes {
		total += v.Scores[i]
		if l.admits(u) {
			l.candidates = append(l.candidates, scored{u, v.Scores[i], l.scale.adjust(u, v.Scores[i])})
		}
	}
	l.listed = best(l.listed, l.candidates, l.Top)
	r := &Ranking{Missing: max(1-total, 0), DegreePower: l.DegreePower}
	r.Vector = Vector{Seeds: slices.Clone(v.Seeds), Options: v.Options, Pushes: v.Pushes}
	for _, entry := range l.listed {
		r.add(entry.node, entry.score)
		if l.DegreePower != 0 && entry.score > 0 {
			r.Adjusted = append(r.Adjusted, entry.value)
		}
	}
	return r
}
