package command

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/flags"
)

func conductanceCommand(p *process) *cli.Command {
	var (
		j    = &job{process: p}
		sets flags.Sets
	)
	return &cli.Command{
		Name:      "conductance",
		Usage:     "Score sets of nodes that you already have",
		UsageText: "seedcut conductance GRAPH (--sets FILE | --partition FILE) [flags]",
		Description: `Conductance is a set's cut over its volume, or over the rest's volume if that is smaller.

Examples:
   seedcut conductance friends.csv --sets circles.txt
   seedcut conductance friends.csv --partition louvain.csv -o scores.csv`,
		Flags: j.flags(&sets),
		Action: func(c *cli.Context) error {
			source, err := newSetSource(c, j, &sets)
			if err != nil {
				return err
			}
			return j.run(c, func(ctx context.Context) error {
				records := j.printer.Sets(nil)
				for set, err := range source.all(ctx) {
					if err != nil {
						return err
					}
					if err := records.Write(set.name, set.Score); err != nil {
						return err
					}
				}
				return records.Close()
			})
		},
	}
}
