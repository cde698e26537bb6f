package csr

import (
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/sys/fault"
)

// MaxNodes is the most nodes that a graph can have.
const MaxNodes = 1<<30 - 1

// blockEdges is the size of a full block. Edges are kept in blocks because growing one array would copy it and need
// room for it twice.
const blockEdges = 1 << 16

// Underflow stands for a weight that is positive but too small for a float64, such as 1e-400.
const Underflow = -math.SmallestNonzeroFloat64

// firstRecords is how many records a report shows.
const firstRecords = 5

// Builder collects nodes and edges. The zero value is ready; it is not safe for concurrent use.
type Builder struct {
	// BothWays makes two arcs of each edge that is recorded while it is set. It is for directed graphs only.
	BothWays bool
	// ZeroIsEdge gives a record of weight zero the weight 1.
	ZeroIsEdge bool

	interner
	// records are those of the current layer, if there are layers.
	records
	layers layerDrafts
}

// records are the edges of a graph or a layer, as they were given.
type records struct {
	full   []edgeBlock
	last   edgeBlock
	report BuildReport
	// underflows become edges only if their weights do not count.
	underflows []edge
	// loops become arcs only in a directed graph.
	loops []Record
}

type edge struct{ u, v uint32 }

type edgeBlock struct {
	edges []edge
	// weights is nil while all are 1.
	weights []float64
}

// BuildOptions says how edge records become edges.
type BuildOptions struct {
	// Directed makes one arc of each record, and keeps self-loops.
	Directed bool
	// Sum adds the weights of a repeated pair; otherwise the largest is kept.
	Sum bool
	// Unweighted gives every record the weight 1.
	Unweighted bool

	// The rest apply to the merged edges, in this order.

	// MinWeight drops the edges that are lighter.
	MinWeight float64
	// Transform, if set, replaces each weight by a positive one.
	Transform func(float64) float64
	// ForgetWeights gives every edge the weight 1.
	ForgetWeights bool
	// DropTiny drops the edges that are too light to compute with, if some node has no others.
	DropTiny bool

	// Balance scales the layers, if there are any, before they are added.
	Balance Balance
}

// BuildReport counts the records that did not become an edge of their own.
type BuildReport struct {
	SelfLoops, ZeroWeights, Repeats int64
	// MergeMatters says that the two merge rules give graphs that differ by more than a common factor.
	MergeMatters bool
	// LightEdges counts the edges below MinWeight. If that is set, Least and Greatest span the weights that it met.
	LightEdges      int64
	Least, Greatest float64
	// TinyWeights counts the records of weight Underflow and the edges that DropTiny dropped.
	TinyWeights int64
	// First holds the first few records, but for self-loops and those of weight zero or Underflow.
	First []Record
	// Layers has a report for each layer. The other fields then cover them all.
	Layers []BuildReport
}

// Record is an edge as it was given.
type Record struct {
	U, V   uint32
	Weight float64
}

// Edge records an edge between two nodes of the builder. The weight must be finite and not negative, or Underflow.
func (b *Builder) Edge(u, v uint32, w float64) {
	if w == 0 && b.ZeroIsEdge {
		w = 1
	}
	switch {
	case u == v:
		b.loops = append(b.loops, Record{u, v, w})
	case b.BothWays && w != 0:
		b.record(u, v, w)
		b.record(v, u, w)
	default:
		b.record(u, v, w)
	}
}

func (r *records) record(u, v uint32, w float64) {
	switch {
	case w == 0:
		r.report.ZeroWeights++
		return
	case w == Underflow:
		r.underflows = append(r.underflows, edge{u, v})
		return
	case len(r.last.edges) == blockEdges:
		r.full = append(r.full, r.last)
		r.last = edgeBlock{edges: make([]edge, 0, blockEdges)}
	}
	if w != 1 && r.last.weights == nil {
		r.last.weights = slices.Repeat([]float64{1}, cap(r.last.edges))[:len(r.last.edges)]
	}
	r.last.edges = append(r.last.edges, edge{u, v})
	if r.last.weights != nil {
		r.last.weights = append(r.last.weights, w)
	}
}

func (r *records) settleLoops(o BuildOptions) {
	if !o.Directed {
		r.report.SelfLoops = int64(len(r.loops))
		return
	}
	for _, loop := range r.loops {
		r.record(loop.U, loop.V, loop.Weight)
	}
}

func (r *records) settleUnderflows(o BuildOptions) {
	weightsCount := o.MinWeight > 0 || !o.Unweighted && !o.ForgetWeights
	if weightsCount {
		r.report.TinyWeights = int64(len(r.underflows))
		return
	}
	for _, e := range r.underflows {
		r.record(e.u, e.v, 1)
	}
}

func (block edgeBlock) first(unweighted bool) (first []Record) {
	for i, e := range block.edges[:min(firstRecords, len(block.edges))] {
		record := Record{U: e.u, V: e.v, Weight: 1}
		if block.weights != nil && !unweighted {
			record.Weight = block.weights[i]
		}
		first = append(first, record)
	}
	return first
}

// Build returns the graph and empties the builder.
func (b *Builder) Build(ctx context.Context, o BuildOptions) (*Sealed, BuildReport, error) {
	overflow, labels := b.overflow, b.finish()
	all := *b
	*b = Builder{}
	if overflow {
		return nil, all.report, fault.Errorf(fault.ErrLimit, "the graph has more than %d nodes, which is the limit; use a part of it", MaxNodes)
	}
	all.interner = interner{}
	build := all.build
	if all.layers.list != nil {
		all.shelveLayer()
		build = all.layers.build
	}
	g, report, err := build(ctx, labels, o)
	if err != nil {
		return nil, report, err
	}
	return Seal(g), report, nil
}

func (r *records) build(ctx context.Context, labels Labels, o BuildOptions) (*Graph, BuildReport, error) {
	lists, report, err := r.merge(ctx, len(labels.Ends), o)
	if err != nil {
		return nil, report, err
	}
	g, err := lists.Finish(ctx, labels)
	return g, report, err
}

// merge gives up the records for lists that have one arc a pair, weighted as o asks.
func (r *records) merge(ctx context.Context, nodes int, o BuildOptions) (*Lists, BuildReport, error) {
	r.settleLoops(o)
	r.settleUnderflows(o)
	blocks, report := append(r.full, r.last), r.report //nolint:gocritic // The blocks are given up.
	*r = records{}
	report.First = blocks[0].first(o.Unweighted)
	lists, err := groupByTail(ctx, nodes, blocks, o)
	if err != nil {
		return nil, report, err
	}
	if report.Repeats, report.MergeMatters, err = lists.mergeRepeats(ctx, o.Sum); err != nil {
		return nil, report, err
	}
	err = lists.reweigh(ctx, o, &report)
	return lists, report, err
}
