package stdio

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// clusterOptions is the options of a request for clusters.
type clusterOptions struct {
	seeding    param.Seeding
	clustering param.Clustering
	style      render.Style
	// marks has only what the options say. The marked nodes come with each call.
	marks param.Marks
	// annotations is a path, or the name of a table that was sent.
	annotations string
}

func (o *clusterOptions) Params() param.List {
	return param.Join(&o.seeding, &o.clustering, &o.marks, o.clustering.Significance(), param.Annotations(&o.annotations), param.NoMembers(&o.style), o.clustering.Profile())
}

// oneCluster returns the request of a call that has one set of seeds.
func (o *clusterOptions) oneCluster(c *Call, session *app.Session) (request app.ClusterRequest, err error) {
	if request.Marks.Marks, err = c.withMarks(session.Labels(), o.marks); err != nil {
		return request, err
	}
	if request.Options, err = request.Marks.Options(&o.clustering); err != nil {
		return request, app.Usage(err)
	}
	request.Seeding = o.seeding
	request.Sent, err = c.SeedSet(session.Labels())
	return request, err
}

// styleFor returns a copy of the style, so that the next call does not get the fields of this one's marks.
func (o *clusterOptions) styleFor(options cluster.Options, marks app.Marks) render.Style {
	style := o.style
	style.Expect(options)
	marks.Expect(&style)
	return style
}

func findCluster() (param.List, answer) {
	var asked clusterOptions
	var attributes param.Attributes
	var export param.Export
	return param.Join(&asked, &attributes, &export), func(ctx context.Context, c *Call, session *app.Session) error {
		if err := export.CheckBoundary(); err != nil {
			return app.Usage(err)
		}
		if err := c.chooseAttributes(session, &attributes, asked.style); err != nil {
			return err
		}
		request, err := asked.oneCluster(c, session)
		if err != nil {
			return err
		}
		if err := c.annotate(ctx, session, asked.annotations, &request.Options); err != nil {
			return err
		}
		result, err := session.Cluster(ctx, request, c)
		if err != nil {
			return err
		}
		if err := c.putExport(export, func(w io.Writer) error { return session.Export(ctx, w, result, export, c) }); err != nil {
			return err
		}
		style := asked.styleFor(request.Options, request.Marks)
		return c.Clusters(ctx, session.Labels(), style, request.Options.Profile).Only(cluster.Outcome{Result: result})
	}
}

func explain() (param.List, answer) {
	var asked clusterOptions
	return asked.Params().Without("annotations", "no-members", "profile"), func(ctx context.Context, c *Call, session *app.Session) error {
		g := session.Labels()
		request, err := asked.oneCluster(c, session)
		label, labelErr := Label(g, c.Node)
		if err := cmp.Or(err, labelErr); err != nil {
			return err
		}
		if g, err = session.LabelsFor(request.Options.Type); err != nil {
			return err
		}
		node, err := g.Resolve(label)
		if err != nil {
			return err
		}
		result, explanation, err := session.Explain(ctx, request, node, c)
		if err != nil {
			return err
		}
		c.Set("numbers", numbersIn(g, result, explanation))
		style := asked.styleFor(request.Options, request.Marks)
		return c.printJSON(session, style, func(p *render.Printer) error { return p.Explanation(g, result, explanation) })
	}
}

func numbersIn(g *graph.Graph, r *cluster.Result, x *cluster.Explanation) map[string]graph.Node {
	numbers := map[string]graph.Node{g.Label(x.Node): x.Node}
	for _, tie := range x.Ties {
		numbers[g.Label(tie.Node)] = tie.Node
	}
	for _, u := range slices.Concat(x.Path, r.Kept, r.Rejected, r.Ask) {
		numbers[g.Label(u)] = u
	}
	return numbers
}

func clusterBatch() (param.List, answer) {
	var asked clusterOptions
	var request app.BatchRequest
	var attributes param.Attributes
	var merging param.Merging
	return param.Join(&request.Batch, &asked, &merging, &attributes).Without("ask"), func(ctx context.Context, c *Call, session *app.Session) (err error) {
		if err := merging.Validate(); err != nil {
			return app.Usage(err)
		}
		if err := c.chooseAttributes(session, &attributes, asked.style); err != nil {
			return err
		}
		request.Seeding = asked.seeding
		if request.Sent, err = c.ManySets(session.Labels()); err != nil {
			return err
		}
		if request.Marks.Marks, err = c.withMarks(session.Labels(), asked.marks); err != nil {
			return err
		}
		options, err := request.Options(&asked.clustering)
		if err != nil {
			return app.Usage(err)
		}
		if options, err = request.Marks.SettleBatch(options); err != nil {
			return app.Usage(err)
		}
		if err := c.annotate(ctx, session, asked.annotations, &options); err != nil {
			return err
		}
		batch, err := session.ClusterBatch(ctx, request, options, c)
		if err != nil {
			return err
		}
		style := asked.styleFor(options, request.Marks)
		if merging.Threshold > 0 {
			return c.runMerged(ctx, session, batch, merging, style, options.Profile)
		}
		return c.Clusters(ctx, session.Labels(), style, options.Profile).Run(batch)
	}
}

func rank() (param.List, answer) {
	var request app.RankRequest
	var diffusion param.Diffusion
	var attributes param.Attributes
	var export param.Export
	options := param.Join(&request.Seeding, &request.Ranking, &diffusion, &attributes, export.Params().Only("export"))
	return options, func(ctx context.Context, c *Call, session *app.Session) (err error) {
		if err := export.CheckRanking(request.Ranking); err != nil {
			return app.Usage(err)
		}
		if err := c.chooseAttributes(session, &attributes, render.Style{}); err != nil {
			return err
		}
		if request.Options, err = diffusion.Options(); err != nil {
			return app.Usage(err)
		}
		if request.Sent, err = c.SeedSet(session.Labels()); err != nil {
			return err
		}
		scores, err := session.Rank(ctx, request, c)
		if err != nil {
			return err
		}
		if err := c.putExport(export, func(w io.Writer) error { return session.ExportRanking(ctx, w, scores.Ranking, export, c) }); err != nil {
			return err
		}
		outcome := cluster.RankOutcome{Query: request.Query(*request.Sent), Ranking: scores.Ranking, Skipped: scores.Skipped}
		return c.Scores(ctx, session.Labels()).Only(outcome)
	}
}

// rankOptions is the options of a request for many lists of scores.
type rankOptions struct {
	request   app.BatchRequest
	ranking   param.Ranking
	diffusion param.Diffusion
}

func (o *rankOptions) Params() param.List {
	return param.Join(&o.request.Batch, &o.request.Seeding, &o.ranking, &o.diffusion)
}

func (o *rankOptions) batch(ctx context.Context, c *Call, session *app.Session) (_ *app.Batch[cluster.RankOutcome], err error) {
	if o.request.Sent, err = c.ManySets(session.Labels()); err != nil {
		return nil, err
	}
	options, err := o.request.Diffusion(&o.diffusion)
	if err != nil {
		return nil, app.Usage(err)
	}
	return session.RankBatch(ctx, o.request, options, o.ranking, c)
}

func rankBatch() (param.List, answer) {
	var asked rankOptions
	var attributes param.Attributes
	return param.Join(&asked, &attributes), func(ctx context.Context, c *Call, session *app.Session) error {
		if err := c.chooseAttributes(session, &attributes, render.Style{}); err != nil {
			return err
		}
		batch, err := asked.batch(ctx, c, session)
		if err != nil {
			return err
		}
		return c.Scores(ctx, session.Labels()).Run(batch)
	}
}

func rankMatrix() (param.List, answer) {
	var asked rankOptions
	return asked.Params().Without("all", "sample"), func(ctx context.Context, c *Call, session *app.Session) error {
		asked.request.All = !c.hasSets()
		batch, err := asked.batch(ctx, c, session)
		if err != nil {
			return err
		}
		if asked.request.All {
			batch.Queries, batch.Total = session.EveryNode()
		}
		return c.Rows(ctx, asked.request.All).Run(batch)
	}
}
