package command

import (
	"context"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/report"
)

func reportCommand(p *process) *cli.Command {
	var (
		j     = &job{process: p}
		asked = flags.Report{Output: &j.output, Seeding: &j.seeding}
	)
	return &cli.Command{
		Name:  "report",
		Usage: "Write a web page about one cluster or many, to share",
		UsageText: `seedcut report GRAPH -o FILE.html (--seed LABEL | --seed-file FILE)
   seedcut report GRAPH -o FILE.html (--seeds FILE | --all | --sample N)
   seedcut report GRAPH -o FILE.html (--sets | --partition | --results) FILE`,
		Description: `The first form finds one cluster, the second finds many, and the third shows sets that you already have.
The page is one file that needs no network. If some queries of a batch fail, it lists them,
and the exit status is 3.

Examples:
   seedcut report friends.csv --seed Alice -o alice.html
   seedcut report friends.csv --sample 500 --cut natural -o circles.html
   seedcut report friends.csv --partition louvain.csv -o louvain.html`,
		Flags: flags.Join(&asked, &j.naming, &j.reading),
		Action: func(c *cli.Context) error {
			// After --results, further arguments are its parts.
			if err := strayOutput(c); err != nil && (len(asked.Sets.Results) == 0 || strings.HasSuffix(c.Args().Get(1), ".html")) {
				return err
			}
			options, err := asked.Options(c.IsSet)
			if err != nil {
				return err
			}
			origin := func() report.Origin {
				return report.Origin{Graph: j.graph, Reading: j.report, Version: c.App.Version, Command: commandAgain(c)}
			}
			switch {
			case asked.Seeds.Given():
				j.listPath = asked.Seeds.File
				return j.run(c, func(ctx context.Context) error { return reportCluster(ctx, j, origin(), &asked.Seeds, options) })
			case asked.Sets.Given():
				source, err := newSetSource(c, j, &asked.Sets)
				if err != nil {
					return err
				}
				return j.run(c, func(ctx context.Context) error { return reportSets(ctx, j, origin(), source, options) })
			}
			j.listPath = asked.Batch.SeedFile
			var t tally
			if err := j.run(c, func(ctx context.Context) error { return reportBatch(ctx, j, origin(), &asked.Batch, options, &t) }); err != nil {
				return err
			}
			return t.verdictWith("are listed in the report")
		},
	}
}

func reportCluster(ctx context.Context, j *job, origin report.Origin, seeds *flags.Seeds, options cluster.Options) error {
	options.Profile, options.Significance = true, cluster.QuickToTest(j.graph)
	result, err := findCluster(ctx, j, seeds, options)
	if err != nil {
		return err
	}
	return report.WriteCluster(ctx, j.destination, origin, options, result)
}

// commandAgain returns the command line without what has no bearing on the report, which so has the same bytes
// wherever it is written and on however many cores.
func commandAgain(c *cli.Context) []string {
	operands := c.Args().Slice()
	for i, path := range operands {
		if strings.HasPrefix(path, "-") && path != standardStream {
			operands[i] = "./" + path
		}
	}
	words := []string{c.App.Name, c.Command.Name, operands[0]}
	// These are the arguments as flagsFirst left them.
	for args := c.Lineage()[1].Args().Tail(); args[0] != "--"; {
		name, hasValue := flagName(args[0])
		flag := c.Command.Flags[slices.IndexFunc(c.Command.Flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) })]
		length := 1
		if documented, ok := flag.(cli.DocGenerationFlag); ok && documented.TakesValue() && !hasValue {
			length = 2
		}
		if !slices.Contains([]string{"output", "workers", "quiet", "stats"}, flag.Names()[0]) {
			words = append(words, args[:length]...)
		}
		args = args[length:]
	}
	return slices.Concat(words, operands[1:], []string{"-o", "report.html"})
}
