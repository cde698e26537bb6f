// Package cluster finds the community around a seed: it diffuses from the seed with package ppr, and cuts the ranking
// with package sweep. [Find] answers one query, a [Finder] many, and [Batch] a stream of them on all cores.
package cluster

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// Result is a cluster and how it was found.
type Result struct {
	// Seeds are distinct, in the order given.
	Seeds []graph.Node
	// SeedWeights are the seeds' shares, which add up to 1, or nil if they are equal.
	SeedWeights []float64
	// Members are in the order of the ranking, seeds first. Scores[i] is the diffusion's score of Members[i].
	Members []graph.Node
	Scores  []float64
	sweep.Score
	// Refinement is the one asked for, if any. Nodes that it adds come last in Members, by score over degree.
	Refinement Refinement
	// Unrefined holds the figures before refining. It equals Score if nothing improved.
	Unrefined sweep.Score
	// Diffusion holds the parameters used, defaults included.
	Diffusion ppr.Options
	// Pushes counts the work of the diffusion.
	Pushes int64
	// Ranked counts the nodes with a score, and Swept the prefixes examined.
	Ranked, Swept int
	// Levels holds up to five nested clusters of clearly different sizes, smallest first, if they were asked for.
	// They are the same under either Cut, are never refined, and include the cluster of [CutNatural].
	Levels []Level
	// Profile, if it was asked for, has every prefix of the ranking that was examined, measured on the graph as given.
	// The cluster before refining is one of them, and under [CutNatural] so are the levels.
	Profile []Prefix
	// Notes explain a result that may surprise.
	Notes []Note
	// CutRule is the rule that ended the cluster.
	CutRule Cut
	// Name is that of the query, and Skipped the seeds that [Query.Usable] left out, and then the unknown marks.
	Name    string
	Skipped []string
	// RankingAlpha is the α of the second ranking of [CutNatural], or under [CutMin] that of the natural cluster among
	// the levels. It is 0 if there was no such ranking.
	RankingAlpha float64
	// Curve is what [CutNatural] looked for a valley in, and is nil under [CutMin] or without [Options.Profile]. Entry i
	// belongs to the first i+1 nodes of the ranking: the square root of their normalized cut, once edges are weighed by
	// the neighbours that their ends share. The cluster before refining is at Unrefined.Size, unless the limits left
	// the curve too short even for the seeds.
	Curve []float64
	// LevelCurve is the like for the wider search that found the levels, if they were asked for too.
	LevelCurve []float64
	// Significance is nil unless it was asked for.
	Significance *Significance
	// Type is [Options.Type]. Under it, Via has the cluster's nodes of other types, seeds included, in the order of the
	// ranking. Volume, Cut and Conductance are those of Members and Via together, and Ranked and Swept count all types.
	// Profile and the curves have one entry for each number of members: that of the cluster or a level if it has so many,
	// and otherwise the lowest. Via is nil only if there is no Type.
	Type string
	Via  []graph.Node
	// Kept and Rejected are the marked nodes, ascending. They are nil only if the query had no marks. Of the nodes in
	// [Query.Rejections], Rejected has only those near enough to bear on the cluster.
	Kept, Rejected []graph.Node
	// Ask is nil unless [Query.Ask] was set. It then holds the unmarked node whose mark would tell most, if there is one.
	Ask []graph.Node
	// Rejections is that of the query.
	Rejections *Rejections
	// Enriched is what [Annotations.Enriched] says of Members, seeds included. Both are nil without [Options.Annotations].
	Enriched    []EnrichedSet
	Annotations *Annotations
}

// MarkOf returns the mark that the query gave u, if any.
func (r *Result) MarkOf(u graph.Node) Mark {
	switch {
	case holds(r.Kept, u):
		return Kept
	case holds(r.Rejected, u) || r.Rejections.Has(u):
		return Rejected
	}
	return ""
}

func (r *Result) setSeeds(seeds []ppr.Seed) {
	r.Seeds = make([]graph.Node, len(seeds))
	unequal := slices.ContainsFunc(seeds, func(s ppr.Seed) bool { return s.Weight != seeds[0].Weight })
	for i, seed := range seeds {
		r.Seeds[i] = seed.Node
		if unequal {
			r.SeedWeights = append(r.SeedWeights, seed.Weight)
		}
	}
}

// Find returns the cluster around the seeds with the given labels. For more than a few queries on one graph, a [Finder]
// is faster.
func Find(ctx context.Context, g *graph.Graph, opts Options, seeds ...string) (*Result, error) {
	finder, err := NewFinder(g, opts)
	if err != nil {
		return nil, err
	}
	return finder.Find(ctx, Query{Seeds: seeds})
}
