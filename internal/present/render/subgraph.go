package render

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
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
	var ranks, levels []int32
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
		if i < members {
			ranks = append(ranks, int32(i+1))
		}
		levels = append(levels, level)
		roles = append(roles, role)
	}
	s.Attributes = []graphio.Attribute{
		{Name: "score", Reals: r.Scores},
		{Name: "rank", Integers: ranks},
		{Name: "membership", Texts: mapped(roles, func(role nodeRole) string { return role.name })},
		{Name: "degree", Reals: mapped(nodes, g.Degree)},
	}
	if r.Levels != nil {
		s.Attributes = append(s.Attributes, graphio.Attribute{Name: "level", Integers: levels})
	}
	if len(g.Types()) > 0 {
		s.Attributes = append(s.Attributes, graphio.Attribute{Name: "type", Texts: mapped(nodes, g.TypeOf)})
	}
	if r.Kept != nil {
		s.Attributes = append(s.Attributes, graphio.Attribute{Name: "mark", Texts: mapped(nodes, func(u graph.Node) string { return string(r.MarkOf(u)) })})
	}
	if format == "dot" {
		s.Attributes = append(s.Attributes, []graphio.Attribute{
			{Name: "shape", Texts: mapped(roles, func(role nodeRole) string { return role.shape })},
			{Name: "style", Texts: mapped(roles, func(role nodeRole) string { return role.style })},
			{Name: "fillcolor", Texts: mapped(roles, func(role nodeRole) string { return role.fill })},
		}...)
	}
	return s, nil
}
