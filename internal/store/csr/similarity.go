package csr

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/seedcut/seedcut/internal/sys/fault"
)

// The range of a similarity. It can pass 1 only where sketches stand in for whole rows.
const (
	leastSimilarity = 0x1p-126
	mostSimilarity  = 2
)

// similarityCache holds, by node, what any goroutine has computed so far. Two that race compute the same.
type similarityCache struct {
	// rows points at the similarity of the node's first arc.
	rows     []atomic.Pointer[float32]
	sketches []atomic.Pointer[sketch]
}

func (g *Graph) similarityCache() *similarityCache {
	g.derived.Lock()
	defer g.derived.Unlock()
	if g.derived.similarities == nil {
		g.derived.similarities = &similarityCache{
			rows:     make([]atomic.Pointer[float32], g.NumNodes()),
			sketches: make([]atomic.Pointer[sketch], g.NumNodes()),
		}
	}
	return g.derived.similarities
}

// SimilarityReader tells how alike the two ends of an edge are: the cosine of their rows of the adjacency matrix, in
// which each node is also its own neighbour, by its heaviest weight. A reader belongs to one goroutine, but the
// readers of a graph share what they compute.
type SimilarityReader struct {
	g        *Graph
	cache    *similarityCache
	sketcher sketcher
	comparer comparer
}

// NewSimilarityReader returns a reader, which allocates nothing until it has to compute.
func NewSimilarityReader(g *Graph) *SimilarityReader {
	return &SimilarityReader{g: g, sketcher: sketcher{g: g}}
}

// Of returns the similarity of each arc of u, in the order of [Graph.Neighbors]. Each lies in (0, 2] and equals that
// of the reverse arc. The slice lasts as long as the graph, and must not be changed. Only a damaged index fails.
func (r *SimilarityReader) Of(u uint32) ([]float32, error) {
	var row []float32
	if r.g.Similarities != nil {
		first, end := r.g.Span(u)
		row = r.g.Similarities[first:end:end]
	} else {
		row = r.cached(u)
	}
	if r.g.FromIndex() && slices.ContainsFunc(row, impossibleSimilarity) {
		return nil, fault.ErrDamaged
	}
	return row, nil
}

// impossibleSimilarity is true of NaN too.
func impossibleSimilarity(s float32) bool { return !(s >= leastSimilarity && s <= mostSimilarity) }

func (r *SimilarityReader) cached(u uint32) []float32 {
	if r.cache == nil {
		r.cache = r.g.similarityCache()
		r.comparer.place = make([]uint8, r.g.NumNodes())
	}
	heads := r.g.Neighbors(u)
	if known := r.cache.rows[u].Load(); known != nil {
		return unsafe.Slice(known, len(heads))
	}
	if len(heads) == 0 {
		return nil
	}
	row := make([]float32, len(heads))
	first, _ := r.g.Span(u)
	var scratch sketch
	r.comparer.hold(r.sketchOf(u, &scratch))
	for i, v := range heads {
		row[i] = r.comparer.similarity(r.sketchOf(v, &scratch), r.g.Weight(first+uint64(i)))
	}
	r.cache.rows[u].Store(&row[0])
	return row
}

// sketchOf returns a sketch that is either kept or lies in scratch.
func (r *SimilarityReader) sketchOf(u uint32, scratch *sketch) *sketch {
	if r.g.isOwnSketch(u) {
		*scratch = r.sketcher.make(u)
		return scratch
	}
	if kept := r.cache.sketches[u].Load(); kept != nil {
		return kept
	}
	made := r.sketcher.make(u)
	r.cache.sketches[u].Store(&made)
	return &made
}
