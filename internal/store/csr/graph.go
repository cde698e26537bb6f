// Package csr holds the flat arrays behind graph.Graph and builds them. No array contains a pointer, so each can be
// mapped from a file as it is.
package csr

import (
	"context"
	"sync"
	"sync/atomic"
	"unsafe"
)

// Graph is a graph in compressed sparse row form. Unless it is directed, every edge is stored as two arcs.
type Graph struct {
	// Directed says that an arc need not have a reverse, and may be a self-loop. A degree is then the weight that leaves
	// a node, 0 at a sink; components are the weak ones; Plan is that of [Graph.PlanL1]; and there are no similarities.
	// As in any graph, heads ascend only within a tier.
	Directed bool
	// Rows has an entry per node and a last one that marks the end of the arcs.
	Rows []Row
	// Plan orders the arcs for EdgePush under the normalized-additive thresholds.
	Plan
	Volume float64
	// Connected counts the nodes that have an edge.
	Connected int
	Components
	Labels Labels
	// Similarities has an entry per arc if an index stored them, and is otherwise nil. Use a [SimilarityReader].
	Similarities []float32
	// Motif names the motif that the weights count, if they do.
	Motif string
	// Base is the [Graph.Skeleton] of the graph that the motif was counted in, if that is undirected. An index does
	// not store it.
	Base *Graph
	// Layers is nil unless the graph was made of layers.
	Layers *Layers
	// Table is nil unless the nodes were given names or attributes.
	Table *NodeTable
	// Index is the whole index that the arrays lie in, or nil if they were built.
	Index []byte
	// VerifyIndex checks every byte of Index. It may be nil.
	VerifyIndex func(context.Context) error
	// Release frees memory that the garbage collector does not own. It may be nil.
	Release func() error

	// PreferredType, in a view, is the type that settles a bare id which several types have.
	PreferredType string
	// searchesBriefly is set by [Graph.WithBriefSearch].
	searchesBriefly bool
	// typicalDegree holds the bits of [Graph.TypicalDegree], or 0 until it is needed.
	typicalDegree atomic.Uint64

	derived struct {
		sync.Mutex
		l1           *L1Plan
		aliases      []Alias
		similarities *similarityCache
	}
}

// Row locates the arcs of a node; they end where the next row's begin.
type Row struct {
	First  uint64
	Degree float64
}

// Arcs lists the head and the weight of every arc, grouped by tail.
type Arcs struct {
	Heads []uint32
	Weights
}

// Weights holds arc weights in the smallest of three forms that is exact.
type Weights struct {
	// Uniform is the weight of every arc, or 0 if they differ.
	Uniform float64
	Narrow  []float32
	Wide    []float64
}

// Weight returns the weight of an arc.
func (w *Weights) Weight(arc uint64) float64 {
	switch {
	case w.Uniform != 0:
		return w.Uniform
	case w.Narrow != nil:
		return float64(w.Narrow[arc])
	}
	return w.Wide[arc]
}

// Raw returns the address of the first weight and the bytes from one to the next, 0 if uniform, for assembly.
func (w *Weights) Raw() (first unsafe.Pointer, size int) {
	switch {
	case w.Uniform != 0:
		return unsafe.Pointer(&w.Uniform), 0
	case w.Narrow != nil:
		return unsafe.Pointer(unsafe.SliceData(w.Narrow)), 4
	}
	return unsafe.Pointer(unsafe.SliceData(w.Wide)), 8
}

// FromIndex reports whether the arrays lie in an index, and so may be damaged.
func (g *Graph) FromIndex() bool { return g.Index != nil }

// NumNodes returns the number of nodes.
func (g *Graph) NumNodes() int { return len(g.Rows) - 1 }

// NumEdges counts each edge once, or each arc of a directed graph.
func (g *Graph) NumEdges() int { return len(g.Heads) / int(arcsPerEdge(g.Directed)) }

// Span returns the range of the arcs that leave u.
func (g *Graph) Span(u uint32) (first, end uint64) { return g.Rows[u].First, g.Rows[u+1].First }

// Neighbors returns the heads of the arcs that leave u.
func (g *Graph) Neighbors(u uint32) []uint32 { return g.Heads[g.Rows[u].First:g.Rows[u+1].First] }

// Sealed hides the arrays. The public graph.Graph is defined as this type, so packages of this module can convert a
// pointer to it and reach the arrays, and other modules cannot.
type Sealed struct{ arrays *Graph }

// Seal wraps g for conversion to *graph.Graph.
func Seal(g *Graph) *Sealed { return &Sealed{g} }

// Of returns the arrays behind a *graph.Graph.
func Of[G ~struct{ arrays *Graph }](g *G) *Graph { return Sealed(*g).arrays }
