package graphio

import (
	"context"
	"errors"
	"io"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// ErrDirected reports an index of a directed graph where an undirected one is needed.
var ErrDirected = errors.New("the index holds a directed graph")

// LoadDirected is [Load] for a directed graph. See [ReadDirected].
func LoadDirected(ctx context.Context, path string, opts Options) (*graph.Digraph, *Report, error) {
	file, err := openFile(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	return ReadDirected(ctx, file, path, opts)
}

// ReadDirected is [Read] for a directed graph, with or without opts.Directed. An arc runs from source to target, or from
// row to column, and an edge that the file calls undirected is two arcs. Repeats merge for each direction apart, and
// self-loops are kept. An index must have been made from a directed graph.
func ReadDirected(ctx context.Context, r io.Reader, name string, opts Options) (*graph.Digraph, *Report, error) {
	if opts.Motif != "" {
		return nil, nil, option.Errorf[Options]("Motif", "a motif graph is undirected; read it with graphio.Read")
	}
	opts.Directed = true
	_, d, report, err := ReadAny(ctx, r, name, opts)
	return d, report, err
}

// LoadAny is [ReadAny] for the file at path.
func LoadAny(ctx context.Context, path string, opts Options) (*graph.Graph, *graph.Digraph, *Report, error) {
	file, err := openFile(ctx, path)
	if err != nil {
		return nil, nil, nil, err
	}
	defer file.Close()
	return ReadAny(ctx, file, path, opts)
}

// ReadAny is [ReadDirected] if opts.Directed is set or r holds the index of a directed graph, and otherwise [Read].
// One of the two graphs is nil.
func ReadAny(ctx context.Context, r io.Reader, name string, opts Options) (*graph.Graph, *graph.Digraph, *Report, error) {
	g, report, err := readEither(ctx, r, name, opts)
	if err == nil && csr.Of(g).Directed {
		return nil, (*graph.Digraph)(csr.SealArcs(csr.Of(g))), report, nil
	}
	return g, nil, report, err
}

// either lets code that heeds csr.Graph.Directed take d.
func either(d *graph.Digraph) *graph.Graph { return (*graph.Graph)(csr.Seal(csr.OfDirected(d))) }

// WriteDirectedIndex is [WriteIndex] for a directed graph.
func WriteDirectedIndex(ctx context.Context, w io.Writer, d *graph.Digraph, report *Report) error {
	return WriteIndex(ctx, w, either(d), report)
}

// errDirectedIndex refuses to fold arcs into edges: after merging and cutting, they need not give the graph of the text.
func errDirectedIndex() error {
	return wording.Errorf("%w, and this needs an undirected one; convert the original file again without --directed, "+
		"or choose a directed motif, --motif m1 to m7", ErrDirected)
}

// WriteDirected is [Write] for a directed graph, in any format but METIS. An edge list, CSV, TSV and Parquet have a row
// for each arc and nothing else to show that they are directed.
func WriteDirected(ctx context.Context, w io.Writer, d *graph.Digraph, opts WriteOptions) (notes []string, err error) {
	return Write(ctx, w, either(d), opts)
}
