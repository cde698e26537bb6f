package command

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/present/setlist"
)

func conductanceCommand(p *process) *cli.Command {
	var (
		j       = &job{process: p}
		sets    flags.Sets
		listing flags.Listing
		test    flags.SetTest
	)
	return &cli.Command{
		Name:      "conductance",
		Usage:     "Score sets of nodes that you already have",
		UsageText: "seedcut conductance GRAPH (--sets | --partition | --results) FILE [flags]",
		Description: `Conductance is the weight of the edges that leave a set (its cut), divided by the sum of its degrees (its volume), or
by that of the other nodes if it is smaller. Lower is better. Each set also gets its density and whether it is connected; a partition gets coverage and modularity.

Examples:
   seedcut conductance friends.csv --sets circles.txt --sort conductance
   seedcut conductance friends.csv --partition louvain.csv -o scores.csv
   seedcut conductance friends.csv --results part-*.jsonl --best 10`,
		Flags: j.flags(&sets, &listing, &test),
		Action: func(c *cli.Context) error {
			source, err := newSetSource(c, j, &sets)
			options, testErr := test.Options(&listing)
			if err := cmp.Or(err, listing.Validate(), testErr); err != nil {
				return err
			}
			j.output.Expect(options)
			return j.run(c, func(ctx context.Context) error { return scoreSets(ctx, j, source, &listing, options) })
		},
	}
}

// scoreSets streams the records, unless they must be chosen or sorted first.
func scoreSets(ctx context.Context, j *job, source *setSource, listing *flags.Listing, test cluster.Options) error {
	null, err := cluster.NewNull(j.graph, test)
	if err != nil {
		return err
	}
	var (
		start      = time.Now()
		summary    setlist.Summary
		summarized = listing.SummaryOnly || j.printer.SummarizesSets()
		held       = setlist.List{Choice: listing.Choice}
		records    *render.Sets
		tester     = setTester{null: null}
	)
	for set, err := range source.all(ctx) {
		if err != nil {
			return err
		}
		row := setlist.Row{Name: set.name, Description: set.Description}
		if len(set.seeds) == 1 && !j.printer.ForPeople() { // Programs join on the bare label.
			row.Name = set.seeds[0]
		}
		if test.Significance {
			if row.PValue, err = tester.pValue(ctx, set); err != nil {
				return err
			}
		}
		if summarized {
			summary.Add(row)
		}
		switch {
		case listing.SummaryOnly:
		case listing.Choice != setlist.Choice{}:
			held.Add(row)
		default:
			if records == nil {
				records = j.printer.Sets(source.names)
			}
			if err := records.Write(row); err != nil {
				return err
			}
		}
	}
	tester.conclude(j)
	j.stat(start, "scored %d sets", source.scored)
	if summary.Partition = source.partition; len(source.flags.Results) > 0 {
		summary.ErrorRows = &source.failed
	}
	if listing.SummaryOnly {
		return j.printer.SetSummary(&summary)
	}
	if records != nil {
		return records.Close(&summary)
	}
	rows := held.Rows()
	if n := int64(len(rows)); n < min(source.scored, int64(listing.Best+listing.Worst)) {
		j.noteAtEnd(fmt.Sprintf("%d of the %d sets have no conductance, so they are not ranked", source.scored-n, source.scored))
	}
	return j.printer.SetRows(rows, &summary)
}
