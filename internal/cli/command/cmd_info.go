package command

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
)

func infoCommand(p *process) *cli.Command {
	j := newJob(p, app.Source{AllowDirected: true})
	return &cli.Command{
		Name:      "info",
		Usage:     "Show the size of a graph, and how its file was read",
		UsageText: "seedcut info GRAPH [flags]",
		Description: `Run this first on a new file, to check that the right columns were taken. It also gives the balance of the weights,
which is 1 when all are equal. The lower it is, the more work EdgePush saves.

Examples:
   seedcut info friends.csv
   seedcut info calls.txt.gz --merge sum --format json`,
		Flags: flags.Of(param.Reading(&j.source.Reading), j.output),
		Action: func(c *cli.Context) error {
			return j.run(c, func(ctx context.Context) error {
				info, err := j.session.Info(ctx, j)
				if err != nil {
					return err
				}
				return info.Print(j.printer)
			})
		},
	}
}
