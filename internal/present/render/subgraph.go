package render

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/ppr"
)

// A nodeRole is a value of the attribute "membership", and how Graphviz is to draw it.
type nodeRole struct{ name, shape, style, fill string }

var (
	seedRole     = nodeRole{"seed", "doubleoctagon", "filled", "#e69f00"}
	memberRole   = nodeRole{"member", "ellipse", "filled", "#a6d5f2"}
	viaRole      = nodeRole{"via", "diamond", "filled", "#d9d9d9"}
	boundaryRole = nodeRole{"boundary", "box", "filled,dashed", "#f2f2f2"}
)

// levelFills fade from the smallest level outwards.
var levelFills = [...]string{"#56b4e9", "#7ec5ee", "#a6d5f2", "#c4e3f6", "#e2f1fb"}

// Subgraph returns a cluster and, if asked, its outside neighbours, with the attributes of an export in the named format.
func Subgraph(ctx context.Context, g *graph.Graph, r *cluster.Result, format string, withBoundary bool) (s graphio.Subgraph, err error) {
	members := len(r.Members)
	s.Nodes = slices.Concat(r.Members, r.Via)
	if withBoundary {
		if s.Boundary, err = cluster.NearMisses(ctx, g, s.Nodes, g.NumNodes()); err != nil {
			return s, err
		}
		slices.Sort(s.Boundary)
	}
	levelOf := map[graph.Node]int32{}
	for i, level := range slices.Backward(r.Levels) {
		for _, u := range slices.Concat(level.Members, level.Via) {
			levelOf[u] = int32(i + 1)
		}
	}
	isSeed := map[graph.Node]bool{}
	for _, u := range r.Seeds {
		isSeed[u] = true
	}
	var levels []int32
	var roles []nodeRole
	nodes := slices.Concat(s.Nodes, s.Boundary)
	for i, u := range nodes {
		role, level := boundaryRole, levelOf[u]
		if i < len(s.Nodes) {
			role = memberRole
			switch {
			case isSeed[u]:
				role = seedRole
			case i >= members:
				role = viaRole
			case level > 0:
				role.fill = levelFills[min(int(level), len(levelFills))-1]
			case r.Levels != nil:
				role.fill = "#ffffff"
			}
		}
		levels = append(levels, level)
		roles = append(roles, role)
	}
	s.Attributes = standingAttributes(g, nodes, roles, r.Scores, members)
	if r.Levels != nil {
		s.Attributes = append(s.Attributes, graphio.Attribute{Name: "level", Integers: levels})
	}
	s.Attributes = append(s.Attributes, typeAttributes(g, nodes)...)
	if r.Kept != nil {
		s.Attributes = append(s.Attributes, graphio.Attribute{Name: "mark", Texts: mapped(nodes, func(u graph.Node) string { return string(r.MarkOf(u)) })})
	}
	s.Attributes = append(s.Attributes, styleAttributes(roles, format)...)
	return s, nil
}

// RankingSubgraph returns the nodes of a ranking, with the attributes of an export in the named format. Seeds that it does not
// list come last, and have no score and no rank.
func RankingSubgraph(g *graph.Graph, r *ppr.Ranking, format string) graphio.Subgraph {
	nodes, isSeed := RankedWithSeeds(r)
	roles := mapped(nodes, func(u graph.Node) nodeRole {
		if isSeed[u] {
			return seedRole
		}
		return memberRole
	})
	attributes := slices.Concat(standingAttributes(g, nodes, roles, r.Scores, len(r.Nodes)), typeAttributes(g, nodes), styleAttributes(roles, format))
	return graphio.Subgraph{Nodes: nodes, Attributes: attributes}
}

// RankedWithSeeds returns the nodes that a ranking lists, and then its other seeds.
func RankedWithSeeds(r *ppr.Ranking) (nodes []graph.Node, isSeed map[graph.Node]bool) {
	listed := map[graph.Node]bool{}
	for _, u := range r.Nodes {
		listed[u] = true
	}
	nodes, isSeed = slices.Clone(r.Nodes), map[graph.Node]bool{}
	for _, seed := range r.Seeds {
		if !listed[seed.Node] && !isSeed[seed.Node] {
			nodes = append(nodes, seed.Node)
		}
		isSeed[seed.Node] = true
	}
	return nodes, isSeed
}

// standingAttributes are those of every export. Only the first nodes are ranked.
func standingAttributes(g *graph.Graph, nodes []graph.Node, roles []nodeRole, scores []float64, ranked int) []graphio.Attribute {
	return []graphio.Attribute{
		{Name: "score", Reals: scores},
		{Name: "rank", Integers: mapped(positions(ranked), func(i int) int32 { return int32(i + 1) })},
		{Name: "membership", Texts: mapped(roles, func(role nodeRole) string { return role.name })},
		{Name: "degree", Reals: mapped(nodes, g.Degree)},
	}
}

func typeAttributes(g *graph.Graph, nodes []graph.Node) []graphio.Attribute {
	if len(g.Types()) == 0 {
		return nil
	}
	return []graphio.Attribute{{Name: "type", Texts: mapped(nodes, g.TypeOf)}}
}

func styleAttributes(roles []nodeRole, format string) []graphio.Attribute {
	if format != "dot" {
		return nil
	}
	return []graphio.Attribute{
		{Name: "shape", Texts: mapped(roles, func(role nodeRole) string { return role.shape })},
		{Name: "style", Texts: mapped(roles, func(role nodeRole) string { return role.style })},
		{Name: "fillcolor", Texts: mapped(roles, func(role nodeRole) string { return role.fill })},
	}
}
