package cluster

import (
	"context"
	"errors"
	"iter"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/parallel"
	"github.com/seedcut/seedcut/ppr"
)

// RankOutcome is the answer to one query of [RankBatch]: a ranking, or the reason why there is none.
type RankOutcome struct {
	Query   Query
	Ranking *ppr.Ranking
	Err     error
	// Skipped has the seeds that [Query.Usable] left out.
	Skipped []string
}

// RankBatch lists nodes by their score for each query, with a [ppr.Ranker]. Workers, order, memory and errors are as in
// [Batch].
func RankBatch(
	ctx context.Context, g *graph.Graph, queries iter.Seq2[Query, error], opts ppr.Options, list ppr.Listing, workers int,
) iter.Seq2[RankOutcome, error] {
	return func(yield func(RankOutcome, error) bool) {
		ranker, err := ppr.NewRanker(ctx, g, opts, list)
		if err != nil {
			yield(RankOutcome{}, err)
			return
		}
		typed, err := g.WithPreferredType(list.Type)
		if err != nil {
			yield(RankOutcome{}, err)
			return
		}
		labels := forManySeeds(typed)
		work := func(ctx context.Context, group []Query, outcomes []RankOutcome) error {
			return rankGroup(ctx, labels, ranker, group, outcomes)
		}
		newWork := func() func(context.Context, []Query, []RankOutcome) error { return work }
		parallel.OrderedGroups(ctx, whileReadable(g, queries), workers, ranker.Width(), newWork)(yield)
	}
}

// RankDirectedBatch is [RankBatch] for the walks of [ppr.NewDirectedSolver].
func RankDirectedBatch(
	ctx context.Context, d *graph.Digraph, queries iter.Seq2[Query, error], opts ppr.Options, list ppr.Listing, workers int,
) iter.Seq2[RankOutcome, error] {
	// RankBatch reads only labels itself, and package ppr heeds the direction.
	return RankBatch(ctx, (*graph.Graph)(csr.Seal(csr.OfDirected(d))), queries, opts, list, workers)
}

// rankGroup fills in an outcome for each query. It returns an error only if that ends the batch.
func rankGroup(ctx context.Context, g *graph.Graph, ranker *ppr.Ranker, group []Query, outcomes []RankOutcome) error {
	var sets [][]ppr.Seed
	var resolved []*RankOutcome
	for i, q := range group {
		seeds, skipped, err := q.Usable(g)
		outcomes[i] = RankOutcome{Query: q, Err: err, Skipped: skipped}
		if err == nil {
			sets = append(sets, seeds)
			resolved = append(resolved, &outcomes[i])
		}
	}
	rankings, errs := ranker.Rank(ctx, sets)
	for i, outcome := range resolved {
		outcome.Ranking, outcome.Err = rankings[i], errs[i]
	}
	for _, outcome := range outcomes {
		if errors.Is(outcome.Err, fault.ErrDamaged) {
			return outcome.Err
		}
	}
	return ctx.Err()
}
