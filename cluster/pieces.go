package cluster

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/sweep"
)

// pieceFinder tells how the edges inside a set hold it together. It reads only as many of them as it must.
type pieceFinder struct {
	g *csr.Graph
	// marks has an entry per node. It is made when first needed, and is all outside between calls.
	marks []mark
	queue []graph.Node
}

type mark uint8

const (
	outside mark = iota
	// unseen and queued are members before and during the search that reaches them, and placed those whose piece is counted.
	unseen
	queued
	placed
)

func (p *pieceFinder) markAll(set []graph.Node, m mark) {
	if p.marks == nil {
		p.marks = make([]mark, p.g.NumNodes())
	}
	for _, u := range set {
		p.marks[u] = m
	}
}

// count returns the number of pieces. If the set is a prefix of a sweep, its profile spares nearly all the reading;
// otherwise profile is nil.
func (p *pieceFinder) count(ctx context.Context, set []graph.Node, profile *sweep.Profile) (int, error) {
	first := 1
	for first < len(set) && touchesEarlier(profile, first) {
		first++
	}
	if first >= len(set) {
		return 1, nil
	}
	defer p.markAll(set, outside)
	p.markAll(set[:first], placed)
	p.markAll(set[first:], unseen)
	pieces := 1
	for i := first; i < len(set); i++ {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		if p.marks[set[i]] == unseen && !touchesEarlier(profile, i) {
			if !p.reachesPlaced(set[i]) {
				pieces++
			}
			p.markAll(p.queue, placed)
		}
		p.marks[set[i]] = placed
	}
	return pieces, nil
}

// checkEvery is how many members are handled between looks at the context.
const checkEvery = 1024

// touchesEarlier reports whether the i-th ranked node surely has an edge to one before it: it added less to the cut than
// to the volume, by more than rounding explains.
func touchesEarlier(profile *sweep.Profile, i int) bool {
	if profile == nil {
		return false
	}
	const rounding = 1e-8
	addedVolume := profile.Volumes[i] - profile.Volumes[i-1]
	addedCut := profile.Cuts[i] - profile.Cuts[i-1]
	return addedVolume-addedCut > rounding*profile.Volumes[i]
}

// reachesPlaced searches from u until it meets a placed member, and leaves in p.queue the members that it passed.
func (p *pieceFinder) reachesPlaced(u graph.Node) bool {
	p.queue = p.queue[:0]
	p.enqueue(u)
	for next := 0; next < len(p.queue); next++ { //nolint:intrange // The queue grows.
		for _, v := range p.g.Neighbors(p.queue[next]) {
			if p.marks[v] == placed {
				return true
			}
			if p.marks[v] == unseen {
				p.enqueue(v)
			}
		}
	}
	return false
}

func (p *pieceFinder) enqueue(u graph.Node) {
	p.marks[u] = queued
	p.queue = append(p.queue, u)
}

// seeded returns a copy of the set, whose first members are the seeds, without the pieces that hold none of them.
func (p *pieceFinder) seeded(ctx context.Context, set []graph.Node, seeds int) ([]graph.Node, error) {
	defer p.markAll(set, outside)
	p.markAll(set, unseen)
	p.queue = p.queue[:0]
	for _, u := range set[:seeds] {
		p.enqueue(u)
	}
	for next := 0; next < len(p.queue) && len(p.queue) < len(set); next++ {
		if next%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		p.enqueueNeighbors(p.queue[next])
	}
	return slices.DeleteFunc(slices.Clone(set), func(u graph.Node) bool { return p.marks[u] == unseen }), nil
}

// split returns the pieces of a set, in the order of their first nodes. Each starts with that node.
func (p *pieceFinder) split(ctx context.Context, set []graph.Node) (pieces [][]graph.Node, err error) {
	defer p.markAll(set, outside)
	p.markAll(set, unseen)
	p.queue = p.queue[:0]
	next := 0
	for _, first := range set {
		if p.marks[first] != unseen {
			continue
		}
		start := next
		for p.enqueue(first); next < len(p.queue); next++ {
			if next%checkEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			p.enqueueNeighbors(p.queue[next])
		}
		pieces = append(pieces, slices.Clone(p.queue[start:]))
	}
	return pieces, nil
}

func (p *pieceFinder) enqueueNeighbors(u graph.Node) {
	for _, v := range p.g.Neighbors(u) {
		if p.marks[v] == unseen {
			p.enqueue(v)
		}
	}
}
