// Package closeness measures how near to one another some nodes lie, by how often short random walks from them meet.
package closeness

import (
	"math"

	"github.com/seedcut/seedcut/internal/store/csr"
)

const (
	// onward weighs each step against the one before, as in PageRank with α = 0.2.
	onward = 0.8
	// mostReach bounds the arcs that the second step of one walk reads, and totalReach those of a whole list. A long
	// list needs less from each walk, since more of them meet.
	mostReach, totalReach = 2000, 30_000
)

// A Meter holds the scratch memory for one goroutine.
type Meter struct {
	g *csr.Graph
	// own is the PageRank of the node in hand, and all the sum over the list. Both are zero between uses.
	own, all []float64
	// scores has the PageRank of each node of the list in turn, and ends says where each one's ends.
	scores []score
	ends   []int
}

type score struct {
	node uint32
	mass float64
}

// NewMeter returns a meter for an undirected graph.
func NewMeter(g *csr.Graph) *Meter {
	return &Meter{g: g, own: make([]float64, g.NumNodes()), all: make([]float64, g.NumNodes())}
}

// Measure returns the closeness of two or more distinct nodes that each have an edge. It is 0 if no walks meet.
//
// Each node counts the chance that its walk ends where another's does, over that place's share of the volume, since
// meeting at a hub says little. The mean is of logarithms, so that many near nodes outweigh one very near pair.
func (m *Meter) Measure(nodes []uint32) float64 {
	m.scores, m.ends = m.scores[:0], m.ends[:0]
	reach := min(mostReach, totalReach/float64(len(nodes)))
	for _, u := range nodes {
		m.diffuse(u, reach)
		m.ends = append(m.ends, len(m.scores))
	}
	others := float64(len(nodes) - 1)
	total, start := 0.0, 0
	for _, end := range m.ends {
		met := 0.0
		for _, s := range m.scores[start:end] {
			// The conversions keep the compiler from fusing operations, which would differ among processors.
			met += float64(s.mass * (m.all[s.node] - s.mass) * (m.g.Volume / m.g.Rows[s.node].Degree))
		}
		total += math.Log1p(met / others)
		start = end
	}
	for _, s := range m.scores {
		m.all[s.node] = 0
	}
	return total / float64(len(nodes))
}

// diffuse appends the first three terms of u's PageRank, over α, to the scores, and adds them to the sum.
// It stops at a neighbour that would send less than 1/reach along each arc.
func (m *Meter) diffuse(u uint32, reach float64) {
	start := len(m.scores)
	m.add(u, 1)
	m.spread(u, 1)
	first, end := m.g.Span(u)
	for arc := first; arc < end; arc++ {
		v, mass := m.g.Heads[arc], onward*(m.g.Weight(arc)/m.g.Rows[u].Degree)
		if mass*reach >= float64(len(m.g.Neighbors(v))) {
			m.spread(v, mass)
		}
	}
	for i := start; i < len(m.scores); i++ {
		s := &m.scores[i]
		s.mass, m.own[s.node] = m.own[s.node], 0
		m.all[s.node] += s.mass
	}
}

// spread takes one step from u.
func (m *Meter) spread(u uint32, mass float64) {
	first, end := m.g.Span(u)
	for arc := first; arc < end; arc++ {
		m.add(m.g.Heads[arc], float64(onward*mass*(m.g.Weight(arc)/m.g.Rows[u].Degree)))
	}
}

func (m *Meter) add(u uint32, mass float64) {
	if m.own[u] == 0 {
		m.scores = append(m.scores, score{node: u})
	}
	m.own[u] += mass
}
