package shuffle

import (
	"slices"

	"github.com/seedcut/seedcut/internal/store/csr"
)

// With fewer neighbours or nodes than these, a graph may look like one of nearest neighbours by accident.
const leastNearest, leastPoints = 3, 50

// JoinsNearest reports whether the weights show g to be a graph of k nearest neighbours: every node has k edges or
// more, and each edge is among the k heaviest of one of its ends.
func JoinsNearest(g *csr.Graph) bool {
	k := len(g.Heads)
	for u := range uint32(g.NumNodes()) {
		if count := len(g.Neighbors(u)); count > 0 {
			k = min(k, count)
		}
	}
	if g.Uniform != 0 || k < leastNearest || g.Connected < leastPoints {
		return false
	}
	kth := make([]float64, g.NumNodes())
	var weights []float64
	for u := range uint32(len(kth)) {
		weights = weights[:0]
		for arc, end := g.Span(u); arc < end; arc++ {
			weights = append(weights, g.Weight(arc))
		}
		if len(weights) > 0 {
			slices.Sort(weights)
			kth[u] = weights[len(weights)-k]
		}
	}
	var chosenBy [3]int // edges, by how many of their ends have them among the k heaviest
	(&Model{g: g}).eachEdge(func(e edge, weight float64) {
		switch {
		case weight >= max(kth[e.u], kth[e.v]):
			chosenBy[2]++
		case weight >= min(kth[e.u], kth[e.v]):
			chosenBy[1]++
		default:
			chosenBy[0]++
		}
	})
	// It proves nothing if both ends choose nearly every edge, as where weights or degrees are mostly equal.
	return chosenBy[0] == 0 && 10*chosenBy[1] >= chosenBy[2]
}
