package render

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

// A role is a value of the attribute "membership", and how Graphviz is to draw it.
type role struct{ name, shape, style, fill string }

var (
	seedRole     = role{"seed", "doubleoctagon", "filled", "#e69f00"}
	memberRole   = role{"member", "ellipse", "filled", "#a6d5f2"}
	boundaryRole = role{"boundary", "box", "filled,dashed", "#f2f2f2"}
)

// levelFills fade from the smallest level outwards.
var levelFills = [...]string{"#56b4e9", "#7ec5ee", "#a6d5f2", "#c4e3f6", "#e2f1fb"}

// Subgraph returns a cluster and, if asked, its outside neighbours, with the attributes of an export in the named format.
func Subgraph(ctx context.Context, g *graph.Graph, r *cluster.Result, format string, withBoundary bool) (s graphio.Subgraph, err error) {
	s.Nodes = r.Members
	if withBoundary {
		if s.Boundary, err = neighboursOutside(ctx, g, r.Members); err != nil {
			return s, err
		}
	}
	levelOf := map[graph.Node]int32{}
	for i, level := range slices.Backward(r.Levels) {
		for _, u := range level.Members {
			levelOf[u] = int32(i + 1)
		}
	}
	var (
		ranks, levels                      []int32
		degrees                            []float64
		memberships, shapes, styles, fills []string
	)
	for i, u := range slices.Concat(s.Nodes, s.Boundary) {
		is, level := boundaryRole, levelOf[u]
		if i < len(s.Nodes) {
			is, ranks = memberRole, append(ranks, int32(i+1))
			switch {
			case i < len(r.Seeds):
				is = seedRole
			case level > 0:
				is.fill = levelFills[min(int(level), len(levelFills))-1]
			case r.Levels != nil:
				is.fill = "#ffffff"
			}
		}
		degrees, levels, memberships = append(degrees, g.Degree(u)), append(levels, level), append(memberships, is.name)
		shapes, styles, fills = append(shapes, is.shape), append(styles, is.style), append(fills, is.fill)
	}
	s.Attributes = []graphio.Attribute{
		{Name: "score", Reals: r.Scores}, {Name: "rank", Integers: ranks}, {Name: "membership", Texts: memberships}, {Name: "degree", Reals: degrees},
	}
	if r.Levels != nil {
		s.Attributes = append(s.Attributes, graphio.Attribute{Name: "level", Integers: levels})
	}
	if format == "dot" {
		s.Attributes = append(s.Attributes, []graphio.Attribute{
			{Name: "shape", Texts: shapes}, {Name: "style", Texts: styles}, {Name: "fillcolor", Texts: fills},
		}...)
	}
	return s, nil
}

// neighboursOutside returns them in the order of their numbers.
func neighboursOutside(ctx context.Context, g *graph.Graph, members []graph.Node) (outside []graph.Node, err error) {
	seen := make(map[graph.Node]bool, len(members))
	for _, u := range members {
		seen[u] = true
	}
	for _, u := range members {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for v := range g.Arcs(u) {
			if !seen[v] {
				seen[v], outside = true, append(outside, v)
			}
		}
	}
	slices.Sort(outside)
	return outside, nil
}
