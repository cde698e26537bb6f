package stdio

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// takeSetsToScore fills in the sets that a request wants scored as they are.
func (c *Call) takeSetsToScore(g *graph.Graph, sets *param.Sets) (err error) {
	if sets.Sent, err = c.ManySets(g); err != nil {
		return err
	}
	if len(sets.Sent) == 0 {
		return errors.New("there is no set to score; give one or more")
	}
	sets.SentPartition = c.Partition
	for i := range sets.Sent {
		set := &sets.Sent[i]
		set.Name, set.Line = cmp.Or(set.Name, strconv.Itoa(i)), i
	}
	return nil
}

func conductance() (param.List, answer) {
	var (
		sets    param.Sets
		listing param.Listing
		test    param.SetTest
	)
	return param.Join(&sets, &listing, &test), func(ctx context.Context, c *Call, session *app.Session) error {
		options, err := test.Options(&listing)
		if err := cmp.Or(app.Usage(cmp.Or(listing.Validate(), err)), c.takeSetsToScore(session.Labels(), &sets)); err != nil {
			return err
		}
		request := app.ConductanceRequest{Sets: app.Sets{Sets: sets}, Choice: listing.Choice, Test: options}
		return c.printJSON(session, render.Style{Tested: options.Significance}, func(p *render.Printer) error {
			return session.Conductance(ctx, request, p.Sets(listing.Choice, listing.SummaryOnly), c)
		})
	}
}

func (s *server) report() (param.List, answer) {
	request := app.ReportRequest{Report: param.Report{Seeding: new(param.Seeding)}, Version: s.Version}
	return request.Params(), func(ctx context.Context, c *Call, session *app.Session) (err error) {
		if err := c.takeSubject(session.Labels(), &request.Report); err != nil {
			return err
		}
		if request.Marks, err = c.withMarks(session.Labels(), request.Marks); err != nil {
			return err
		}
		if request.Options, err = request.Report.Options(c.isSet); err != nil {
			return app.Usage(err)
		}
		if err := c.annotate(ctx, session, request.Annotations, &request.Options); err != nil {
			return err
		}
		request.Title = c.Title
		var page bytes.Buffer
		failedQueries, err := session.Report(ctx, &page, request, c)
		if failedQueries != nil {
			c.Remark(c.voice().Error(failedQueries))
		}
		Put(&c.Reply, "html", page.Bytes())
		return err
	}
}

// takeSubject fills in what a request wants a report on.
func (c *Call) takeSubject(g *graph.Graph, asked *param.Report) (err error) {
	if c.Given || c.Partition {
		err = c.takeSetsToScore(g, &asked.Sets)
	} else {
		asked.Batch.Sent, err = c.ManySets(g)
	}
	if err == nil && c.Seeds != nil {
		asked.Seeds.Sent, err = c.SeedSet(g)
	}
	return cmp.Or(err, app.Usage(asked.CheckSubject()))
}
