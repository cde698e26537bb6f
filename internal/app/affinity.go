package app

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
)

// OpenPoints builds the graph of a table of points. If truth is not nil, it gets their classes.
func OpenPoints(ctx context.Context, path string, how param.Affinity, truth io.Writer, o Observer) (*Session, error) {
	table, err := readPoints(ctx, path, how.Reading, o)
	if err != nil {
		return nil, err
	}
	switch {
	case truth != nil && table.Classes == nil:
		return nil, wording.Errorf("--write-truth needs classes; name their column with --class-column")
	case truth != nil:
		if err := table.WriteTruth(truth); err != nil {
			return nil, err
		}
	case table.Classes != nil:
		o.Note(wording.VoiceOf(ctx).Sprintf("--write-truth FILE saves those labels as known communities for 'seedcut eval'."))
	}
	start := time.Now()
	progress, stop := o.Track("Joining")
	how.Options.Progress = progress
	g, built, err := graph.Affinity(ctx, table.Points, how.Options)
	stop()
	if err != nil {
		return nil, err
	}
	o.Note(fmt.Sprintf("Joined %d points in %s by %s.", table.Len(), wording.Count(int64(table.Dimensions), "dimension"), wording.Count(int64(g.NumEdges()), "edge")))
	o.Note(built.Notes...)
	o.Stat(start, "built the graph")
	return &Session{undirected: g, paths: []string{path}, reading: &graphio.Report{
		Format: fmt.Sprintf("points, sigma %g", built.Sigma), Weighted: true, Merge: graph.MergeMax.String(),
		Records: int64(g.NumEdges()) + built.Underflows, ZeroWeights: built.Underflows, Notes: append(table.Notes, built.Notes...),
	}}, nil
}

func readPoints(ctx context.Context, path string, options graphio.PointOptions, o Observer) (table *graphio.PointTable, err error) {
	start := time.Now()
	progress, stop := o.Track("Reading")
	options.Progress = progress
	if path == StandardStream {
		table, err = graphio.ReadPoints(ctx, os.Stdin, standardInputName, options)
	} else {
		table, err = graphio.LoadPoints(ctx, path, options)
	}
	stop()
	if err == nil {
		o.Note(table.Notes...)
		o.Stat(start, "read %d points", table.Len())
	}
	return table, err
}
