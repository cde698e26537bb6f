package shuffle

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/hw"
)

// octaves is how many powers of two a float64 spans.
const octaves = 2100

type edge struct{ u, v uint32 }

func (e edge) key() uint64 { return uint64(min(e.u, e.v))<<32 | uint64(max(e.u, e.v)) }

// edgeList holds each edge once, in classes that join the same kinds of node and whose weights are within a factor of two.
type edgeList struct {
	edges   []edge
	weights []float64 // nil if all are equal; residuals if the model has sizes
	classes []class
}

type class struct {
	end int
	// mayTurn says that either end of an edge may be the one that moves, since both are of one kind.
	mayTurn bool
}

// eachEdge visits each edge from its end of the lower kind, with the weight that it takes along.
func (m *Model) eachEdge(visit func(e edge, weight float64)) {
	for u := range uint32(m.g.NumNodes()) {
		for arc, end := m.g.Span(u); arc < end; arc++ {
			if v := m.g.Heads[arc]; m.Kind(u) < m.Kind(v) || m.Kind(u) == m.Kind(v) && u < v {
				visit(edge{u, v}, m.sizes.residual(edge{u, v}, m.g.Weight(arc)))
			}
		}
	}
}

func (m *Model) listEdges() *edgeList {
	// For each pair of kinds and each octave, next has first the number of edges and then the place of the next one.
	var next [MostKinds * MostKinds]*[octaves]int
	counter := func(e edge, weight float64) *int {
		pair := &next[int(m.Kind(e.u))*MostKinds+int(m.Kind(e.v))]
		if *pair == nil {
			*pair = new([octaves]int)
		}
		return &(*pair)[octaveOf(weight)]
	}
	m.eachEdge(func(e edge, weight float64) { *counter(e, weight)++ })
	l, end := &edgeList{}, 0
	for pair, counts := range next {
		if counts == nil {
			continue
		}
		for octave, edges := range counts {
			counts[octave] = end
			if edges > 0 {
				end += edges
				l.classes = append(l.classes, class{end: end, mayTurn: pair/MostKinds == pair%MostKinds})
			}
		}
	}
	l.edges = hw.MakeLarge[edge](end)
	if m.g.Uniform == 0 {
		l.weights = hw.MakeLarge[float64](end)
	}
	m.eachEdge(func(e edge, weight float64) {
		at := counter(e, weight)
		l.edges[*at] = e
		if l.weights != nil {
			l.weights[*at] = weight
		}
		*at++
	})
	return l
}

// octaveOf counts from 0 for the greatest float64.
func octaveOf(weight float64) int { return math.Ilogb(math.MaxFloat64) - math.Ilogb(weight) }

// permute puts the edges in [first, end) in a random order.
func (l *edgeList) permute(first, end int, random *rand.Rand) {
	var others [block]int
	for ; first < end; first += block {
		// Drawn beforehand, so that no cache miss waits for another.
		drawn := others[:min(block, end-first)]
		for k := range drawn {
			drawn[k] = first + k + random.IntN(end-first-k)
		}
		for k, other := range drawn {
			l.edges[first+k], l.edges[other] = l.edges[other], l.edges[first+k]
			if l.weights != nil {
				l.weights[first+k], l.weights[other] = l.weights[other], l.weights[first+k]
			}
		}
	}
}

// build returns the graph of these edges on the nodes of the model.
func (m *Model) build(ctx context.Context, l *edgeList) (*csr.Graph, error) {
	var b csr.Builder
	for i, e := range l.edges {
		weight := m.g.Uniform
		if l.weights != nil {
			weight = m.sizes.weight(e, l.weights[i])
		}
		b.Edge(e.u, e.v, weight)
	}
	return b.BuildOn(ctx, m.g)
}
