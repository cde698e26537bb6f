package web

import (
	"cmp"
	"context"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// clusterOptions is the options of a request for clusters.
type clusterOptions struct {
	seeding    param.Seeding
	clustering param.Clustering
	marks      param.Marks
	style      render.Style
	attributes param.Attributes
}

func (o *clusterOptions) Params() param.List {
	return param.Join(&o.seeding, &o.clustering, &o.marks, o.clustering.Significance(), param.NoMembers(&o.style), &o.attributes)
}

// oneCluster returns the request of a call that has one set of seeds.
func (o *clusterOptions) oneCluster(c *call) (request app.ClusterRequest, err error) {
	if err := cmp.Or(read(c, "seeds", seedsIn, &request.Sent), c.readMarks(&o.marks)); err != nil {
		return request, err
	}
	request.Seeding, request.Marks.Marks = o.seeding, o.marks
	request.Options, err = o.marks.Options(&o.clustering)
	return request, app.Usage(err)
}

func (o *clusterOptions) printer(c *call, options cluster.Options) (*render.Printer, error) {
	o.style.Expect(options)
	o.marks.Expect(&o.style)
	o.style.Annotated = options.Annotations != nil
	return c.printer(o.style, &o.attributes)
}

// annotate gives the options the server's annotations. A type that they say nothing of still gets its clusters.
func (c *call) annotate(ctx context.Context, options *cluster.Options) (err error) {
	// Notes on the file would go only to whichever request came first.
	options.Annotations, err = c.annotationsFor(ctx, options.Type, new(call))
	if err != nil && ctx.Err() == nil && app.KindOf(err) != "damaged" {
		c.Note("there are no enriched sets: " + voice.Error(err))
		return nil
	}
	return err
}

func findCluster() (param.List, answer) {
	var asked clusterOptions
	return param.Join(&asked, asked.clustering.Profile()), func(ctx context.Context, c *call) error {
		request, err := asked.oneCluster(c)
		if err != nil {
			return err
		}
		if err := c.annotate(ctx, &request.Options); err != nil {
			return err
		}
		p, err := asked.printer(c, request.Options)
		if err != nil {
			return err
		}
		result, err := c.session.Cluster(ctx, request, c)
		if err != nil {
			return err
		}
		c.Remark(app.Texts(result.Notes)...)
		if s := result.Significance; s != nil && s.Untested == "" {
			c.Remark(s.Verdict())
		} else if s != nil && s.SeedsPValue > 0 { // A note has said why the cluster has no test.
			c.Remark(s.SeedsVerdict())
		}
		if request.Options.Profile {
			return p.Profile(c.session.Labels(), result, 0)
		}
		return p.Cluster(c.session.Labels(), result)
	}
}

func explain() (param.List, answer) {
	var asked clusterOptions
	return asked.Params().Without("no-members", "attributes"), func(ctx context.Context, c *call) error {
		var explained string
		request, err := asked.oneCluster(c)
		if err := cmp.Or(err, read(c, "node", labelIn, &explained)); err != nil {
			return err
		}
		g, err := c.session.LabelsFor(request.Options.Type)
		if err != nil {
			return err
		}
		node, err := g.Resolve(explained)
		if err != nil {
			return err
		}
		result, explanation, err := c.session.Explain(ctx, request, node, c)
		if err != nil {
			return err
		}
		p, err := asked.printer(c, request.Options)
		return cmp.Or(err, p.Explanation(c.session.Labels(), result, explanation))
	}
}

func rank() (param.List, answer) {
	var request app.RankRequest
	var diffusion param.Diffusion
	var attributes param.Attributes
	return param.Join(&request.Seeding, &request.Ranking, &diffusion, &attributes), func(ctx context.Context, c *call) error {
		p, err := c.printer(render.Style{}, &attributes)
		if err := cmp.Or(err, read(c, "seeds", seedsIn, &request.Sent)); err != nil {
			return err
		}
		if request.Options, err = diffusion.Options(); err != nil {
			return app.Usage(err)
		}
		scores, err := c.session.Rank(ctx, request, c)
		if err != nil {
			return err
		}
		c.Remark(app.Texts(scores.Notes(c.session.Labels(), voice))...)
		return p.Scores(c.session.Labels(), scores)
	}
}
