package command

import (
	"cmp"
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

func evalCommand(p *process) *cli.Command {
	var (
		j          = newJob(p, app.Source{})
		evaluation param.Evaluation
		clustering param.Clustering
	)
	return &cli.Command{
		Name:      "eval",
		Usage:     "Test how closely clusters match communities that you know",
		UsageText: "seedcut eval GRAPH --truth FILE [flags]",
		Description: `Starts from a random member of each known community, and compares the cluster with that community:
precision, recall, F1 and Jaccard. Members that the graph lacks are counted, and do not lower recall.
A query that fails is left out of the means, and the exit status is 3.

Examples:
   seedcut eval friends.csv --truth circles.txt --cut natural
   seedcut eval friends.csv --truth teams.csv --trials all -o scores.csv`,
		Flags: j.flagsWith(&evaluation, &clustering),
		Action: func(c *cli.Context) error {
			protocol, err := evaluation.Protocol(&clustering)
			options, optionsErr := clustering.Options()
			if err := cmp.Or(optionsErr, err); err != nil {
				return err
			}
			j.output.Asked.Expect(options)
			j.readList(evaluation.TruthFile)
			j.groupColumn = evaluation.GroupColumn
			var tally app.Tally
			err = j.run(c, func(ctx context.Context) error {
				request := app.EvalRequest{Evaluation: evaluation, Truth: j.list, Options: options, Protocol: protocol}
				result, err := j.session.Evaluate(ctx, request, &tally, j)
				if err != nil {
					return err
				}
				result.Flags = clustering.String()
				if remark := j.printer.ProtocolNote(result); remark != "" {
					j.Remark(remark)
				}
				tally.Conclude(ctx, j.session, j)
				return j.printer.Evaluation(result)
			})
			return cmp.Or(err, partial(tally.Failure(haveErrorRows)))
		},
	}
}
