package app

import (
	"cmp"
	"context"
	"iter"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

// Queries is a stream of them, which can be read once.
type Queries = iter.Seq2[cluster.Query, error]

// BatchRequest says which queries a batch runs.
type BatchRequest struct {
	param.Batch
	Seeding param.Seeding
	// List is the open SeedFile.
	List  File
	Shard cluster.Shard
	// Marks are rejections for every query of a batch of clusters.
	Marks Marks
}

// A Batch is ready to answer its queries, each with an outcome of type O.
type Batch[O any] struct {
	// Queries and their Total, which is 0 if unknown, may be replaced before Run, as by those that an earlier run left.
	Queries Queries
	Total   int64
	// Answer yields the outcomes of any queries, in their order.
	Answer    func(context.Context, Queries) iter.Seq2[O, error]
	Summarize func(O) Summary
	// Rejected are the nodes that every query rejects, ascending.
	Rejected []graph.Node
	Tally

	session *Session
	workers int
	title   string // shown beside the progress
	// setupTitle, if set, names work that comes before the first outcome, and says nothing of the pace of the rest.
	setupTitle string
}

// A Writer takes the outcomes of a batch, in the order of its queries.
type Writer[O any] interface {
	Write(O) error
	Close() error
}

func newBatch[O any](ctx context.Context, s *Session, title, nodeType string, request BatchRequest, o Observer) (*Batch[O], error) {
	g, err := s.LabelsFor(nodeType)
	if err != nil {
		return nil, err
	}
	queries, total := s.queries(ctx, g, nodeType, request, o)
	return &Batch[O]{
		Queries: request.Shard.Select(queries), Total: request.Shard.Size(total),
		session: s, title: title, workers: request.Workers.Count(),
	}, nil
}

// ClusterBatch prepares to find a cluster for each query.
func (s *Session) ClusterBatch(ctx context.Context, request BatchRequest, options cluster.Options, o Observer) (*Batch[cluster.Outcome], error) {
	g, err := s.Undirected("batch")
	if err != nil {
		return nil, err
	}
	b, err := newBatch[cluster.Outcome](ctx, s, "Clustering", options.Type, request, o)
	if err != nil {
		return nil, err
	}
	shared, rejected, err := s.rejections(ctx, request, options, o)
	if err != nil {
		return nil, err
	}
	b.Rejected = rejected
	if options.Significance {
		b.setupTitle = "Shuffling edges for the first test"
	}
	b.Summarize = summarizeCluster
	b.Answer = func(ctx context.Context, queries Queries) iter.Seq2[cluster.Outcome, error] {
		return cluster.Batch(ctx, g, rejecting(queries, shared), options, b.workers)
	}
	return b, nil
}

// RankBatch prepares to list nodes by score for each query.
func (s *Session) RankBatch(
	ctx context.Context, request BatchRequest, options ppr.Options, ranking param.Ranking, o Observer,
) (*Batch[cluster.RankOutcome], error) {
	listing, err := ranking.On(s.Labels())
	if err != nil {
		return nil, err
	}
	b, err := newBatch[cluster.RankOutcome](ctx, s, "Ranking", listing.Type, request, o)
	if err != nil {
		return nil, err
	}
	g, voice := s.Labels(), wording.VoiceOf(ctx)
	b.Summarize = func(outcome cluster.RankOutcome) Summary { return summarizeRanking(g, voice, outcome) }
	b.Answer = func(ctx context.Context, queries Queries) iter.Seq2[cluster.RankOutcome, error] {
		if s.IsDirected() {
			return cluster.RankDirectedBatch(ctx, s.directed, queries, options, listing, b.workers)
		}
		return cluster.RankBatch(ctx, s.undirected, queries, options, listing, b.workers)
	}
	return b, nil
}

// Run answers the queries, and closes records. Queries that fail do not end it; see [Tally.Failure].
func (b *Batch[O]) Run(ctx context.Context, records Writer[O], o Observer) error {
	start := time.Now()
	progress, stop := o.Track(cmp.Or(b.setupTitle, b.title))
	defer func() { stop() }()
	progress(0, b.Total)
	for outcome, err := range b.Answer(ctx, b.Queries) {
		// An outcome may reach its reader long before the batch ends.
		if err := cmp.Or(b.session.checkIndex(), err); err != nil {
			return err
		}
		if b.setupTitle != "" && b.queries == 0 {
			stop()
			progress, stop = o.Track(b.title)
		}
		if err := records.Write(outcome); err != nil {
			return err
		}
		b.add(b.Summarize(outcome))
		progress(b.queries, b.Total)
	}
	o.Stat(start, "ran %d queries (%.0f a second, %d pushes, %d workers)",
		b.queries, float64(b.queries)/time.Since(start).Seconds(), b.pushes, b.workers)
	b.Conclude(ctx, b.session, o)
	return records.Close()
}
