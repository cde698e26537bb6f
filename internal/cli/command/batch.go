package command

import (
	"cmp"
	"context"
	"iter"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/ppr"
)

type querySeq = iter.Seq2[cluster.Query, error]

// A task is what a batch does for each query, whose outcome is an O.
type task[O any] struct {
	title string // shown beside the progress
	// prelude, if set, names work that comes before the first outcome, and says nothing of the pace of the rest.
	prelude string
	workers int
	// answer yields the outcomes in the order of the queries.
	answer func(context.Context, querySeq) iter.Seq2[O, error]
	gist   func(O) gist
}

// gist is what a batch must know of an outcome of any kind.
type gist struct {
	skipped      []string
	query        cluster.Query
	err          error
	pushes       int64
	notes        []cluster.Note
	significance *cluster.Significance
}

// outcomeWriter takes the outcomes of a batch, in the order of its queries.
type outcomeWriter[O any] interface {
	Write(O) error
	Close() error
}

// batchRun is a command that answers many queries, whole or in parts.
type batchRun[O any] struct {
	*job
	batch flags.Batch
	parts flags.Parts
	tally tally

	// The command sets the rest before the work starts.
	task task[O]
	// writer starts the output. It is told the place, in the whole batch, of the k-th outcome that it will get.
	writer func(ctx context.Context, printer *render.Printer, position func(k int64) int64) (outcomeWriter[O], error)
	// command, groups and diffusion are what --resume must match. The command is empty for batch, as saved states have it.
	command   string
	groups    []flags.Group
	diffusion ppr.Options
	// testSeed fixes the p-values, if the batch tests its clusters.
	tests    bool
	testSeed uint64
}

func (b *batchRun[O]) work(ctx context.Context) error {
	queries, total := batchQueries(ctx, b.job, &b.batch)
	queries, total = b.parts.Shard.Select(queries), b.parts.Shard.Size(total)
	if b.resumes {
		return b.carryOn(ctx, queries, total)
	}
	if path := b.output.Path; path != "" && exists(path+resume.Suffix) {
		b.note("this run starts from the beginning; with --resume it would carry on from " + path + resume.Suffix)
	}
	records, err := b.writerAfter(ctx, b.printer, 0)
	if err != nil {
		return err
	}
	return b.task.run(ctx, b.job, queries, total, records, &b.tally)
}

// writerAfter starts the output that follows that of the first done queries of this shard.
func (b *batchRun[O]) writerAfter(ctx context.Context, printer *render.Printer, done int64) (outcomeWriter[O], error) {
	return b.writer(ctx, printer, func(k int64) int64 { return b.parts.Shard.Position(done + k) })
}

// run answers the queries, of which there are total if that is known, and closes records.
func (k task[O]) run(ctx context.Context, j *job, queries querySeq, total int64, records outcomeWriter[O], t *tally) error {
	collectAsUsual()
	start := time.Now()
	progress, stop := j.track(cmp.Or(k.prelude, k.title))
	defer func() { stop() }()
	progress.set(0, total)
	for outcome, err := range k.answer(ctx, queries) {
		if err != nil {
			return err
		}
		if k.prelude != "" && t.queries == 0 {
			stop()
			progress, stop = j.track(k.title)
		}
		if err := records.Write(outcome); err != nil {
			return err
		}
		t.add(k.gist(outcome))
		progress.set(t.queries, total)
	}
	j.stat(start, "ran %d queries (%.0f a second, %d pushes, %d workers)",
		t.queries, float64(t.queries)/time.Since(start).Seconds(), t.pushes, k.workers)
	t.tell(j)
	return records.Close()
}
