package command

import (
	"context"
	"path/filepath"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/experiment"
	"github.com/seedcut/seedcut/internal/flags"
	"github.com/seedcut/seedcut/internal/plot"
	"github.com/seedcut/seedcut/internal/render"
	"github.com/seedcut/seedcut/internal/safefile"
)

func compareCommand(p *process) *cli.Command {
	var (
		j          = &job{process: p}
		comparison flags.Comparison
	)
	return &cli.Command{
		Name:      "compare",
		Usage:     "Measure error against time for the PageRank methods",
		UsageText: "seedcut compare GRAPH [flags]",
		Description: `Runs each method from coarse to fine on seeds drawn by degree, with power iteration as the truth, as in the
EdgePush paper. A setting that overruns its share of --budget is cut off. Times are best taken on an idle machine.

Examples:
   seedcut compare friends.csv --plot methods.png
   seedcut compare friends.csv --methods edgepush,localpush --budget 2m -o methods.csv`,
		Flags: j.flags(&comparison),
		Action: func(c *cli.Context) error {
			protocol, err := comparison.Protocol(&j.output)
			if err != nil {
				return err
			}
			var picture *safefile.File
			if comparison.PlotPath != "" {
				if picture, err = safefile.Create(comparison.PlotPath, identify(c.Args().Slice()...)...); err != nil {
					return failure(err)
				}
				p.pendingPlot.Store(picture)
				defer picture.Discard()
			}
			// The plot comes first, since a closed pipe ends the process, but its failure must not cost the rows.
			var plotErr error
			err = j.run(c, func(ctx context.Context) error {
				result, err := compare(ctx, j, protocol)
				if err != nil {
					return err
				}
				if picture != nil {
					plotErr = savePlot(picture, render.TradeOffs(filepath.Base(j.report.Name), result, comparison.Measures()), comparison.PNG)
				}
				return j.printer.Comparison(j.graph, result)
			})
			if err == nil && plotErr != nil {
				return failure(plotErr)
			}
			return err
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

func savePlot(file *safefile.File, figure plot.Figure, png bool) error {
	write := figure.WriteSVG
	if png {
		write = figure.WritePNG
	}
	if err := write(file); err != nil {
		return err
	}
	return file.Commit()
}
