package command

import (
	"cmp"
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

func conductanceCommand(p *process) *cli.Command {
	var (
		j       = newJob(p, app.Source{})
		sets    param.Sets
		listing param.Listing
		test    param.SetTest
	)
	return &cli.Command{
		Name:      "conductance",
		Usage:     "Score sets of nodes that you already have",
		UsageText: "seedcut conductance GRAPH (--sets | --partition | --results) FILE [flags]",
		Description: `Conductance is the weight of the edges that leave a set (its cut), divided by the sum of its degrees (its volume), or
by that of the other nodes if it is smaller. Lower is better. Each set also gets its density and whether it is connected; a partition gets coverage and modularity.

Examples:
   seedcut conductance friends.csv --sets circles.txt --sort conductance
   seedcut conductance friends.csv --partition louvain.csv -o scores.csv
   seedcut conductance friends.csv --results part-*.jsonl --best 10`,
		Flags: j.flagsWith(&sets, &listing, &test),
		Action: func(c *cli.Context) error {
			err := j.readSets(&sets)
			options, testErr := test.Options(&listing)
			if err := cmp.Or(err, listing.Validate(), testErr); err != nil {
				return err
			}
			j.output.Asked.Expect(options)
			return j.run(c, func(ctx context.Context) error {
				request := app.ConductanceRequest{Sets: app.Sets{Sets: sets, Paths: j.lists, List: j.list}, Choice: listing.Choice, Test: options}
				return j.session.Conductance(ctx, request, j.printer.Sets(listing.Choice, listing.SummaryOnly), j)
			})
		},
	}
}

// readSets checks the usage, and makes the files of sets the job's lists.
func (j *job) readSets(sets *param.Sets) (err error) {
	if j.lists, err = sets.Files(); err != nil {
		return err
	}
	if err := checkFinished(j, j.lists); err != nil {
		return failure(err)
	}
	j.groupColumn = sets.GroupColumn
	return nil
}
