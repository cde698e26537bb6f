package web

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// flushInterval spares a fast batch a system call for each row.
const flushInterval = 10 * time.Millisecond

func clusterBatch() (param.List, answer) {
	var asked clusterOptions
	var request app.BatchRequest
	var merging param.Merging
	return param.Join(&request.Batch, &asked, &merging).Without("ask"), func(ctx context.Context, c *call) error {
		options, err := asked.manyClusters(c, &request)
		if err := cmp.Or(err, app.Usage(merging.Validate())); err != nil {
			return err
		}
		if err := c.annotate(ctx, &options); err != nil {
			return err
		}
		p, err := asked.printer(c, options)
		if err != nil {
			return err
		}
		batch, err := c.session.ClusterBatch(ctx, request, options, c)
		if err != nil {
			return err
		}
		if merging.Threshold == 0 {
			return batch.Run(ctx, &rows{call: c, records: p.Batch(c.session.Labels())}, c)
		}
		out := mergedRows{&rows{call: c, records: p.Numbered(c.session.Labels(), true)}}
		merger, err := c.session.Merge(ctx, merging, app.WithoutScores, out)
		if err != nil {
			return err
		}
		return batch.Run(ctx, merger, c)
	}
}

// manyClusters completes the request of a batch.
func (o *clusterOptions) manyClusters(c *call, request *app.BatchRequest) (options cluster.Options, err error) {
	if err := cmp.Or(c.readQueries(&request.Batch), c.readMarks(&o.marks)); err != nil {
		return options, err
	}
	if !request.Given() || request.Listed() && (request.All || request.Sample > 0) {
		return options, app.Usage(errors.New("give just one of queries, all or sample"))
	}
	request.Seeding, request.Marks.Marks = o.seeding, o.marks
	if options, err = request.Options(&o.clustering); err == nil {
		options, err = o.marks.SettleBatch(options)
	}
	return options, app.Usage(err)
}

// rows sends a line for each outcome. A line's messages are its own, after any on the whole batch that are yet unsaid.
type rows struct {
	*call
	records *render.Batch
	flushed time.Time
}

func (r *rows) Write(o cluster.Outcome) error {
	if o.Err != nil {
		o.Err = errors.New(voice.Error(o.Err))
	} else {
		r.Remark(app.Texts(o.Result.Notes)...)
	}
	if err := r.records.Write(o); err != nil {
		return err
	}
	return r.sendRow()
}

func (r *rows) sendRow() error {
	if err := cmp.Or(r.addMessages(), r.sendPart()); err != nil || time.Since(r.flushed) < flushInterval {
		return err
	}
	r.flushed = time.Now()
	return http.NewResponseController(r.w).Flush()
}

func (r *rows) Close() error { return r.records.Close() }

type mergedRows struct{ *rows }

func (r mergedRows) Write(m app.Merged) error {
	if m.Err != nil {
		return r.rows.Write(m.Outcome)
	}
	r.Remark(app.Texts(m.Result.Notes)...)
	if err := r.records.WriteNumbered(m.Number, m.Result, m.Queries); err != nil {
		return err
	}
	return r.sendRow()
}
