package cluster

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/shuffle"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/sweep"
)

// peerRatio is how far apart the degrees of nodes that stand in for one another may be.
const peerRatio = 1.1

// TestSet compares a set that was fixed beforehand with sets of nodes of the same degrees on shuffled edges. It flatters
// a set that was found by searching the graph, which would pass even on shuffled edges: use [Null.Test] for that. Of the
// null's options only the random seed matters. A repeated member counts once.
func (n *Null) TestSet(ctx context.Context, members []graph.Node) (_ *Significance, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(n.g).FromIndex()))
	sweeper := n.sweepers.Get().(*sweep.Sweeper)
	score, err := sweeper.Score(ctx, members)
	n.sweepers.Put(sweeper)
	if err != nil {
		return nil, err
	}
	if err := n.prepare(ctx, nullTrials); err != nil {
		return nil, err
	}
	if why := cmp.Or(n.whyUnsound(ctx), score.Undefined); why != "" {
		return untested(why), nil
	}
	draws := n.peers().drawsFor(members)
	s, err := n.compare(ctx, score.Conductance, func(ctx context.Context, number int, _ *shuffled, f *Finder) (float64, error) {
		random := n.random(setStream, number)
		set := make([]graph.Node, 0, score.Size)
		for _, d := range draws {
			set = appendSample(set, d.from, d.count, random)
		}
		like, err := f.sweeper.Score(ctx, set)
		if like.Undefined != "" {
			return math.Inf(1), err
		}
		return like.Conductance, err
	})
	if err != nil {
		return nil, err
	}
	s.Given = true
	return s, nil
}

// peerGroups divides the nodes that have an edge into groups of one kind and nearly one degree.
type peerGroups struct {
	groups [][]graph.Node
	// groupOf counts from 1, and is 0 for a node with no edge.
	groupOf []uint32
}

func (n *Null) groupPeers() *peerGroups {
	g := baseOf(n.g)
	p := &peerGroups{groupOf: make([]uint32, g.NumNodes())}
	for _, nodes := range n.sortByDegree(g) {
		for len(nodes) > 0 {
			end := 0
			for ; end < len(nodes) && g.Rows[nodes[end]].Degree <= peerRatio*g.Rows[nodes[0]].Degree; end++ {
				p.groupOf[nodes[end]] = uint32(len(p.groups) + 1)
			}
			p.groups, nodes = append(p.groups, nodes[:end]), nodes[end:]
		}
	}
	return p
}

type draw struct {
	from  []graph.Node
	count int
}

// drawsFor says how many nodes of each group make a set like the given one.
func (p *peerGroups) drawsFor(members []graph.Node) (draws []draw) {
	counts := make([]int, 1+len(p.groups))
	for _, u := range slices.Compact(slices.Sorted(slices.Values(members))) {
		counts[p.groupOf[u]]++
	}
	for i, count := range counts[1:] {
		if count > 0 {
			draws = append(draws, draw{p.groups[i], count})
		}
	}
	return draws
}

// sortByDegree lists the nodes that have an edge, for each kind.
func (n *Null) sortByDegree(g *csr.Graph) (kinds [shuffle.MostKinds][]graph.Node) {
	for u := range graph.Node(g.NumNodes()) {
		if g.Rows[u].Degree > 0 {
			kinds[n.model.Kind(u)] = append(kinds[n.model.Kind(u)], u)
		}
	}
	for _, nodes := range kinds {
		slices.SortFunc(nodes, func(u, v graph.Node) int {
			return cmp.Or(cmp.Compare(g.Rows[u].Degree, g.Rows[v].Degree), cmp.Compare(u, v))
		})
	}
	return kinds
}

// appendSample appends count distinct nodes, by Floyd's method.
func appendSample(to, from []graph.Node, count int, random *rand.Rand) []graph.Node {
	taken := make(map[int]bool, count)
	for last := len(from) - count; last < len(from); last++ {
		at := random.IntN(last + 1)
		if taken[at] {
			at = last
		}
		taken[at] = true
		to = append(to, from[at])
	}
	return to
}
