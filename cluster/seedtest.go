package cluster

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/closeness"
	"github.com/seedcut/seedcut/internal/kernel/shuffle"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// fewestStandIns is the least size of a group of like nodes. Hubs would otherwise stand in only for themselves.
const fewestStandIns = 8

// testSeeds adds to s the test of the seeds against random nodes, if there are two or more. The groups that those are
// drawn from do not depend on the seeds, so a random list is one more draw like the trials, on any kind of graph.
func (n *Null) testSeeds(ctx context.Context, seeds []graph.Node, s *Significance) error {
	seeds = slices.Compact(slices.Sorted(slices.Values(seeds)))
	seeds = slices.DeleteFunc(seeds, func(u graph.Node) bool { return n.g.Degree(u) == 0 })
	if len(seeds) < 2 {
		return nil
	}
	meter := n.meters.Get().(*closeness.Meter)
	distance := func(list []graph.Node) float64 { return 1 / (1 + meter.Measure(list)) }
	draws, random := n.standIns().drawsFor(seeds), n.randomFor(seeds)
	t := tally{observed: distance(seeds)}
	for list := seeds; !t.done(); t.add(distance(list)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		list = list[:0]
		for _, d := range draws {
			list = appendSample(list, d.from, d.count, random)
		}
	}
	n.meters.Put(meter) // Not deferred: a damaged index would leave it half used.
	outcome := t.significance()
	s.SeedsPValue, s.SeedsAsClose, s.SeedsTrials = outcome.PValue, outcome.AsGood, outcome.Trials
	return nil
}

// randomFor gives each list its own trials, so that one unlucky draw does not sway a whole batch.
func (n *Null) randomFor(seeds []graph.Node) *rand.Rand {
	const prime = 1099511628211
	var stream uint64
	for _, u := range seeds {
		stream = (stream + uint64(u) + 1) * prime
	}
	return rand.New(rand.NewPCG(n.options.RandomSeed, stream))
}

// groupStandIns divides the nodes that have an edge into groups of one kind and nearly one degree.
func (n *Null) groupStandIns() *peerGroups {
	p := &peerGroups{groupOf: make([]uint32, n.g.NumNodes())}
	for _, nodes := range nodesByKind(n.g) {
		slices.SortFunc(nodes, func(u, v graph.Node) int {
			return cmp.Or(cmp.Compare(n.g.Degree(v), n.g.Degree(u)), cmp.Compare(u, v))
		})
		for len(nodes) > 0 {
			end := endOfGroup(n.g, nodes)
			p.groups = append(p.groups, nodes[:end])
			for _, u := range nodes[:end] {
				p.groupOf[u] = uint32(len(p.groups))
			}
			nodes = nodes[end:]
		}
	}
	return p
}

// endOfGroup returns the size of the first group among nodes of falling degree. It never parts equal degrees, since
// the order of those is that of the file, which often follows the communities.
func endOfGroup(g *graph.Graph, nodes []graph.Node) int {
	end := min(fewestStandIns, len(nodes))
	least := min(g.Degree(nodes[0])/peerRatio, g.Degree(nodes[end-1]))
	for end < len(nodes) && g.Degree(nodes[end]) >= least {
		end++
	}
	return end
}

// nodesByKind lists the nodes that have an edge, apart by type, by side and by whether they are in a giant component.
// Without the last, any list from the giant would beat stand-ins that are scattered over islands.
func nodesByKind(g *graph.Graph) (lists [][]graph.Node) {
	type kind struct {
		nodeType string
		side     uint8
		inGiant  bool
	}
	stored := csr.Of(g)
	sides, places := shuffle.Sides(stored), map[kind]int{}
	for u := range graph.Node(g.NumNodes()) {
		if g.Degree(u) == 0 {
			continue
		}
		part := stored.Parts[stored.ComponentOf[u]]
		k := kind{nodeType: g.TypeOf(u), inGiant: stored.IsGiant(part) || 2*int(part.Nodes) > stored.Connected}
		if sides != nil && (k.inGiant || k.nodeType == "") { // Among islands, types tell the sides apart better.
			k.side = sides[u]
		}
		place, known := places[k]
		if !known {
			place, places[k] = len(lists), len(lists)
			lists = append(lists, nil)
		}
		lists[place] = append(lists[place], u)
	}
	return lists
}
