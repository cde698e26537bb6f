package web

import (
	"cmp"
	"context"
	"errors"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

func conductance() (param.List, answer) {
	var (
		sets    param.Sets
		listing param.Listing
		test    param.SetTest
	)
	return param.Join(&sets, &listing, &test), func(ctx context.Context, c *call) error {
		options, err := test.Options(&listing)
		if err := cmp.Or(app.Usage(cmp.Or(listing.Validate(), err)), c.readSets(&sets)); err != nil {
			return err
		}
		if !sets.Given() {
			return app.Usage(errors.New("conductance needs the key sets, or partition"))
		}
		p, err := c.printer(render.Style{Tested: options.Significance}, new(param.Attributes))
		if err != nil {
			return err
		}
		request := app.ConductanceRequest{Sets: app.Sets{Sets: sets}, Choice: listing.Choice, Test: options}
		return c.session.Conductance(ctx, request, p.Sets(listing.Choice, listing.SummaryOnly), c)
	}
}

func report() (param.List, answer) {
	request := app.ReportRequest{Report: param.Report{Seeding: new(param.Seeding)}}
	own := param.List{
		param.Valued("title", "call the graph by this `NAME` on the page", "the name of its file", param.Word(&request.Title)),
		param.Switch("significance", "changes nothing, as a page tests against chance wherever that is quick, and says if it is not", new(bool)),
		param.Switch("profile", "changes nothing, as a page on one cluster always has its profile", new(bool)),
	}
	return param.Join(&request, own), func(ctx context.Context, c *call) error {
		err := cmp.Or(read(c, "seeds", seedsIn, &request.Seeds.Sent), c.readQueries(&request.Batch), c.readSets(&request.Sets), c.readMarks(&request.Marks))
		if err != nil {
			return err
		}
		if request.CheckSubject() != nil {
			return app.Usage(errors.New("give just one of seeds, queries, all, sample, sets or partition"))
		}
		if request.Options, err = request.Report.Options(c.given.Has); err != nil {
			return app.Usage(err)
		}
		if err := c.annotate(ctx, &request.Options); err != nil {
			return err
		}
		request.Title, request.Version, request.Remarks = cmp.Or(request.Title, c.title()), c.version, c.notes
		_, err = c.session.Report(ctx, &c.reply, request, c) // The page lists the queries that failed.
		return err
	}
}
