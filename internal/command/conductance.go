package command

import (
	"context"
	"fmt"
	"iter"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/flags"
	"github.com/seedcut/seedcut/sweep"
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
		Action: func(c *cli.Context) (err error) {
			if j.listPath, err = sets.File(); err != nil {
				return err
			}
			return j.run(c, func(ctx context.Context) error {
				if sets.PartitionFile != "" {
					return scorePartition(ctx, j)
				}
				return scoreSets(ctx, j, j.sets(ctx), nil, j.expectedSets(ctx))
			})
		},
	}
}

func scorePartition(ctx context.Context, j *job) error {
	groups, err := graphio.ReadPartition(j.list, j.list.name, j.graph, j.listOptions(ctx)...)
	if err != nil {
		return err
	}
	names := make([]string, len(groups))
	for i, group := range groups {
		names[i] = group.Name
	}
	return scoreSets(ctx, j, func(yield func(graphio.Set, error) bool) {
		for _, group := range groups {
			if !yield(group, nil) {
				return
			}
		}
	}, names, int64(len(groups)))
}

// scoreSets writes the score of each set. Names and total are what is known of them beforehand.
func scoreSets(ctx context.Context, j *job, sets iter.Seq2[graphio.Set, error], names []string, total int64) error {
	start := time.Now()
	progress, stop := j.track("Scoring")
	defer stop()
	sweeper, records := sweep.New(j.graph), j.printer.Sets(names)
	var done int64
	for set, err := range sets {
		if err != nil {
			return err
		}
		nodes, err := resolveAll(j.graph, set.Labels)
		if err != nil {
			return fmt.Errorf("%s: in set %q, which starts on line %d: %w", j.list.name, set.Name, set.Line, err)
		}
		score, err := sweeper.Score(ctx, nodes)
		if err != nil {
			return err
		}
		if err := records.Write(set.Name, score); err != nil {
			return err
		}
		done++
		progress.set(done, total)
	}
	j.stat(start, "scored %d sets", done)
	return records.Close()
}

func resolveAll(g *graph.Graph, labels []string) ([]graph.Node, error) {
	nodes := make([]graph.Node, len(labels))
	for i, label := range labels {
		var err error
		if nodes[i], err = g.Resolve(label); err != nil {
			return nil, err
		}
	}
	return nodes, nil
}
