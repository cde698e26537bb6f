package graphio

import (
	"context"
	"io"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/lists"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// Marks are labels for [cluster.Query], each once and in the order of their file. Those that the graph lacks are among
// them, for the query to report or skip.
type Marks struct {
	Keep, Reject []string
}

// ReadMarks reads a table of node and mark from text, a workbook or Parquet, with or without a header, and in either
// order. A mark is keep or reject, in or out, yes or no, true or false, or 1 or 0, in any case. An empty one says nothing.
// Any other word, an ambiguous name and a node with both marks are each a *[ParseError] with its line.
//
// Of opts, it uses FallbackEncoding, Note and Type, which settles a bare id that several types have.
func ReadMarks(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) (_ Marks, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	g, err = g.WithPreferredType(opts.Type)
	if err != nil {
		return Marks{}, err
	}
	labels := labelFinder{g: g}
	grid, err := readGrid(ctx, r, &labels, opts, "marks")
	var read lists.Marks
	if err == nil {
		reader := lists.SetReader{IsLabel: labels.has, Note: opts.noter(ctx)}
		read, err = reader.Marks(grid, labels.ownLabel)
	}
	if err := labels.explain(name, err); err != nil {
		return Marks{}, err
	}
	return Marks(read), nil
}

// ownLabel returns the label of the node that a text stands for, or the text if there is none.
func (f *labelFinder) ownLabel(text string) (string, error) {
	if u, found := f.g.Lookup(text); found {
		return f.g.Label(u), nil
	}
	if f.g.IsAmbiguous(text) {
		_, err := f.g.Resolve(text)
		return "", err
	}
	return text, nil
}
