package cluster

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// KeyMembers returns up to limit of the members that matter most, the first most of all. They have much weight to other
// members and little elsewhere ([Explanation.Importance]), which neither a leaf nor a hub of the whole graph has. Equals
// keep their order. The nodes of except, such as the seeds, count as members if they are, but are not listed. The members
// must be distinct nodes of g. Under [Options.Type], add [Result.Via] to both lists, since members are tied through it.
func KeyMembers(ctx context.Context, g *graph.Graph, members, except []graph.Node, limit int) (_ []graph.Node, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	if err := cmp.Or(checkNodes(g, members...), checkNodes(g, except...)); err != nil {
		return nil, err
	}
	isMember, isExcepted := membership(g, members), membership(g, except)
	candidates := make([]candidate, 0, len(members))
	for i, u := range members {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !isExcepted(u) {
			candidates = append(candidates, candidate{u, i, standingOf(g, u, isMember).importance()})
		}
	}
	return bestOf(candidates, limit), nil
}

// One edge is little evidence. So each outsider is charged doubtedEdges to elsewhere, and doubtedTie of its strongest
// edge to a member does not count.
const doubtedEdges, doubtedTie = 2, 0.5

// NearMisses returns up to limit of the outsiders with an edge to a member, the nearest first. Nearness is the share of
// a node's weight that goes to members, marked down where that weight is slight or lies on one edge. A hub is not near
// for its size alone. The members must be distinct nodes of g.
func NearMisses(ctx context.Context, g *graph.Graph, members []graph.Node, limit int) (_ []graph.Node, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	if err := checkNodes(g, members...); err != nil {
		return nil, err
	}
	isMember := membership(g, members)
	type ties struct{ total, strongest float64 }
	outsiders := map[graph.Node]ties{}
	cut, cutEdges := 0.0, 0.0
	for i, u := range members {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for v, weight := range g.Arcs(u) {
			if !isMember(v) {
				before := outsiders[v]
				outsiders[v] = ties{before.total + weight, max(before.strongest, weight)}
				cut += weight
				cutEdges++
			}
		}
	}
	doubt := cut / cutEdges * doubtedEdges
	candidates := make([]candidate, 0, len(outsiders))
	for v, t := range outsiders {
		credit := t.total - float64(doubtedTie*t.strongest)
		candidates = append(candidates, candidate{v, int(v), credit / (g.Degree(v) + float64(doubt))})
	}
	return bestOf(candidates, limit), nil
}

func checkNodes(g *graph.Graph, nodes ...graph.Node) error {
	for _, u := range nodes {
		if uint64(u) >= uint64(g.NumNodes()) {
			return fmt.Errorf("there is no node %d in a graph of %d nodes", u, g.NumNodes())
		}
	}
	return nil
}

// standing splits the weight of a node's edges by whether they go to members.
type standing struct{ inside, outside float64 }

func standingOf(g *graph.Graph, u graph.Node, isMember func(graph.Node) bool) (s standing) {
	for v, weight := range g.Arcs(u) {
		if isMember(v) {
			s.inside += weight
		} else {
			s.outside += weight
		}
	}
	return s
}

func (s standing) share() float64 {
	if s.inside == 0 {
		return 0
	}
	return s.inside / (s.inside + s.outside)
}

func (s standing) importance() float64 { return s.inside * s.share() }

// A candidate with more merit comes first, and of equals the one with the lower place.
type candidate struct {
	node  graph.Node
	place int
	merit float64
}

func bestOf(candidates []candidate, limit int) []graph.Node {
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(b.merit, a.merit), a.place-b.place) })
	best := make([]graph.Node, min(max(limit, 0), len(candidates)))
	for i := range best {
		best[i] = candidates[i].node
	}
	return best
}

// denseSet is the most nodes of the graph to each of a set for which a bit per node costs no more than a map does.
const denseSet = 1024

// membership returns a test for being in the set, in time that follows the set and not the graph.
func membership(g *graph.Graph, set []graph.Node) func(graph.Node) bool {
	if len(set) < g.NumNodes()/denseSet {
		in := make(map[graph.Node]bool, len(set))
		for _, u := range set {
			in[u] = true
		}
		return func(u graph.Node) bool { return in[u] }
	}
	bits := make([]uint64, g.NumNodes()/64+1)
	for _, u := range set {
		bits[u/64] |= 1 << (u % 64)
	}
	return func(u graph.Node) bool { return bits[u/64]>>(u%64)&1 != 0 }
}
