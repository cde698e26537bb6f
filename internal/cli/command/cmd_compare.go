package command

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/present/render"
)

func compareCommand(p *process) *cli.Command {
	var (
		j          = newJob(p, app.Source{})
		comparison param.Comparison
	)
	return &cli.Command{
		Name:      "compare",
		Usage:     "Compare the speed and accuracy of the PageRank methods",
		UsageText: "seedcut compare GRAPH [flags]",
		Description: `Runs each method at ever finer settings, and measures its error against the exact scores of power iteration, as in the
EdgePush paper. A setting that overruns its share of --budget is cut off. Times are best taken on an idle machine.

Examples:
   seedcut compare friends.csv --plot methods.png
   seedcut compare friends.csv --methods edgepush,localpush --budget 2m`,
		Flags: j.flagsWith(&comparison, j.picture.Of("the results")),
		Action: func(c *cli.Context) error {
			protocol, err := comparison.Protocol(j.picture.Path != "")
			if err != nil {
				return err
			}
			return j.run(c, func(ctx context.Context) error {
				result, err := j.session.Compare(ctx, protocol, j)
				if err != nil {
					return err
				}
				j.draw(func() plot.Figure { return render.TradeOffs(j.graphTitle(), result, comparison.Measures()) })
				return j.printer.Comparison(j.session.Labels(), result)
			})
		},
	}
}
