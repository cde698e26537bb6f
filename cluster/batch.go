package cluster

import (
	"context"
	"errors"
	"iter"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/parallel"
)

// Outcome is the answer to one query of a batch: a result, or the reason why there is none.
type Outcome struct {
	Query  Query
	Result *Result
	Err    error
}

// Batch answers queries on the given number of workers, or on all cores if that is 0, and yields the outcomes in the
// order of the queries. It holds a few dozen queries per worker at a time, however many there are.
//
// A query that fails is an outcome with Err set, and the batch goes on. The batch ends with an error if the options
// are invalid, if queries yields one, if the graph's index is damaged, or if ctx is done. Queries are read on another
// goroutine, which a batch that ends early does not wait for. A panic in queries reaches the goroutine that ranges over
// the outcomes, after those of the earlier queries, as [graph.Graph] describes.
func Batch(ctx context.Context, g *graph.Graph, queries iter.Seq2[Query, error], opts Options, workers int) iter.Seq2[Outcome, error] {
	labels, err := opts.validateOn(g)
	if err != nil {
		return func(yield func(Outcome, error) bool) { yield(Outcome{}, err) }
	}
	null := nullIfAsked(g, opts)
	return parallel.Ordered(ctx, whileReadable(g, queries), workers, func() func(context.Context, Query) (Outcome, error) {
		finder := newFinder(g, opts)
		finder.null, finder.labels = null, forManySeeds(labels)
		return func(ctx context.Context, q Query) (Outcome, error) {
			result, err := finder.Find(ctx, q)
			if errors.Is(err, fault.ErrDamaged) {
				return Outcome{}, err
			}
			return Outcome{Query: q, Result: result, Err: err}, ctx.Err()
		}
	})
}

// forManySeeds returns the view of g in which a batch looks its seeds up.
func forManySeeds(g *graph.Graph) *graph.Graph {
	return (*graph.Graph)(csr.Seal(csr.Of(g).WithBriefSearch()))
}

// whileReadable ends queries with an error if they read a part of g's index that is gone.
func whileReadable(g *graph.Graph, queries iter.Seq2[Query, error]) iter.Seq2[Query, error] {
	return func(yield func(Query, error) bool) {
		wanted := true
		err := fault.CatchUnreadable(csr.Of(g).Index, func() {
			for q, err := range queries {
				wanted = yield(q, err)
				if !wanted {
					return
				}
			}
		})
		if err != nil && wanted {
			yield(Query{}, err)
		}
	}
}
