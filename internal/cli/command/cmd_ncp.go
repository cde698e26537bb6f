package command

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/present/render"
)

func ncpCommand(p *process) *cli.Command {
	var (
		j   = newJob(p, app.Source{})
		ncp param.NCP
	)
	return &cli.Command{
		Name:      "ncp",
		Usage:     "Find the best cluster of each size (network community profile)",
		UsageText: "seedcut ncp GRAPH [--queries N | --budget TIME] [flags]",
		Description: `Searches from many random seeds, and keeps the set of lowest conductance at each size. A dip in the profile shows a size
at which the graph has good communities. No set holds more than half the volume of its component.

To get the members of a row, give its seed, alpha and rmax to the cluster command, with its size as both
--min-size and --max-size.

Examples:
   seedcut ncp friends.csv --plot profile.png
   seedcut ncp friends.csv --budget 2m -o profile.csv`,
		Flags: j.flagsWith(&ncp, j.picture.Of("the profile")),
		Action: func(c *cli.Context) error {
			options, err := ncp.Options()
			if err != nil {
				return err
			}
			j.output.Asked.Tested = options.Significance
			return j.run(c, func(ctx context.Context) error {
				profile, err := j.session.NCP(ctx, options, j)
				if err != nil {
					return err
				}
				j.draw(func() plot.Figure { return render.NCPFigure(j.graphTitle(), profile) })
				return j.printer.NCP(j.session.Labels(), profile, options.RandomSeed, ncp.Bins)
			})
		},
	}
}
