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
	if opts.Motif != "" {
		return nil, nil, errMotifIsUndirected()
	}
	opts.Directed = true
	_, d, report, err := LoadAny(ctx, path, opts)
	if err == nil && d == nil { // A layer file named the motif.
		return nil, nil, errMotifIsUndirected()
	}
	return d, report, err
}

func errMotifIsUndirected() error {
	return option.Errorf[Options]("Motif", "a motif graph is undirected; read it with graphio.Read")
}

// ReadDirected is [Read] for a directed graph, with or without opts.Directed. An arc runs from source to target, or from
// row to column, and an edge that the file calls undirected is two arcs. Repeats merge for each direction apart, and
// self-loops are kept. An index must have been made from a directed graph.
func ReadDirected(ctx context.Context, r io.Reader, name string, opts Options) (*graph.Digraph, *Report, error) {
	if opts.Motif != "" {
		return nil, nil, errMotifIsUndirected()
	}
	opts.Directed = true
	_, d, report, err := ReadAny(ctx, r, name, opts)
	return d, report, err
}

// LoadAny is [ReadAny] for the file, folder, pattern or layer file at path. See [LoadAll].
func LoadAny(ctx context.Context, path string, opts Options) (*graph.Graph, *graph.Digraph, *Report, error) {
	return LoadAll(ctx, []string{path}, opts)
}

// ReadAny is [ReadDirected] if opts.Directed is set or r holds the index of a directed graph, and otherwise [Read].
// One of the two graphs is nil.
func ReadAny(ctx context.Context, r io.Reader, name string, opts Options) (*graph.Graph, *graph.Digraph, *Report, error) {
	return byDirection(readEither(ctx, r, name, opts))
}

// byDirection gives a graph the type that its direction calls for.
func byDirection(g *graph.Graph, report *Report, err error) (*graph.Graph, *graph.Digraph, *Report, error) {
	if err == nil && csr.Of(g).Directed {
		return nil, (*graph.Digraph)(csr.SealArcs(csr.Of(g))), report, nil
	}
	return g, nil, report, err
}

func (o Options) refuseDirected() error {
	if o.Directed && o.Motif == "" {
		return option.Errorf[Options]("Directed", "a graph.Graph is undirected; read a directed one with graphio.ReadDirected")
	}
	return nil
}

// onlyUndirected closes and refuses a graph that its index or its layer file made directed.
func onlyUndirected(g *graph.Graph, report *Report, err error) (*graph.Graph, *Report, error) {
	if err != nil || !csr.Of(g).Directed {
		return g, report, err
	}
	refusal := errDirectedIndex()
	if !report.Index {
		refusal = wording.Explain(ErrDirected, wording.Textf("the layer file describes a directed graph, and this needs an undirected one; "+
			"take directed out of it, or choose a directed motif, --motif m1 to m7"))
	}
	return nil, nil, errors.Join(inFile(report.Name, refusal), g.Close())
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
