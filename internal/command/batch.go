package command

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/flags"
)

func batchCommand(p *process) *cli.Command {
	var (
		j          = &job{process: p}
		batch      flags.Batch
		clustering flags.Clustering
		tidy       tidying
	)
	return &cli.Command{
		Name:      "batch",
		Usage:     "Find a community for each of many seeds",
		UsageText: "seedcut batch GRAPH (--seeds FILE | --all | --sample N) [flags]",
		Description: `Results stream in the order of the seeds. A query that fails gets an error row, the rest go on,
and the exit status is 3.

Examples:
   seedcut batch friends.csv --seeds people.txt -o clusters.jsonl
   seedcut batch friends.csv --all --no-members -o conductance.csv
   seedcut batch friends.csv --all --merge-similar 0.8 -o distinct.jsonl
   seedcut batch friends.csv --all --memberships -o members.csv --records clusters.csv`,
		Flags: j.flags(&batch, &clustering, &tidy, j.output.Members()),
		Action: func(c *cli.Context) error {
			options, err := batch.Options(&clustering)
			if err != nil {
				return err
			}
			j.output.Expect(options)
			j.listPath = batch.SeedFile
			if err := tidy.validate(j); err != nil {
				return err
			}
			var t tally
			work := func(ctx context.Context) error {
				records, err := tidy.writer(ctx, j)
				if err != nil {
					return err
				}
				return runBatch(ctx, j, &batch, options, records, &t)
			}
			if err := tidy.around(j, c.Args().First(), func() error { return j.run(c, work) }); err != nil {
				return err
			}
			return t.verdictWith(tidy.errorRows())
		},
	}
}

func runBatch(ctx context.Context, j *job, batch *flags.Batch, options cluster.Options, records outcomeWriter, t *tally) error {
	queries, total := batchQueries(ctx, j, batch)
	start := time.Now()
	progress, stop := j.track("Clustering")
	defer stop()
	progress.set(0, total)
	for outcome, err := range cluster.Batch(ctx, j.graph, queries, options, batch.Workers.Count()) {
		if err != nil {
			return err
		}
		if err := records.Write(outcome); err != nil {
			return err
		}
		t.add(outcome)
		progress.set(t.queries, total)
	}
	j.stat(start, "ran %d queries (%.0f a second, %d pushes, %d workers)",
		t.queries, float64(t.queries)/time.Since(start).Seconds(), t.pushes, batch.Workers.Count())
	t.tell(j)
	return records.Close()
}

// tally sums up a batch in constant memory.
type tally struct {
	queries, failed, pushes int64
	firstError              error
	notes                   []noteCount // one for each kind
}

type noteCount struct {
	first cluster.Note
	seeds string
	count int64
}

func (t *tally) add(o cluster.Outcome) {
	t.queries++
	if o.Err != nil {
		t.failed++
		if t.firstError == nil {
			t.firstError = o.Err
		}
		return
	}
	t.pushes += o.Result.Pushes
	for _, note := range o.Result.Notes {
		i := slices.IndexFunc(t.notes, func(n noteCount) bool { return n.first.Kind == note.Kind })
		if i < 0 {
			i = len(t.notes)
			t.notes = append(t.notes, noteCount{first: note, seeds: strings.Join(o.Query.Seeds, ", ")})
		}
		t.notes[i].count++
	}
}

// tell gives the job a note for each kind.
func (t *tally) tell(j *job) {
	for _, n := range t.notes {
		j.noteAtEnd(fmt.Sprintf("for %d of %d queries, first for seed %s: %s", n.count, t.queries, n.seeds, n.first.Text))
	}
}

// verdict is the error of a batch that ran to its end, if any query failed.
func (t *tally) verdict() error { return t.verdictWith(haveErrorRows) }

// verdictWith is verdict, with words for what became of the failed queries.
func (t *tally) verdictWith(errorRows string) error {
	if t.failed == 0 {
		return nil
	}
	err := fmt.Errorf("%d of %d queries failed and %s; the first: %w", t.failed, t.queries, errorRows, t.firstError)
	return exitError{err, exitPartial}
}
