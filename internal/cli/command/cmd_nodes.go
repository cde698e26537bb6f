package command

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

func nodesCommand(p *process) *cli.Command {
	var (
		j      = newJob(p, app.Source{AllowDirected: true})
		search param.NodeSearch
	)
	return &cli.Command{
		Name:      "nodes",
		Usage:     "List the nodes, or search them by label or name",
		UsageText: "seedcut nodes GRAPH [--match PATTERN] [--type TYPE] [flags]",
		Description: `Nodes of the highest degree come first. A node's degree is the total weight of its edges; with --directed, only those
that leave it count.

Examples:
   seedcut nodes friends.csv --match ali
   seedcut nodes string.tsv --nodes proteins.tsv --match 'BRCA*'`,
		Flags: j.flagsWith(&search, &j.attributes),
		Action: func(c *cli.Context) error {
			return j.run(c, func(context.Context) error {
				nodes, err := j.session.Nodes(search)
				if err != nil {
					return err
				}
				return j.printer.Nodes(j.session.Labels(), nodes)
			})
		},
	}
}
