package command

import (
	"context"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/experiment"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/present/render"
)

func compareCommand(p *process) *cli.Command {
	var (
		j          = &job{process: p}
		comparison flags.Comparison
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
		Flags: j.flags(&comparison, j.picture.Of("the results")),
		Action: func(c *cli.Context) error {
			protocol, err := comparison.Protocol(j.picture)
			if err != nil {
				return err
			}
			return j.run(c, func(ctx context.Context) error {
				result, err := compare(ctx, j, protocol)
				if err != nil {
					return err
				}
				j.draw(func() plot.Figure { return render.TradeOffs(j.graphTitle(), result, comparison.Measures()) })
				return j.printer.Comparison(j.graph, result)
			})
		},
	}
}

func compare(ctx context.Context, j *job, protocol experiment.Protocol) (*experiment.Result, error) {
	start := time.Now()
	progress, stop := j.track("Comparing")
	defer stop()
	protocol.Progress = progress.set
	result, err := experiment.Run(ctx, j.graph, protocol)
	if err != nil {
		return nil, err
	}
	j.stat(start, "tried %d settings on %d seeds", len(result.Rows), protocol.Seeds)
	if note := render.CutOffNote(result); note != "" {
		j.noteAtEnd(note)
	}
	return result, nil
}
