package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/ppr"
)

// rankBatch is ppr with --seeds, --all or --sample.
type rankBatch struct {
	batchRun[cluster.RankOutcome]
	listing        *flags.Ranking
	diffusionFlags *flags.Diffusion
}

func newRankBatch(j *job, listing *flags.Ranking, diffusion *flags.Diffusion) *rankBatch {
	b := &rankBatch{listing: listing, diffusionFlags: diffusion}
	b.job, b.command = j, "ppr"
	b.groups = []flags.Group{&b.batch, &j.seeding, &b.parts, listing, diffusion}
	return b
}

func (b *rankBatch) asked() bool { return b.batch.SeedFile != "" || b.batch.All || b.batch.Sample > 0 }

// checkKind fails if the flags mix a batch with a single query.
func (b *rankBatch) checkKind(c *cli.Context) error {
	many := b.asked()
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
	if !many && b.output.NamesMatrix() {
		return errors.New("a .npz matrix has a row for each of many queries; give --seeds FILE, --all or --sample N, or write .csv")
	}
	return nil
}

func (b *rankBatch) act(c *cli.Context) (err error) {
	b.output.AllowMatrix()
	b.diffusion, err = b.batch.Diffusion(b.diffusionFlags)
	if err := cmp.Or(b.checkWalk(b.diffusion), err, b.parts.Validate(&b.output, &flags.Tidying{})); err != nil {
		return err
	}
	b.listPath, b.resumes = b.batch.SeedFile, b.parts.Resume
	if b.output.NamesMatrix() {
		return b.writeMatrix(c)
	}
	b.writer = func(_ context.Context, printer *render.Printer, _ func(int64) int64) (outcomeWriter[cluster.RankOutcome], error) {
		return printer.Rankings(b.graph), nil
	}
	if err := b.run(c, b.rankAll); err != nil {
		return err
	}
	return b.tally.verdict()
}

func (b *rankBatch) writeMatrix(c *cli.Context) error {
	out := newMatrixOutput(b.job)
	defer out.discard()
	b.writer = func(ctx context.Context, _ *render.Printer, _ func(int64) int64) (outcomeWriter[cluster.RankOutcome], error) {
		if b.batch.All {
			out.noteMissingRows()
		}
		return out, out.start(ctx)
	}
	if err := b.run(c, b.rankAll); err != nil {
		return err
	}
	return b.tally.verdictWith("have an empty row, and their error in " + out.rowFile.path)
}

func (b *rankBatch) rankAll(ctx context.Context) error {
	if err := b.startWalk(b.diffusion); err != nil {
		return err
	}
	list, err := b.listing.On(b.graph)
	if err != nil {
		return err
	}
	if list.Top == 0 && b.batch.All {
		b.note("each query lists every node that it reaches, which may be the whole graph; --top K keeps the highest")
	}
	b.task = rankTask(b.job, b.diffusion, list, b.batch.Workers.Count())
	return b.work(ctx)
}

func rankTask(j *job, options ppr.Options, list ppr.Listing, workers int) task[cluster.RankOutcome] {
	return task[cluster.RankOutcome]{
		title: "Ranking", workers: workers,
		gist: func(o cluster.RankOutcome) gist { return rankGist(j.graph, o) },
		answer: func(ctx context.Context, queries querySeq) iter.Seq2[cluster.RankOutcome, error] {
			return cluster.RankBatch(ctx, j.graph, queries, options, list, workers)
		},
	}
}

func rankGist(on *graph.Graph, o cluster.RankOutcome) gist {
	if o.Err != nil {
		return gist{query: o.Query, err: o.Err}
	}
	g := gist{query: o.Query, pushes: o.Ranking.Pushes, skipped: o.Skipped}
	for _, text := range (render.Scores{Ranking: o.Ranking}).Notes(on) {
		opening := text // Notes that differ only from their first figure on are of one kind.
		if figure := strings.IndexFunc(text, unicode.IsDigit); figure >= 0 {
			opening = text[:figure]
		}
		g.notes = append(g.notes, cluster.Note{Kind: cluster.NoteKind(opening), Text: text})
	}
	return g
}
