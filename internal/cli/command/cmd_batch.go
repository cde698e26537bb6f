package command

import (
	"cmp"
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

func batchCommand(p *process) *cli.Command {
	var (
		b          = &batchRun[cluster.Outcome]{job: newJob(p, app.Source{})}
		clustering param.Clustering
		merging    merging
	)
	b.groups = []param.Group{&b.queries, &b.seeding, b.marks.Rejections(), &b.parts, &clustering, clustering.Significance(), param.Annotations(&b.annotationPath), &merging, param.NoMembers(&b.output.Asked), &b.attributes}
	b.writer = func(ctx context.Context, printer *render.Printer, position func(int64) int64) (app.Writer[cluster.Outcome], error) {
		return merging.writer(ctx, b.job, printer, position)
	}
	b.output.AllowGMT()
	return &cli.Command{
		Name:      "batch",
		Usage:     "Find a community for each of many seeds",
		UsageText: "seedcut batch GRAPH (--seeds FILE | --all | --sample N) [flags]",
		Description: `Each seed, or set of seeds, is one query. Results are written as they come, in the order of the seeds. A query that fails gets an error row, the rest go on,
and the exit status is 3.

Examples:
   seedcut batch friends.csv --seeds people.txt -o clusters.jsonl
   seedcut batch friends.csv --all --no-members -o conductance.csv
   seedcut batch payments.scg --seeds flagged.txt --marks cleared.csv
   seedcut batch large.scg --all --shard 3/100 --resume -o part-3.jsonl
   seedcut batch friends.csv --all --merge-similar 0.8 -o distinct.jsonl
   seedcut batch friends.csv --all --merge-similar 0.2 --sort queries --reverse
   seedcut batch friends.csv --all --memberships -o members.csv`,
		Flags: append(b.flagsWith(b.groups...), flags.Hidden(b.marks.Params().Only("keep", "ask"))...), // Those are refused with the reason.
		Action: func(c *cli.Context) (err error) {
			if b.options, err = b.queries.Options(&clustering); err != nil {
				return err
			}
			if b.options, err = b.marks.SettleBatch(b.options); err != nil {
				return err
			}
			b.output.Asked.Expect(b.options)
			b.marks.Expect(&b.output.Asked)
			b.output.Asked.Annotated = b.annotationPath != ""
			if err := cmp.Or(merging.Validate(b.output), b.parts.Validate(b.output, &merging.Merging)); err != nil {
				return err
			}
			merging.recordFile = b.beside("--records", merging.RecordPath)
			return b.start(c, merging.errorRows(b.output), func(ctx context.Context, request app.BatchRequest) (*app.Batch[cluster.Outcome], error) {
				if err := b.annotate(ctx, &b.options); err != nil {
					return nil, err
				}
				return b.session.ClusterBatch(ctx, request, b.options, b)
			})
		},
	}
}
