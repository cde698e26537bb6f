package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

func explainCommand(p *process) *cli.Command {
	var (
		j          = newJob(p, app.Source{})
		seeds      param.Seeds
		node       string
		clustering param.Clustering
	)
	return &cli.Command{
		Name:      "explain",
		Usage:     "Say why a node is in a cluster, or why it is not",
		UsageText: "seedcut explain GRAPH (--seed LABEL | --seed-file FILE) --node LABEL [flags]",
		Description: `Finds the cluster as the cluster command does. Then gives the node's rank, the share of its weight that goes to
members, its strongest ties to them, and the likeliest path to it from a seed.

Examples:
   seedcut explain friends.csv --seed Alice --node Bob
   seedcut explain friends.csv --seed Alice --node Bob --cut natural`,
		Flags: j.flagsWith(&seeds, param.Explained(&node), &j.seeding, &j.marks, &clustering, clustering.Significance()),
		Action: func(c *cli.Context) error {
			options, err := j.marks.Options(&clustering)
			if err := cmp.Or(err, seeds.Validate()); err != nil {
				return err
			}
			if node == "" {
				return errors.New("name the node to explain, as in --node LABEL")
			}
			j.output.Asked.Expect(options)
			j.marks.Expect(&j.output.Asked)
			j.readList(seeds.File)
			return j.run(c, func(ctx context.Context) error { return explainNode(ctx, j, seeds, options, node) })
		},
	}
}

func explainNode(ctx context.Context, j *job, seeds param.Seeds, options cluster.Options, label string) error {
	g, err := j.session.LabelsFor(options.Type)
	if err != nil {
		return err
	}
	node, err := g.Resolve(label)
	if err != nil {
		return fmt.Errorf("--node: %w", err)
	}
	result, explanation, err := j.session.Explain(ctx, j.clusterRequest(seeds, options), node, j)
	if err != nil {
		return err
	}
	return j.printer.Explanation(j.session.Labels(), result, explanation)
}
