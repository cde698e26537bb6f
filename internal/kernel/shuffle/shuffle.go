// Package shuffle rewires a graph at random, so that its degrees stay and its communities go.
//
// Two edges a–b and c–d become a–d and c–b, unless that makes a loop or a repeat. Only edges whose weights lie
// between the same powers of two are paired, so a node keeps its number of neighbours exactly and its degree within a
// factor of two. Only edges between the same kinds of node are paired, so types and the sides of a bipartite graph stay.
// Where weights are mostly products of their ends' sizes, an edge takes along only the factor that those leave unexplained.
package shuffle

import (
	"context"
	"math/rand/v2"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/hw"
)

const (
	// An edge moves mostMoves times on average, or as often as plannedMoves allows for all, but leastMoves at least.
	leastMoves, mostMoves = 2, 20
	plannedMoves          = 8 << 20
	// patience is how many rounds are spent for each move, where most swaps fail.
	patience = 4
	// block is how many edges have their slots prefetched together.
	block = 64
	// keptSample is how many edges are looked at to tell how many stayed.
	keptSample = 1 << 14
)

// Model is what the shuffles of a graph keep of it.
type Model struct {
	g     *csr.Graph
	kinds []uint8 // nil if all nodes are of one kind
	sizes *sizes  // nil unless they explain the weights
}

// NewModel returns the model of g, which must have an edge.
func NewModel(ctx context.Context, g *csr.Graph) (*Model, error) {
	sizes, err := fitSizes(ctx, g)
	return &Model{g: g, kinds: kindsOf(g), sizes: sizes}, err
}

// Kind returns the number, below [MostKinds], of the node's type, or else of its side in a bipartite graph.
func (m *Model) Kind(u uint32) uint8 {
	if m.kinds == nil {
		return 0
	}
	return m.kinds[u]
}

// Draw returns a shuffle of the graph, which shares its labels, and the share of the edges that they have in common.
func (m *Model) Draw(ctx context.Context, random *rand.Rand) (shuffled *csr.Graph, kept float64, err error) {
	list := m.listEdges()
	var sample []edge
	for i := 0; i < len(list.edges); i += len(list.edges)/keptSample + 1 {
		sample = append(sample, list.edges[i])
	}
	s := swapper{present: newEdgeSet(list.edges), random: random}
	if err := s.mix(ctx, list); err != nil {
		return nil, 0, err
	}
	for _, e := range sample {
		if s.present.has(e) {
			kept++
		}
	}
	shuffled, err = m.build(ctx, list)
	return shuffled, kept / float64(len(sample)), err
}

type swapper struct {
	present *edgeSet
	random  *rand.Rand
	moved   int
}

func (s *swapper) mix(ctx context.Context, list *edgeList) error {
	if err := s.round(ctx, list); err != nil {
		return err
	}
	// The first round sets the pace. To stop after so many swaps would favour the graphs in which swaps succeed.
	moves := min(max(plannedMoves/len(list.edges), leastMoves), mostMoves)
	rounds := min(moves*len(list.edges)/max(s.moved, 1), patience*moves)
	for range rounds - 1 {
		if err := s.round(ctx, list); err != nil {
			return err
		}
	}
	return nil
}

// round tries one swap for each edge.
func (s *swapper) round(ctx context.Context, list *edgeList) error {
	first := 0
	for _, class := range list.classes {
		end := class.end
		if err := ctx.Err(); err != nil {
			return err
		}
		list.permute(first, end, s.random)
		for ; first < end; first = min(first+block, end) {
			s.swapPairs(list.edges[first:min(first+block, end)], class.mayTurn)
		}
	}
	return nil
}

// swapPairs tries a swap on each two edges in a row.
func (s *swapper) swapPairs(edges []edge, mayTurn bool) {
	var slots [2 * block]uint32
	coins := s.random.Uint64()
	for i := 0; i+1 < len(edges); i += 2 {
		if mayTurn && coins>>i&1 == 1 {
			edges[i] = edge{edges[i].v, edges[i].u}
		}
		x, y := edges[i], edges[i+1]
		for k, e := range [...]edge{x, y, {x.u, y.v}, {y.u, x.v}} {
			slots[2*i+k] = uint32(s.present.home(e.key()))
		}
	}
	hw.Prefetch(s.present.slots, slots[:2*len(edges)])
	for i := 0; i+1 < len(edges); i += 2 {
		x, y := edges[i], edges[i+1]
		newX, newY := edge{x.u, y.v}, edge{y.u, x.v}
		if newX.u == newX.v || newY.u == newY.v || s.present.has(newX) || s.present.has(newY) {
			continue
		}
		s.present.remove(x)
		s.present.remove(y)
		s.present.add(newX)
		s.present.add(newY)
		edges[i], edges[i+1] = newX, newY
		s.moved += 2
	}
}
