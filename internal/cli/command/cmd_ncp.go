package command

import (
	"context"
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/present/render"
)

func ncpCommand(p *process) *cli.Command {
	var (
		j   = &job{process: p}
		ncp flags.NCP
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
		Flags: j.flags(&ncp, j.picture.Of("the profile")),
		Action: func(c *cli.Context) error {
			options, err := ncp.Options()
			if err != nil {
				return err
			}
			j.output.Expect(cluster.Options{Significance: options.Significance})
			return j.run(c, func(ctx context.Context) error {
				profile, err := findNCP(ctx, j, options)
				if err != nil {
					return err
				}
				j.draw(func() plot.Figure { return render.NCPFigure(j.graphTitle(), profile) })
				return j.printer.NCP(j.graph, profile, options.RandomSeed, ncp.Bins)
			})
		},
	}
}

func findNCP(ctx context.Context, j *job, options cluster.NCPOptions) (*cluster.NCP, error) {
	start := time.Now()
	progress, stop := j.track("Searching")
	defer stop()
	options.Progress = progress.set
	profile, err := cluster.FindNCP(ctx, j.graph, options)
	if err != nil {
		return nil, err
	}
	j.stat(start, "ran %d queries (%d workers)", profile.Queries, options.Workers)
	if options.Budget > 0 {
		j.noteAtEnd(fmt.Sprintf("ran %d queries in %v; --queries %[1]d in place of --budget gives this profile again", profile.Queries, options.Budget))
	}
	if profile.Untested != "" {
		j.noteAtEnd("there is no shuffled profile: " + profile.Untested)
	}
	if !profile.Complete {
		j.noteAtEnd("the search ended before its finest queries, so the profile is poor or missing at large sizes; raise --queries or --budget")
	}
	return profile, nil
}
