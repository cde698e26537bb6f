package stdio

import (
	"context"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// mergedClusters is a chunk whose results are not one for each query, and so say which query they came from.
type mergedClusters struct{ *clusters }

// runMerged sends the failed queries of a batch, and then its distinct clusters.
func (c *Call) runMerged(
	ctx context.Context, session *app.Session, batch *app.Batch[cluster.Outcome], asked param.Merging, style render.Style, profile bool,
) error {
	k, printer := c.newClusters(session.Labels(), style, profile)
	k.records = printer.Numbered(session.Labels(), true)
	stream := newStream(ctx, c, mergedClusters{k})
	stream.total = batch.Total
	detail := app.WithScores
	if style.NoMembers {
		detail = app.WithoutScores
	}
	merger, err := session.Merge(ctx, asked, detail, stream)
	if err != nil {
		return err
	}
	return batch.Run(ctx, merger, c)
}

func (k mergedClusters) add(m app.Merged) (size int, err error) {
	size, err = k.addWith(m.Outcome, func(o cluster.Outcome) error {
		if o.Err != nil {
			return k.records.Write(o)
		}
		return k.records.WriteNumbered(m.Number, o.Result, m.Queries)
	})
	added := &k.list[len(k.list)-1]
	added.Query, added.QuerySeeds = &m.Position, m.Queries
	return size, err
}
