package command

import (
	"context"
	"errors"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
)

func affinityCommand(p *process) *cli.Command {
	var (
		j   = newJob(p, app.Source{})
		how param.Affinity
		to  param.Conversion
	)
	return &cli.Command{
		Name:      "affinity",
		Usage:     "Build a graph from a table of points, joining near ones",
		UsageText: "seedcut affinity POINTS -o GRAPH [flags]",
		Description: `POINTS is a table of numbers, with a row for each point. The edge between x and y weighs exp(-|x-y|^2 / (2 sigma^2)). Nodes are
named by their labels if those are distinct, and otherwise by an index column or by row number.
The name of GRAPH gives the format, as for convert.

Examples:
   seedcut affinity points.csv -o points.scg
   seedcut affinity flowers.csv --neighbors 10 --standardize -o flowers.scg \
      --write-truth species.csv`,
		Flags: flags.Of(&how, j.output.Destination(), &to, j.output.Console()),
		Action: func(c *cli.Context) error {
			if err := strayOutput(c); err != nil {
				return err
			}
			if j.source.Paths = c.Args().Slice(); c.Args().First() == "" || c.NArg() > 1 {
				return errors.New("name one file of points, or - for standard input; the graph goes after -o")
			}
			if err := to.Validate(j.output.Path); err != nil {
				return err
			}
			if truth := how.TruthPath; truth != "" && (samePlace(truth, j.output.Path) || samePlace(truth, labelMapPath(j.output.Path, to))) {
				return errors.New("--write-truth needs a file of its own; give it another name")
			}
			truthFile := j.beside("--write-truth", how.TruthPath)
			return j.convert(c.Context, func(ctx context.Context) (*app.Session, error) {
				var truth io.Writer
				if truthFile.outlet != nil {
					truth = truthFile
				}
				return app.OpenPoints(ctx, c.Args().First(), how, truth, j)
			}, to)
		},
	}
}
