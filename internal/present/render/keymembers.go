package render

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

// keyFirst returns up to limit members: those that matter most, and then, if there is room, the known ones, which the
// reader has seen already. Via is the rest of their set, which counts for their ties and is never returned.
func keyFirst(g *graph.Graph, members, via, known []graph.Node, limit int) ([]graph.Node, error) {
	// This is one pass over the cluster's edges, which the search has just made too, so it need not be cancelled.
	key, err := cluster.KeyMembers(context.Background(), g, slices.Concat(members, via), slices.Concat(known, via), limit)
	if err != nil {
		return nil, err
	}
	return append(key, known[:min(len(known), limit-len(key))]...), nil
}

// seedsOutside returns the seeds that are members, which one of another type is not.
func seedsOutside(via, seeds []graph.Node) []graph.Node {
	return slices.DeleteFunc(slices.Clone(seeds), func(u graph.Node) bool { return slices.Contains(via, u) })
}

// labelsPastLine is more labels than a line of the terminal holds.
func (p *Printer) labelsPastLine() int { return p.screen()/len("x, ") + 2 }

// withKeyMembersFirst returns the result as one row shows it. A terminal has room for only a few members, so the key ones go first.
func (p *Printer) withKeyMembersFirst(g *graph.Graph, r *cluster.Result) (_ *cluster.Result, err error) {
	if !p.fits() || p.style.NoMembers {
		return r, nil
	}
	shown := *r
	shown.Members, err = keyFirst(g, r.Members, r.Via, seedsOutside(r.Via, r.Seeds), p.labelsPastLine())
	return &shown, err
}

// additions returns, for each level, the members that the one before lacks. A terminal gets the key ones first.
func (p *Printer) additions(g *graph.Graph, r *cluster.Result) (added [][]graph.Node, err error) {
	before := 0
	for _, level := range r.Levels {
		nodes := level.Members[before:]
		if p.fits() {
			known := level.Members[:max(before, len(seedsOutside(level.Via, r.Seeds)))]
			if nodes, err = keyFirst(g, level.Members, level.Via, known, min(len(nodes), p.labelsPastLine())); err != nil {
				return nil, err
			}
		}
		added, before = append(added, nodes), level.Size
	}
	return added, nil
}

// headRows is how many of the members nearest to the seed a terminal lists, whether or not they are key ones.
const headRows = 10

// listedMembers returns the positions of the members that get a row, in order. Of many, a terminal gets the head of the
// ranking and the key ones.
func (p *Printer) listedMembers(g *graph.Graph, r *cluster.Result) ([]int, error) {
	all := positions(len(r.Members))
	rows := p.shown(len(all))
	if rows == len(all) {
		return all, nil
	}
	key, err := keyFirst(g, r.Members, r.Via, r.Members[:headRows], rows-headRows)
	return slices.DeleteFunc(all, func(i int) bool { return i >= headRows && !slices.Contains(key, r.Members[i]) }), err
}
