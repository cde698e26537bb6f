package command

import (
	"cmp"
	"context"
	"iter"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

func batchCommand(p *process) *cli.Command {
	var (
		b          = &batchRun[cluster.Outcome]{job: &job{process: p}}
		clustering flags.Clustering
		tidy       tidying
	)
	b.groups = []flags.Group{&b.batch, &b.seeding, &b.parts, &clustering, clustering.Testing(), &tidy, b.output.Members()}
	b.writer = func(ctx context.Context, printer *render.Printer, position func(int64) int64) (outcomeWriter[cluster.Outcome], error) {
		return tidy.writer(ctx, b.job, printer, position)
	}
	return &cli.Command{
		Name:      "batch",
		Usage:     "Find a community for each of many seeds",
		UsageText: "seedcut batch GRAPH (--seeds FILE | --all | --sample N) [flags]",
		Description: `Each seed, or set of seeds, is one query. Results are written as they come, in the order of the seeds. A query that fails gets an error row, the rest go on,
and the exit status is 3.

Examples:
   seedcut batch friends.csv --seeds people.txt -o clusters.jsonl
   seedcut batch friends.csv --all --no-members -o conductance.csv
   seedcut batch large.scg --all --shard 3/100 --resume -o part-3.jsonl
   seedcut batch friends.csv --all --merge-similar 0.8 -o distinct.jsonl
   seedcut batch friends.csv --all --memberships -o members.csv`,
		Flags: b.flags(b.groups...),
		Action: func(c *cli.Context) error {
			options, err := b.batch.Options(&clustering)
			if err != nil {
				return err
			}
			b.output.Expect(options)
			b.task, b.diffusion = clusterTask(b.job, options, b.batch.Workers.Count()), options.Diffusion
			b.tests, b.testSeed = options.Significance, options.RandomSeed
			b.listPath, b.resumes = b.batch.SeedFile, b.parts.Resume
			if err := cmp.Or(tidy.Validate(&b.output), b.parts.Validate(&b.output, &tidy.Tidying)); err != nil {
				return err
			}
			tidy.recordFile = b.beside("--records", tidy.RecordPath)
			if err := b.run(c, b.work); err != nil {
				return err
			}
			return b.tally.verdictWith(tidy.errorRows())
		},
	}
}

// clusterTask finds a cluster for each query on the graph that j will have.
func clusterTask(j *job, options cluster.Options, workers int) task[cluster.Outcome] {
	prelude := ""
	if options.Significance {
		prelude = "Shuffling edges for the first test"
	}
	return task[cluster.Outcome]{
		title: "Clustering", prelude: prelude, workers: workers, gist: clusterGist,
		answer: func(ctx context.Context, queries querySeq) iter.Seq2[cluster.Outcome, error] {
			return cluster.Batch(ctx, j.graph, queries, options, workers)
		},
	}
}

func clusterGist(o cluster.Outcome) gist {
	if o.Err != nil {
		return gist{query: o.Query, err: o.Err}
	}
	return gist{query: o.Query, pushes: o.Result.Pushes, notes: o.Result.Notes, skipped: o.Result.Skipped, significance: o.Result.Significance}
}
