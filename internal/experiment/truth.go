package experiment

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

const (
	// topSize is the k of precision@k.
	topSize = 50
	// tie is the relative gap within which true scores are equal but for rounding.
	tie = 1e-9
)

// truthL1 is the error of the truth: that of the paper's 100 iterations, or far less than any setting's if that is finer.
func truthL1(alpha float64) float64 { return max(min(1e-14, math.Pow(1-alpha, 101)), 1e-300) }

// scorer holds the truth for one seed, and scores estimates against it.
type scorer struct {
	g       *graph.Graph
	sweeper *sweep.Sweeper
	truth   []float64
	// listed is scratch that marks the nodes of an estimate.
	listed []bool
	// plain and normalized rank by score and by score over degree.
	plain, normalized ranking
}

type ranked struct {
	node graph.Node
	key  float64
}

// ranking is an order of the nodes, and where the top of the truth ends in it.
type ranking struct {
	key       func(u graph.Node, score float64) float64
	size      int
	threshold float64
}

func newScorer(g *graph.Graph) *scorer {
	return &scorer{
		g: g, sweeper: sweep.New(g), truth: make([]float64, g.NumNodes()), listed: make([]bool, g.NumNodes()),
		plain:      ranking{key: func(_ graph.Node, score float64) float64 { return score }},
		normalized: ranking{key: func(u graph.Node, score float64) float64 { return score / g.Degree(u) }},
	}
}

func (s *scorer) setTruth(v *ppr.Vector) {
	clear(s.truth)
	for i, u := range v.Nodes {
		s.truth[u] = v.Scores[i]
	}
	for _, r := range []*ranking{&s.plain, &s.normalized} {
		top := r.top(v, topSize)
		r.size, r.threshold = len(top), top[len(top)-1].key*(1-tie)
	}
}

// top returns up to size nodes of v, best first. Ties go to the lower node.
func (r *ranking) top(v *ppr.Vector, size int) []ranked {
	top := make([]ranked, 0, size+1)
	for i, u := range v.Nodes {
		next := ranked{u, r.key(u, v.Scores[i])}
		if len(top) == size && next.key < top[size-1].key {
			continue
		}
		at, _ := slices.BinarySearchFunc(top, next, func(a, b ranked) int {
			return cmp.Or(cmp.Compare(b.key, a.key), cmp.Compare(a.node, b.node))
		})
		top = slices.Insert(top, at, next)
		top = top[:min(len(top), size)]
	}
	return top
}

// precision counts as a hit any node that ties with the last of the true top.
func (r *ranking) precision(v *ppr.Vector, truth []float64) float64 {
	hits := 0
	for _, found := range r.top(v, r.size) {
		if r.key(found.node, truth[found.node]) >= r.threshold {
			hits++
		}
	}
	return float64(hits) / float64(r.size)
}

// accuracy returns the errors and precisions of v.
func (s *scorer) accuracy(v *ppr.Vector) (f Figures) {
	count := func(u graph.Node, gap float64) {
		f[L1Error] += gap
		f[MaxError] = max(f[MaxError], gap)
		f[NormalizedError] = max(f[NormalizedError], gap/s.g.Degree(u))
	}
	for i, u := range v.Nodes {
		s.listed[u] = true
		count(u, math.Abs(v.Scores[i]-s.truth[u]))
	}
	for u, score := range s.truth {
		if score > 0 && !s.listed[u] {
			count(graph.Node(u), score)
		}
	}
	clear(s.listed)
	f[Precision], f[NormalizedPrecision] = s.plain.precision(v, s.truth), s.normalized.precision(v, s.truth)
	return f
}

// conductance is that of the cluster that package cluster chooses by default. The least over all prefixes, which the
// paper takes, is 0 as soon as an estimate covers one component of several.
func (s *scorer) conductance(ctx context.Context, v *ppr.Vector) (float64, error) {
	input := sweep.Input{Seeds: []graph.Node{v.Seeds[0].Node}, Nodes: v.Nodes, Scores: v.Scores, Floor: v.Options.Alpha * v.Options.RMax}
	profile, err := s.sweeper.Sweep(ctx, input, sweep.Options{})
	if err != nil {
		return 0, err
	}
	return profile.Score(profile.Least()).Conductance, nil
}
