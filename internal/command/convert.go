package command

import (
	"context"
	"errors"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/flags"
	"github.com/seedcut/seedcut/internal/render"
)

func convertCommand(p *process) *cli.Command {
	j := &job{process: p, binary: true}
	conversion := flags.Conversion{Output: &j.output}
	return &cli.Command{
		Name:      "convert",
		Usage:     "Write an index, which opens at once",
		UsageText: "seedcut convert GRAPH -o FILE.scg [flags]",
		Description: `Every command takes the index in place of the graph, and gives the same answers. The reading
flags are fixed when it is made.

Examples:
   seedcut convert friends.csv -o friends.scg
   seedcut convert calls.txt.gz --merge sum -o calls.scg`,
		Flags: flags.Join(&conversion, &j.reading),
		Action: func(c *cli.Context) error {
			path, err := graphArgument(c.Args())
			if err != nil {
				return err
			}
			if err := conversion.Validate(); err != nil {
				return err
			}
			if err := j.execute(c.Context, path, render.Style{}, func(ctx context.Context) error { return writeIndex(ctx, j) }); err != nil {
				return failure(err)
			}
			return nil
		},
	}
}

var errBinaryOnTerminal = errors.New("an index is binary and would garble the terminal; write it to a file or a pipe")

func writeIndex(ctx context.Context, j *job) error {
	start := time.Now()
	_, stop := j.track("Writing")
	err := graphio.WriteIndex(ctx, j.destination, j.graph, j.report)
	stop()
	if err != nil {
		return err
	}
	j.stat(start, "wrote the index")
	return nil
}
