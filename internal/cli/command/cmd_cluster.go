package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/present/render"
)

func clusterCommand(p *process) *cli.Command {
	var (
		j          = newJob(p, app.Source{})
		q          = &clusterJob{job: j}
		seeds      param.Seeds
		clustering param.Clustering
	)
	j.output.AllowGMT()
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
   seedcut cluster friends.csv --seed Alice --keep Bob --reject Eve --ask
   seedcut cluster string.tsv --seed-file genes.csv --skip-unknown
   seedcut cluster friends.csv --seed Alice --profile --plot sweep.png
   seedcut cluster friends.csv --seed Alice --export circle.graphml --boundary`,
		Flags: j.flagsWith(&seeds, &j.seeding, &j.marks, &clustering, clustering.Significance(), param.Annotations(&j.annotationPath), clustering.Profile(), &q.export, j.picture.Of("conductance against size"), param.NoMembers(&j.output.Asked), &j.attributes),
		Action: func(c *cli.Context) error {
			options, err := j.marks.Options(&clustering)
			if err := cmp.Or(err, seeds.Validate(), q.export.Validate(j.output, options.Profile)); err != nil {
				return err
			}
			if options.Profile && j.attributes.Given() {
				return errors.New("--profile lists sizes and has no place for --attributes; give one of them")
			}
			q.showsProfile = options.Profile
			options.Profile = options.Profile || j.picture.Path != ""
			j.output.Asked.Expect(options)
			j.marks.Expect(&j.output.Asked)
			j.output.Asked.Annotated = j.annotationPath != ""
			if j.output.WritesGMT() && q.showsProfile {
				return errors.New("GMT holds members, and has no place for --profile; choose another format")
			}
			j.readList(seeds.File)
			return q.run(c, seeds, options)
		},
	}
}

// clusterJob is the job of finding one cluster and showing it.
type clusterJob struct {
	*job
	showsProfile bool
	export       flags.Export
}

func (j *clusterJob) run(c *cli.Context, seeds param.Seeds, options cluster.Options) error {
	exportFile := j.beside("--export", j.export.Path)
	var exportErr error
	err := j.job.run(c, func(ctx context.Context) error {
		if err := j.annotate(ctx, &options); err != nil {
			return err
		}
		result, err := j.session.Cluster(ctx, j.clusterRequest(seeds, options), j)
		if err != nil {
			return err
		}
		j.Remark(app.Texts(result.Notes)...)
		// As with a plot, a failed file must not cost the results.
		j.draw(func() plot.Figure { return render.ProfileFigure(j.title(result), j.session.Labels(), result) })
		if exportFile.outlet != nil {
			exportErr = exportFile.save(func(w io.Writer) error {
				return j.session.Export(ctx, w, result, j.export.Export, j)
			})
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		return j.print(ctx, result)
	})
	if err == nil && exportErr != nil {
		return failure(j.session.Annotate(exportErr))
	}
	return err
}

func (j *clusterJob) title(r *cluster.Result) string {
	title := j.graphTitle() + ": around " + j.session.Labels().Name(r.Seeds[0])
	if len(r.Seeds) > 1 {
		title += fmt.Sprintf(" and %d more", len(r.Seeds)-1)
	}
	return title
}

func (j *clusterJob) print(ctx context.Context, r *cluster.Result) error {
	hasSummary := j.export.OutputFormat == "" && j.printer.ForPeople()
	if s := r.Significance; s != nil && s.Untested == "" && !hasSummary {
		j.Remark(s.Verdict())
	} else if s != nil && s.SeedsPValue > 0 && !hasSummary { // A note has said why the cluster has no test.
		j.Remark(s.SeedsVerdict())
	}
	if j.marks.Ask && (j.export.OutputFormat != "" || j.showsProfile) { // Neither has a place for the question.
		j.Remark(render.Question(j.session.Labels(), r))
	}
	if r.Enriched != nil && (j.export.OutputFormat != "" || j.showsProfile || !j.style.ListsEnriched()) {
		j.Remark(noPlaceForSets)
	}
	switch {
	case j.export.OutputFormat != "":
		return j.session.Export(ctx, j.destination, r, param.Export{Format: j.export.OutputFormat, Boundary: j.export.Boundary}, j)
	case j.showsProfile:
		j.Remark(j.printer.ProfileNotes(r)...)
		return j.printer.Profile(j.session.Labels(), r, j.style.Width)
	}
	return j.printer.Cluster(j.session.Labels(), r)
}
