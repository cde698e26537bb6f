package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

// rankBatch is ppr with --seeds, --all or --sample.
type rankBatch struct {
	batchRun[cluster.RankOutcome]
	listing   *param.Ranking
	diffusion *param.Diffusion
}

func newRankBatch(j *job, listing *param.Ranking, diffusion *param.Diffusion) *rankBatch {
	b := &rankBatch{listing: listing, diffusion: diffusion}
	b.job, b.command = j, "ppr"
	b.groups = []param.Group{&b.queries, &j.seeding, &b.parts, listing, diffusion, &j.attributes}
	return b
}

// checkKind fails if the flags mix a batch with a single query.
func (b *rankBatch) checkKind(c *cli.Context) error {
	many := b.queries.Given()
	for _, name := range []string{"seed", "seed-file"} {
		if many && c.IsSet(name) {
			return fmt.Errorf("--%s makes one query, and --seeds, --all and --sample make many; give one of them", name)
		}
	}
	for _, name := range []string{"workers", "shard", "resume"} {
		if !many && c.IsSet(name) {
			return fmt.Errorf("--%s is for many queries; give --seeds FILE, --all or --sample N, or leave it out", name)
		}
	}
	if many && c.IsSet("export") {
		return errors.New("--export writes the ranking of one query; give --seed or --seed-file, or leave it out")
	}
	if b.output.NamesMatrix() && b.attributes.Given() {
		return errors.New("a .npz matrix has no place for --attributes; write .csv, .jsonl or .parquet")
	}
	if !many && b.output.NamesMatrix() {
		return errors.New("a .npz matrix has a row for each of many queries; give --seeds FILE, --all or --sample N, or write .csv")
	}
	return nil
}

func (b *rankBatch) act(c *cli.Context) (err error) {
	b.output.AllowMatrix()
	b.options.Diffusion, err = b.queries.Diffusion(b.diffusion)
	if err := cmp.Or(b.checkWalk(b.options.Diffusion, b.listing), err, b.parts.Validate(b.output, &flags.Merging{})); err != nil {
		return err
	}
	if b.output.NamesMatrix() {
		return b.writeMatrix(c)
	}
	b.writer = func(_ context.Context, printer *render.Printer, _ func(int64) int64) (app.Writer[cluster.RankOutcome], error) {
		return printer.Rankings(b.session.Labels(), b.listing.DegreePower), nil
	}
	return b.start(c, haveErrorRows, b.prepare)
}

func (b *rankBatch) writeMatrix(c *cli.Context) error {
	out := newMatrixOutput(b.job)
	defer out.discard()
	b.writer = func(ctx context.Context, _ *render.Printer, _ func(int64) int64) (app.Writer[cluster.RankOutcome], error) {
		if b.queries.All {
			out.noteMissingRows()
		}
		if power := b.listing.DegreePower; power != 0 {
			b.Remark(fmt.Sprintf("the matrix holds each score over degree^%v, by which the nodes were ranked", power))
		}
		return out, out.start(ctx)
	}
	return b.start(c, "have an empty row, and their error in "+out.rowFile.path, b.prepare)
}

func (b *rankBatch) prepare(ctx context.Context, request app.BatchRequest) (*app.Batch[cluster.RankOutcome], error) {
	if err := b.startWalk(b.options.Diffusion); err != nil {
		return nil, err
	}
	batch, err := b.session.RankBatch(ctx, request, b.options.Diffusion, *b.listing, b)
	if err == nil && b.listing.Top == 0 && request.All {
		b.Note("each query lists every node that it reaches, which may be the whole graph; --top K keeps the highest")
	}
	return batch, err
}
