package command

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/present/render"
)

// batchRun is a command that answers many queries, whole or in parts.
type batchRun[O any] struct {
	*job
	queries param.Batch
	parts   flags.Parts

	// The command sets the rest before the work starts.
	batch *app.Batch[O]
	// writer starts the output. It is told the place, in the whole batch, of the k-th outcome that it will get.
	writer func(ctx context.Context, printer *render.Printer, position func(k int64) int64) (app.Writer[O], error)
	// command, groups and options are what --resume must match. The command is empty for batch, as saved states have it.
	command string
	groups  []param.Group
	options cluster.Options
}

// start runs the job, with the batch that prepare makes of its request. Fate says what becomes of queries that fail.
func (b *batchRun[O]) start(c *cli.Context, fate string, prepare func(context.Context, app.BatchRequest) (*app.Batch[O], error)) error {
	b.readList(b.queries.SeedFile)
	b.resumes = b.parts.Resume
	err := b.run(c, func(ctx context.Context) (err error) {
		collectAsUsual()
		b.batch, err = prepare(ctx, app.BatchRequest{Batch: b.queries, Seeding: b.seeding, List: b.list, Marks: b.openMarks(), Shard: b.parts.Shard})
		if err != nil {
			return err
		}
		return b.work(ctx)
	})
	if err != nil {
		return err
	}
	return partial(b.batch.Failure(fate))
}

func (b *batchRun[O]) work(ctx context.Context) error {
	if b.resumes {
		return b.carryOn(ctx)
	}
	if path := b.output.Path; path != "" && exists(path+resume.Suffix) {
		b.Note("this run starts from the beginning; with --resume it would carry on from " + path + resume.Suffix)
	}
	records, err := b.writerAfter(ctx, b.printer, 0)
	if err != nil {
		return err
	}
	return b.batch.Run(ctx, records, b)
}

// writerAfter starts the output that follows that of the first done queries of this shard.
func (b *batchRun[O]) writerAfter(ctx context.Context, printer *render.Printer, done int64) (app.Writer[O], error) {
	return b.writer(ctx, printer, func(k int64) int64 { return b.parts.Shard.Position(done + k) })
}
