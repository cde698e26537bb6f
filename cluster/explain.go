package cluster

import (
	"cmp"
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/route"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// Explanation says how one node stands to a cluster.
type Explanation struct {
	Node   graph.Node
	Member bool
	// Rank counts from 1: first [Result.Members], then the outsiders in the order of [Result.Profile]. It is 0 for an
	// outsider that the profile lacks, and so for every outsider unless [Options.Profile] was set. Under
	// [Options.Type], only nodes of that type have a rank.
	Rank int
	// InsideShare is the share of the node's weight that goes to members, and 0 if it has no edge.
	InsideShare float64
	// Importance is the weight that goes to members, times InsideShare. [KeyMembers] orders by it.
	Importance float64
	// Ties are all the node's edges to members, strongest first, and equal ones by rank.
	Ties []Tie
	// Connected says that some path joins the node to a seed.
	Connected bool
	// Path runs from a seed to the node, and is the one that a random walk from the seeds is likeliest to take. That of
	// a seed is the seed alone. It is nil if the node is not connected, or if the search gave up before it found any.
	Path []graph.Node
	// GaveUp says that the search stopped at its limit of about two million edges, so a likelier path may exist.
	GaveUp bool
	// Via says that the node is in [Result.Via], and so in the cluster but no member. For InsideShare, Importance and Ties,
	// such nodes count as members do, and rank after them.
	Via bool
	// Mark is the node's own mark, if it has one. That alone then decided whether it is in, and a rejected node has no Rank.
	Mark Mark
}

// Tie is an edge to a member.
type Tie struct {
	Node   graph.Node
	Weight float64
	// Layers hold the edge, if the graph has any. [graph.Graph.LayerNames] names them.
	Layers graph.LayerSet
}

// pathArcs bounds the search for a path.
const pathArcs = 1 << 21

// Explainer explains any number of nodes against one cluster. It is safe for concurrent use.
type Explainer struct {
	g      *graph.Graph
	result *Result
	ranks  map[graph.Node]int
	// places counts from 1 through the members and then [Result.Via].
	places map[graph.Node]int
}

// NewExplainer returns an explainer for a cluster that was found in g. The result must not change while it is in use.
func NewExplainer(g *graph.Graph, r *Result) *Explainer {
	ranks := make(map[graph.Node]int, max(len(r.Members), len(r.Profile)))
	for i, u := range r.Members {
		ranks[u] = i + 1
	}
	for _, prefix := range r.Profile {
		if ranks[prefix.Node] == 0 {
			ranks[prefix.Node] = len(ranks) + 1
		}
	}
	places := make(map[graph.Node]int, len(r.Members)+len(r.Via))
	for i, u := range slices.Concat(r.Members, r.Via) {
		places[u] = i + 1
	}
	return &Explainer{g, r, ranks, places}
}

// Explain explains a member or an outsider. It reads the node's edges and those between it and the seeds, not the graph.
func (e *Explainer) Explain(ctx context.Context, u graph.Node) (_ *Explanation, err error) {
	arrays := csr.Of(e.g)
	defer fault.Catch(&err, fault.Watch(arrays.FromIndex()))
	if err := checkNodes(e.g, u); err != nil {
		return nil, err
	}
	via := e.places[u] > len(e.result.Members)
	x := &Explanation{Node: u, Member: e.isInside(u) && !via, Via: via, Rank: e.ranks[u], Ties: e.tiesOf(u), Mark: e.result.MarkOf(u)}
	own := standingOf(e.g, u, e.isInside)
	x.InsideShare, x.Importance = own.share(), own.importance()
	seeds := e.result.Seeds
	x.Connected = slices.ContainsFunc(seeds, func(seed graph.Node) bool { return arrays.ComponentOf[seed] == arrays.ComponentOf[u] })
	switch {
	case slices.Contains(seeds, u):
		x.Path = []graph.Node{u}
	case x.Connected:
		x.Path, x.GaveUp, err = route.Likeliest(ctx, arrays, seeds, e.result.SeedWeights, u, pathArcs)
		if err != nil {
			return nil, err
		}
	}
	return x, nil
}

func (e *Explainer) isInside(u graph.Node) bool { return e.places[u] != 0 }

func (e *Explainer) tiesOf(u graph.Node) (ties []Tie) {
	for v, weight := range e.g.Arcs(u) {
		if e.isInside(v) {
			ties = append(ties, Tie{v, weight, e.g.LayersOf(u, v)})
		}
	}
	slices.SortFunc(ties, func(a, b Tie) int {
		return cmp.Or(cmp.Compare(b.Weight, a.Weight), cmp.Compare(e.places[a.Node], e.places[b.Node]))
	})
	return ties
}
