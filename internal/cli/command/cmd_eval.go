package command

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
)

func evalCommand(p *process) *cli.Command {
	var (
		j          = &job{process: p}
		evaluation flags.Evaluation
		clustering flags.Clustering
	)
	return &cli.Command{
		Name:      "eval",
		Usage:     "Test how closely clusters match communities that you know",
		UsageText: "seedcut eval GRAPH --truth FILE [flags]",
		Description: `Starts from a random member of each known community, and compares the cluster with that community:
precision, recall, F1 and Jaccard. Members that the graph lacks are counted, and do not lower recall.
A query that fails is left out of the means, and the exit status is 3.

Examples:
   seedcut eval friends.csv --truth circles.txt --cut natural
   seedcut eval friends.csv --truth teams.csv --trials all -o scores.csv`,
		Flags: j.flags(&evaluation, &clustering),
		Action: func(c *cli.Context) error {
			protocol, err := evaluation.Protocol(&clustering)
			options, optionsErr := clustering.Options()
			if err := cmp.Or(optionsErr, err); err != nil {
				return err
			}
			j.output.Expect(options)
			j.listPath, j.groupColumn = evaluation.TruthFile, evaluation.GroupColumn
			var t tally
			err = j.run(c, func(ctx context.Context) error {
				return evaluate(ctx, j, evaluation.TruthFormat, options, clustering.String(), protocol, &t)
			})
			if err != nil {
				return err
			}
			return t.verdict()
		},
	}
}

func evaluate(
	ctx context.Context, j *job, format graphio.TruthFormat, options cluster.Options, spelled string, protocol cluster.Protocol, t *tally,
) error {
	sets, format, err := graphio.ReadTruth(ctx, j.list, j.list.name, j.graph, format, j.listOptions())
	if err != nil {
		return err
	}
	truth := make([]cluster.Community, len(sets))
	for i, set := range sets {
		truth[i] = cluster.Community{Name: set.Name, Members: set.Labels}
	}
	start := time.Now()
	progress, stop := j.track("Evaluating")
	protocol.Observe = func(o cluster.Outcome, done, total int) {
		t.add(clusterGist(o))
		progress.set(int64(done), int64(total))
	}
	result, err := cluster.Evaluate(ctx, j.graph, truth, options, protocol)
	stop()
	if err != nil {
		return fmt.Errorf("%s, read as %s: %w", j.list.name, format, err)
	}
	j.stat(start, "ran %d queries (%d pushes, %d workers)", t.queries, t.pushes, protocol.Workers)
	report := render.Evaluation{Evaluation: result, Protocol: protocol, TruthFormat: string(format), Flags: spelled}
	if n := len(result.Missing); n > 0 {
		j.noteAtEnd(fmt.Sprintf("the graph lacks %d of the %d members in %s, such as %s; they do not count against recall",
			n, n+result.Present, j.list.name, wording.Excerpt(result.Missing[0])))
	}
	if remark := j.printer.ProtocolNote(report); remark != "" {
		j.noteAtEnd(remark)
	}
	t.tell(j)
	return j.printer.Evaluation(report)
}
