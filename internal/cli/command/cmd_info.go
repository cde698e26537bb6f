package command

import (
	"context"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

func infoCommand(p *process) *cli.Command {
	j := &job{process: p, takesArcs: true}
	return &cli.Command{
		Name:      "info",
		Usage:     "Show the size of a graph, and how its file was read",
		UsageText: "seedcut info GRAPH [flags]",
		Description: `Run this first on a new file, to check that the right columns were taken. It also gives the balance of the weights,
which is 1 when all are equal. The lower it is, the more work EdgePush saves.

Examples:
   seedcut info friends.csv
   seedcut info calls.txt.gz --merge sum --format json`,
		Flags: flags.Join(&j.reading, &j.output),
		Action: func(c *cli.Context) error {
			return j.run(c, func(ctx context.Context) error { return describeGraph(ctx, j) })
		},
	}
}

func describeGraph(ctx context.Context, j *job) error {
	if j.report.Index {
		j.note(j.report.Notes...)
	}
	start := time.Now()
	_, stop := j.track("Measuring")
	stats, err := measure(ctx, j)
	var shares []float64
	if err == nil {
		shares, err = j.graph.Unbalancedness(ctx, render.HeaviestFractions()...)
	}
	stop()
	if err != nil {
		return err
	}
	j.stat(start, "measured the graph")
	if j.digraph() != nil {
		return j.printer.DirectedInfo(stats, shares, j.report)
	}
	return j.printer.Info(stats.Stats, shares, j.report)
}

func measure(ctx context.Context, j *job) (graph.DigraphStats, error) {
	if d := j.digraph(); d != nil {
		return d.Stats(ctx)
	}
	stats, err := j.graph.Stats(ctx)
	return graph.DigraphStats{Stats: stats}, err
}
