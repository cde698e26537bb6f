package graphio

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/internal/write"
)

// WriteOptions says how to write a graph.
type WriteOptions struct {
	// Format is "edgelist", "csv", "tsv", "mtx", "metis", "gml", "graphml", "gexf", "dot" or "parquet".
	Format string `option:"format"`
	// LabelMap is called, once and before anything is written, if the format cannot hold the labels. The nodes are then
	// numbered from 1, and its writer gets a CSV table with the columns node and label. If it is nil, that is an error.
	LabelMap func() (io.Writer, error) `option:"label-map"`
	// DropIsolated leaves out the nodes that have no edges. Without it, they are an error in an edge list, CSV, TSV or Parquet.
	DropIsolated bool `option:"drop-isolated"`
	// RawLabels puts no ' before a label in CSV or TSV that a spreadsheet would take for a formula.
	RawLabels bool `option:"raw-labels"`
}

// Write writes g so that [Read] gives the same labels, edges and weights, though perhaps in another order. The notes are
// sentences for the user on what had to change.
//
// It fails before writing anything if g has no edges or the format cannot hold it: see [WriteOptions]. METIS takes
// only whole weights below 2³¹, and an edge list none that would be read as Unix times.
func Write(ctx context.Context, w io.Writer, g *graph.Graph, opts WriteOptions) (notes []string, err error) {
	watcher := fault.Watch(csr.Of(g).FromIndex())
	defer fault.Catch(&err, watcher)
	i := slices.Index(write.Names(), opts.Format)
	if i < 0 {
		return nil, option.Errorf[WriteOptions]("Format", "cannot write the format %q; choose one of %s", opts.Format, strings.Join(write.Names(), ", "))
	}
	document, err := write.New(ctx, g, write.Formats()[i], write.Options{DropIsolated: opts.DropIsolated, RawLabels: opts.RawLabels})
	if err != nil {
		return nil, err
	}
	if document.Numbered != "" {
		if opts.LabelMap == nil {
			return nil, option.Errorf[WriteOptions]("LabelMap", "%s; name a file for the labels with --label-map, or choose another format", document.Numbered)
		}
		var labels io.Writer
		watcher.Callback(func() { labels, err = opts.LabelMap() })
		if err != nil {
			return nil, err
		}
		if err := document.WriteLabels(watcher.Writer(labels)); err != nil {
			return nil, err
		}
		notes = append(notes, fmt.Sprintf("Numbers stand for the labels, since %s.", document.Numbered))
	}
	if err := document.Write(watcher.Writer(w)); err != nil {
		return nil, err
	}
	if document.Dropped > 0 {
		notes = append(notes, wording.VoiceOf(ctx).Sprintf("Left out %s with no edges, as --drop-isolated asks.", wording.Count(int64(document.Dropped), "node")))
	}
	if document.Guarded {
		notes = append(notes, wording.VoiceOf(ctx).Spell("Labels that a spreadsheet would take for a formula have a leading '; --raw-labels turns this off."))
	}
	return notes, nil
}
