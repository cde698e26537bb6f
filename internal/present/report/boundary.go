package report

import (
	"context"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

// boundary is how a set meets the rest of the graph.
type boundary struct {
	// members are in the order of the ranking, and important are the same with those that matter most first.
	members, important []graph.Node
	// via marks the members of the set that are not of the type asked for.
	seeds, via map[graph.Node]bool
	// badges has those of the marked nodes, and of the one to ask about.
	badges map[graph.Node]string
	// inside[i] is the share of member i's weight that goes to other members.
	inside []float64
	// outsiders are all the neighbours of the set, the nearest misses first.
	outsiders []outsider
}

type outsider struct {
	node graph.Node
	// weight adds up its edges into the set. The heaviest of them goes to the member anchor.
	weight, heaviest float64
	anchor           graph.Node
}

func findBoundary(ctx context.Context, g *graph.Graph, seeds, members []graph.Node) (*boundary, error) {
	important, err := cluster.KeyMembers(ctx, g, members, nil, len(members))
	if err != nil {
		return nil, err
	}
	misses, err := cluster.NearMisses(ctx, g, members, g.NumNodes())
	if err != nil {
		return nil, err
	}
	b := &boundary{
		members: members, important: important, seeds: map[graph.Node]bool{},
		inside: make([]float64, len(members)), outsiders: make([]outsider, len(misses)),
	}
	for _, u := range seeds {
		b.seeds[u] = true
	}
	outside := make(map[graph.Node]*outsider, len(misses))
	for i, u := range misses {
		b.outsiders[i].node, outside[u] = u, &b.outsiders[i]
	}
	// Of equal edges, that to the more important member anchors an outsider, so that few members are drawn as anchors only.
	shares := make(map[graph.Node]float64, len(members))
	for _, u := range important {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var stays, leaves float64
		for v, weight := range g.Arcs(u) {
			o := outside[v]
			if o == nil {
				stays += weight
				continue
			}
			leaves += weight
			o.weight += weight
			if weight > o.heaviest {
				o.heaviest, o.anchor = weight, u
			}
		}
		if stays > 0 {
			shares[u] = stays / (stays + leaves)
		}
	}
	for i, u := range members {
		b.inside[i] = shares[u]
	}
	return b, nil
}
