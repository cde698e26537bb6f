package app

import (
	"context"
	"io"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/present/report"
	"github.com/seedcut/seedcut/ppr"
)

// Export writes the members of a cluster and their edges as a graph, a table or a drawing.
func (s *Session) Export(ctx context.Context, w io.Writer, result *cluster.Result, to param.Export, o Observer) error {
	_, stop := o.Track("Exporting")
	defer stop()
	if to.Format == param.DrawingFormat {
		return report.DrawCluster(ctx, w, report.Origin{Graph: s.undirected, Reading: s.reading}, result, to.Boundary)
	}
	subgraph, err := render.Subgraph(ctx, s.undirected, result, to.Format, to.Boundary)
	if err != nil {
		return err
	}
	return s.writeSubgraph(ctx, w, subgraph, to, o)
}

// ExportRanking is [Session.Export] for the seeds of a ranking and the nodes that it lists.
func (s *Session) ExportRanking(ctx context.Context, w io.Writer, ranking *ppr.Ranking, to param.Export, o Observer) error {
	_, stop := o.Track("Exporting")
	defer stop()
	if to.Format == param.DrawingFormat {
		return report.DrawRanking(w, report.Origin{Graph: s.Labels(), Reading: s.reading}, ranking)
	}
	return s.writeSubgraph(ctx, w, render.RankingSubgraph(s.Labels(), ranking, to.Format), to, o)
}

func (s *Session) writeSubgraph(ctx context.Context, w io.Writer, subgraph graphio.Subgraph, to param.Export, o Observer) error {
	start := time.Now()
	subgraph.RawLabels = to.RawLabels
	notes, err := graphio.WriteSubgraph(ctx, w, s.Labels(), to.Format, subgraph)
	if err != nil {
		return err
	}
	o.Remark(notes...)
	o.Stat(start, "exported %d nodes", len(subgraph.Nodes)+len(subgraph.Boundary))
	return nil
}
