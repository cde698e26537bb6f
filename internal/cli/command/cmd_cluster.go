package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/present/render"
)

func clusterCommand(p *process) *cli.Command {
	var (
		j          = &job{process: p}
		q          = &clusterJob{job: j}
		seeds      flags.Seeds
		clustering flags.Clustering
	)
	return &cli.Command{
		Name:      "cluster",
		Usage:     "Find the community around a seed",
		UsageText: "seedcut cluster GRAPH (--seed LABEL | --seed-file FILE) [flags]",
		Description: `A seed is a node to start from. Nodes are ranked by closeness to the seeds, and the cluster is the top of that
ranking. Its conductance is the share of its edge weight that leaves it: lower is better.

Examples:
   seedcut cluster friends.csv --seed Alice
   seedcut cluster friends.csv --seed Alice --cut natural --levels
   seedcut cluster friends.csv --seed Alice --seed "Jon Snow" -o circle.csv
   seedcut cluster string.tsv --seed-file genes.csv --skip-unknown
   seedcut cluster friends.csv --seed Alice --profile --plot sweep.png
   seedcut cluster friends.csv --seed Alice --export circle.graphml --boundary`,
		Flags: j.flags(&seeds, &j.seeding, &clustering, clustering.Testing(), &q.showing, j.picture.Of("conductance against size"), j.output.Members()),
		Action: func(c *cli.Context) error {
			options, err := clustering.Options()
			if err := cmp.Or(err, seeds.Validate(), q.showing.Validate(&j.output)); err != nil {
				return err
			}
			options.Profile = q.showing.Profile || j.picture.Path != ""
			j.output.Expect(options)
			j.listPath = seeds.File
			return q.run(c, &seeds, options)
		},
	}
}

// clusterJob is the job of finding one cluster and showing it.
type clusterJob struct {
	*job
	showing    flags.Showing
	exportFile *sideFile
}

func (j *clusterJob) run(c *cli.Context, seeds *flags.Seeds, options cluster.Options) error {
	j.exportFile = j.beside("--export", j.showing.ExportPath)
	var exportErr error
	err := j.job.run(c, func(ctx context.Context) error {
		result, err := findCluster(ctx, j.job, seeds, options)
		if err != nil {
			return err
		}
		// As with a plot, a failed file must not cost the results.
		j.draw(func() plot.Figure { return render.ProfileFigure(j.title(result), j.graph, result) })
		exportErr = j.export(ctx, result)
		if err := ctx.Err(); err != nil {
			return err
		}
		return j.print(ctx, result)
	})
	if err == nil && exportErr != nil {
		return failure(j.blame(exportErr))
	}
	return err
}

func (j *clusterJob) title(r *cluster.Result) string {
	title := j.graphTitle() + ": around " + j.graph.Name(r.Seeds[0])
	if len(r.Seeds) > 1 {
		title += fmt.Sprintf(" and %d more", len(r.Seeds)-1)
	}
	return title
}

func (j *clusterJob) print(ctx context.Context, r *cluster.Result) error {
	hasSummary := j.showing.OutputFormat == "" && j.printer.ForPeople()
	if s := r.Significance; s != nil && s.Untested == "" && !hasSummary {
		j.noteAtEnd(s.Verdict())
	}
	switch {
	case j.showing.OutputFormat != "":
		return j.writeSubgraph(ctx, j.destination, j.showing.OutputFormat, r)
	case j.showing.Profile:
		j.notes = append(j.notes, j.printer.ProfileNotes(r)...)
		return j.printer.Profile(j.graph, r, j.screenWidth())
	}
	return j.printer.Cluster(j.graph, r)
}

func (j *clusterJob) export(ctx context.Context, r *cluster.Result) error {
	if j.exportFile.outlet == nil {
		return nil
	}
	return j.exportFile.save(func(w io.Writer) error { return j.writeSubgraph(ctx, w, j.showing.ExportFormat, r) })
}

func (j *clusterJob) writeSubgraph(ctx context.Context, w io.Writer, format string, r *cluster.Result) error {
	start := time.Now()
	_, stop := j.track("Exporting")
	defer stop()
	subgraph, err := render.Subgraph(ctx, j.graph, r, format, j.showing.Boundary)
	if err != nil {
		return err
	}
	notes, err := graphio.WriteSubgraph(ctx, w, j.graph, format, subgraph)
	if err != nil {
		return err
	}
	j.notes = append(j.notes, notes...)
	j.stat(start, "exported %d nodes", len(subgraph.Nodes)+len(subgraph.Boundary))
	return nil
}

func findCluster(ctx context.Context, j *job, seeds *flags.Seeds, options cluster.Options) (*cluster.Result, error) {
	query, err := j.oneQuery(ctx, seeds)
	if err != nil {
		return nil, err
	}
	start := time.Now()
	search := options
	search.Significance = false
	finder, err := cluster.NewFinder(j.graph, search)
	if err != nil {
		return nil, err
	}
	_, stop := j.track("Clustering")
	result, err := finder.Find(ctx, query)
	stop()
	if err != nil {
		return nil, err
	}
	j.stat(start, "made %d pushes and swept %d of %d nodes", result.Pushes, result.Swept, result.Ranked)
	if options.Significance {
		if err := testCluster(ctx, j, result, options); err != nil {
			return nil, err
		}
	}
	for _, note := range result.Notes {
		j.noteAtEnd(note.Text)
	}
	return result, nil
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
		if len(parts) > 1 && unknown(seed) && !slices.ContainsFunc(parts, unknown) {
			return fmt.Errorf("%w\nFor a seed set, repeat the flag: --seed %s", err, strings.Join(parts, " --seed "))
		}
	}
	return err
}
