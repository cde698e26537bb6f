// Package ppr estimates personalized PageRank: the vector π with π = α·s + (1−α)·A·D⁻¹·π, where s shares a unit of
// mass among the seeds, A holds the edge weights and D the degrees. The walk is not lazy. [NewDirectedSolver]
// follows the arcs of a directed graph.
package ppr

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/method"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// Solver answers queries on one graph. The first query with a method allocates scratch memory in proportion to the
// nodes; later ones reuse it, and with a local method cost nothing in proportion to the graph. A Solver is not safe
// for concurrent use: give each goroutine its own.
type Solver struct {
	graph      *graph.Graph
	estimators map[Method]estimator
	query      query
	estimate   Estimate
	lister     lister
}

// NewSolver returns a solver for g.
func NewSolver(g *graph.Graph) *Solver {
	return &Solver{graph: g, estimators: map[Method]estimator{}, query: query{g: csr.Of(g)}}
}

// Vector is a sparse vector of scores, with the query that it answers.
type Vector struct {
	// Seeds are distinct, and their weights add up to 1.
	Seeds []Seed
	// Scores[i] is the score of Nodes[i], and is above 0. The order is fixed but has no meaning.
	Nodes  []graph.Node
	Scores []float64
	// Options holds the values used, defaults included, and zero for what the method does not use.
	Options Options
	// Pushes counts the work: how often mass, or a walk, moved along an edge.
	Pushes int64
}

// Solve estimates the diffusion from seeds and returns every score that is not zero. It fails on invalid options
// ([graph.OptionError]), on a seed with no edges ([IsolatedSeedError]), on an accuracy that would take too long or is
// beyond floating point ([graph.ErrLimit]), and when ctx is done.
func (s *Solver) Solve(ctx context.Context, seeds []Seed, o Options) (*Vector, error) {
	estimate, err := s.Estimate(ctx, seeds, o)
	if err != nil {
		return nil, err
	}
	size := estimate.Support()
	vector := &Vector{Nodes: make([]graph.Node, 0, size), Scores: make([]float64, 0, size)}
	estimate.fill(vector, 0)
	vector.Seeds = slices.Clone(vector.Seeds)
	return vector, nil
}

// Estimate is Solve without the copying: the result stays inside the solver, and lasts until its next query.
func (s *Solver) Estimate(ctx context.Context, seeds []Seed, o Options) (_ *Estimate, err error) {
	defer fault.Catch(&err, fault.Watch(s.query.g.FromIndex()))
	if err := o.validateOn(s.query.g); err != nil {
		return nil, err
	}
	return s.run(ctx, seeds, o)
}

// run is Estimate for options that are known to be sound.
func (s *Solver) run(ctx context.Context, seeds []Seed, o Options) (*Estimate, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if err := s.query.setSeeds(seeds); err != nil {
		return nil, err
	}
	spec, _ := specOf(o.Method)
	o.Method = spec.method
	if method.Takes(o.Method, method.Alpha) {
		o.Alpha = cmp.Or(o.Alpha, DefaultAlpha)
	}
	o.L1 = cmp.Or(o.L1, spec.defaultL1)
	s.query.Options = o
	if s.estimators[o.Method] == nil {
		s.estimators[o.Method] = spec.estimatorFor(s.query.g)
	}
	found, err := s.estimators[o.Method].estimate(ctx, &s.query)
	if s.query.g.Directed && errors.Is(err, fault.ErrDamaged) {
		// Mass has become infinite. Along arcs that need not be damage: much of it can reach a node of tiny degree.
		return nil, limitUnlessDamaged(ctx, s.query.g, "the accuracy asked for is beyond floating point on a graph with these weights; "+
			"use --method power, or drop the lightest arcs with --min-weight")
	}
	if err != nil {
		return nil, err
	}
	s.estimate.query = &s.query
	s.estimate.scores = found
	return &s.estimate, nil
}

// Estimate is the answer to a solver's latest query. Most of its nodes lie on a fringe of tiny scores, which a caller
// that wants only the top need not pay for.
type Estimate struct {
	query  *query
	scores scores
	view   Vector
}

// Support returns the number of nodes with a score.
func (e *Estimate) Support() int { return e.scores.support() }

// Options returns the values used, as in [Vector].
func (e *Estimate) Options() Options { return e.query.Options }

// AtLeast returns a vector that has every node whose score over its degree is at least floor, and possibly others.
// The vector belongs to the solver and lasts until the next call.
func (e *Estimate) AtLeast(floor float64) *Vector {
	e.fill(&e.view, floor)
	return &e.view
}

func (e *Estimate) fill(v *Vector, floor float64) {
	*v = Vector{
		Seeds:   e.query.seeds,
		Nodes:   v.Nodes[:0],
		Scores:  v.Scores[:0],
		Options: e.query.Options,
		Pushes:  e.scores.pushes(),
	}
	e.scores.appendAtLeast(v, floor)
}

func (v *Vector) add(u graph.Node, score float64) {
	if score > 0 {
		v.Nodes = append(v.Nodes, u)
		v.Scores = append(v.Scores, score)
	}
}
