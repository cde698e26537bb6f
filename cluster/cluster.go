// Package cluster finds the community around a seed: it diffuses from the seed with package ppr, and cuts the ranking
// with package sweep. [Find] answers one query, a [Finder] many, and [Batch] a stream of them on all cores.
package cluster

import (
	"cmp"
	"context"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// Options says how to find a cluster. The zero value works on any graph.
type Options struct {
	Diffusion ppr.Options
	Sweep     sweep.Options
}

// Validate reports values out of range and combinations that make no sense.
func (o Options) Validate() error { return cmp.Or(o.Diffusion.Validate(), o.Sweep.Validate()) }

// Query names a seed, or a set of seeds that share one cluster.
type Query struct {
	Seeds []string
}

// Resolve looks the seeds up in g. An unknown label gives a *[graph.UnknownNodeError].
func (q Query) Resolve(g *graph.Graph) ([]ppr.Seed, error) {
	seeds := make([]ppr.Seed, len(q.Seeds))
	for i, label := range q.Seeds {
		u, err := g.Resolve(label)
		if err != nil {
			return nil, err
		}
		seeds[i].Node = u
	}
	return seeds, nil
}

// Result is a cluster and how it was found.
type Result struct {
	// Seeds are distinct, in the order given.
	Seeds []graph.Node
	// Members are in the order of the ranking, seeds first. Scores[i] is the diffusion's score of Members[i].
	Members []graph.Node
	Scores  []float64
	sweep.Score
	// Diffusion holds the parameters used, defaults included.
	Diffusion ppr.Options
	// Pushes counts the work of the diffusion.
	Pushes int64
	// Ranked counts the nodes with a score, and Swept the prefixes examined.
	Ranked, Swept int
	// Notes explain a result that may surprise.
	Notes []Note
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
