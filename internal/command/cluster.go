package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/flags"
)

func clusterCommand(p *process) *cli.Command {
	var (
		j          = &job{process: p}
		seeds      flags.Seeds
		clustering flags.Clustering
	)
	return &cli.Command{
		Name:      "cluster",
		Usage:     "Find the community around a seed",
		UsageText: "seedcut cluster GRAPH --seed LABEL [--seed LABEL...] [flags]",
		Description: `Conductance is the share of a cluster's edge weight that leaves it: lower is better.

Examples:
   seedcut cluster friends.csv --seed Alice
   seedcut cluster friends.csv --seed Alice --cut natural --levels
   seedcut cluster friends.csv --seed Alice --seed "Jon Snow" --max-size 50 -o circle.csv`,
		Flags: j.flags(&seeds, &clustering, j.output.Members()),
		Action: func(c *cli.Context) error {
			options, err := clustering.Options()
			if err := cmp.Or(err, seeds.Validate()); err != nil {
				return err
			}
			j.output.Expect(options)
			return j.run(c, func(ctx context.Context) error { return findCluster(ctx, j, seeds.Labels, options) })
		},
	}
}

func findCluster(ctx context.Context, j *job, seeds []string, options cluster.Options) error {
	start := time.Now()
	finder, err := cluster.NewFinder(j.graph, options)
	if err != nil {
		return err
	}
	_, stop := j.track("Clustering")
	result, err := finder.Find(ctx, typedQuery(j.graph, seeds))
	stop()
	if err != nil {
		return explainSeeds(j.graph, seeds, err)
	}
	j.stat(start, "made %d pushes and swept %d of %d nodes", result.Pushes, result.Swept, result.Ranked)
	for _, note := range result.Notes {
		j.noteAtEnd(note.Text)
	}
	return j.printer.Cluster(j.graph, result)
}

// explainSeeds adds the remedy to err when a seed set was typed as one label.
func explainSeeds(g *graph.Graph, seeds []string, err error) error {
	if _, ok := errors.AsType[*graph.UnknownNodeError](err); !ok {
		return err
	}
	unknown := func(label string) bool {
		_, err := typedQuery(g, []string{label}).Resolve(g)
		return err != nil
	}
	for _, seed := range seeds {
		parts := strings.FieldsFunc(seed, func(r rune) bool { return r == ',' || r == ' ' })
		if unknown(seed) && len(parts) > 1 && !slices.ContainsFunc(parts, unknown) {
			return fmt.Errorf("%w\nFor a seed set, repeat the flag: --seed %s", err, strings.Join(parts, " --seed "))
		}
	}
	return err
}
