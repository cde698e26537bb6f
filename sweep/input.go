package sweep

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// Input is what to rank.
//
// Only positive scores are ranked, as a diffusion gives 0 to a node that it did not reach. The exception is a signed
// vector, one with a negative score, under [Options.Full]: all its scores are ranked, with 0 between the positive and
// the negative. A node with no edge is ranked only if it is a seed.
//
// To sweep a Fiedler vector x, which solves Lx = λDx, set Full, give node u the score x[u] times its degree, and take
// the node of greatest x as the seed.
type Input struct {
	// Seeds rank first, and every prefix that can be chosen holds them all. There must be one or more, distinct.
	Seeds []graph.Node
	// Scores[i] is the score of Nodes[i], and is not NaN. The nodes must be distinct; they may include seeds.
	Nodes  []graph.Node
	Scores []float64
	// Floor is the score over degree below which the ranking is mostly noise.
	Floor float64
	// Type, unless empty, makes [Options.MinSize] and [Options.MaxSize] count only the nodes of that one of
	// [graph.Graph.Types]. The sizes in the profile still count all nodes.
	Type string
}

func (in Input) hasNegative() bool {
	return slices.ContainsFunc(in.Scores, func(score float64) bool { return score < 0 })
}

func (s *Sweeper) check(in Input, o Options) error {
	if len(in.Nodes) != len(in.Scores) {
		return fmt.Errorf("%d nodes come with %d scores; give one score per node", len(in.Nodes), len(in.Scores))
	}
	if len(in.Seeds) == 0 {
		return errors.New("a sweep needs at least one seed to start from")
	}
	_, unknownType := (*graph.Graph)(csr.Seal(s.g)).WithPreferredType(in.Type)
	if err := errors.Join(o.Validate(), unknownType, s.checkNodes(in.Seeds), s.checkNodes(in.Nodes)); err != nil {
		return err
	}
	if i := s.firstRepeat(in.Seeds); i >= 0 {
		return fmt.Errorf("node %d is a seed more than once; list each seed once", in.Seeds[i])
	}
	if i := s.firstRepeat(in.Nodes); i >= 0 {
		return fmt.Errorf("node %d has more than one score; list each node once", in.Nodes[i])
	}
	if i := slices.IndexFunc(in.Scores, math.IsNaN); i >= 0 {
		return fmt.Errorf("the score of node %d is NaN, which has no rank; give it a number, or leave the node out", in.Nodes[i])
	}
	return nil
}

func (s *Sweeper) checkNodes(nodes []graph.Node) error {
	count := s.g.NumNodes()
	for _, u := range nodes {
		if uint64(u) >= uint64(count) {
			return fmt.Errorf("%d is not a node of this graph, which has %d", u, count)
		}
	}
	return nil
}

// firstRepeat returns the index of the first node that came before, or -1.
func (s *Sweeper) firstRepeat(nodes []graph.Node) int {
	seen := s.inside
	defer seen.clearAround(nodes)
	for i, u := range nodes {
		if seen.has(u) {
			return i
		}
		seen.add(u)
	}
	return -1
}
