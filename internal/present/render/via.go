package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/sweep"
)

// WholeSet returns r as if no type had been asked for: the linking nodes follow the members, and every size counts them.
// Only the members have scores.
func WholeSet(r *cluster.Result) *cluster.Result {
	if r.Via == nil {
		return r
	}
	whole := *r
	whole.Members, whole.Via = slices.Concat(r.Members, r.Via), nil
	whole.Size = len(whole.Members)
	whole.Levels = slices.Clone(r.Levels)
	for i := range whole.Levels {
		level := &whole.Levels[i]
		level.Members, level.Via = slices.Concat(level.Members, level.Via), nil
		level.Size = len(level.Members)
	}
	whole.Profile = slices.Clone(r.Profile)
	for i := range whole.Profile {
		whole.Profile[i].Size = i + 1
	}
	if r.Unrefined == r.Score {
		whole.Unrefined = whole.Score
	} else if size := prefixWith(r.Profile, r.Unrefined); size > 0 {
		whole.Unrefined.Size = size
	}
	return &whole
}

// prefixWith returns the length of the prefix that has the volume of s, or 0.
func prefixWith(profile []cluster.Prefix, s sweep.Score) int {
	const rounding = 1e-12
	return 1 + slices.IndexFunc(profile, func(p cluster.Prefix) bool { return p.Volume >= s.Volume*(1-rounding) })
}

// Population counts the nodes that could be members of r, and names them in the plural.
func Population(g *graph.Graph, r *cluster.Result) (count int, noun string) {
	if r.Via == nil || len(r.Members) == 0 {
		return g.NumNodes(), "nodes"
	}
	name := typeName(g, r.Members[0])
	at := slices.IndexFunc(g.Types(), func(t graph.NodeType) bool { return t.Name == name })
	return g.Types()[at].Nodes, name + " nodes"
}

// DescribeVia counts the linking nodes by type, as in "5 other nodes (3 device, 2 ip)".
func DescribeVia(g *graph.Graph, via []graph.Node) string {
	if len(via) == 0 {
		return "no other node"
	}
	counts := map[string]int{}
	for _, u := range via {
		counts[typeName(g, u)]++
	}
	var parts []string
	for _, t := range g.Types() {
		if counts[t.Name] > 0 {
			parts = append(parts, fmt.Sprint(counts[t.Name], " ", t.Name))
		}
	}
	if untyped := counts[""]; untyped > 0 {
		parts = append(parts, fmt.Sprint(untyped, " of no type"))
	}
	return fmt.Sprintf("%s (%s)", wording.Count(int64(len(via)), "other node"), strings.Join(parts, ", "))
}

func linkedBy(g *graph.Graph, r *cluster.Result) value {
	if r.Via == nil {
		return absent
	}
	return text(DescribeVia(g, r.Via))
}

// viaOfMembers returns the linking nodes that each member has an edge to. The first member also gets those that touch
// no member, so that the rows hold the whole set.
func viaOfMembers(g *graph.Graph, r *cluster.Result) [][]graph.Node {
	rowOf := make(map[graph.Node]int, len(r.Members))
	for i, u := range r.Members {
		rowOf[u] = i
	}
	rows := make([][]graph.Node, max(len(r.Members), 1))
	for _, link := range r.Via {
		listed := false
		for u := range g.Arcs(link) {
			if i, isMember := rowOf[u]; isMember {
				rows[i], listed = append(rows[i], link), true
			}
		}
		if !listed {
			rows[0] = append(rows[0], link)
		}
	}
	return rows
}

// typeFacts lists the types of node with their counts. It is empty for a graph that has none.
func (p *Printer) typeFacts(types []graph.NodeType) []fact {
	if len(types) == 0 {
		return nil
	}
	if p.style.Format.isJSON() {
		list := appendJSONList(nil, types, func(dst []byte, t graph.NodeType) []byte {
			return fmt.Appendf(dst, `{"name":%s,"nodes":%d}`, appendJSONString(nil, t.Name), t.Nodes)
		})
		return []fact{{name: "types", value: value{kind: kindLiteral, text: string(list)}}}
	}
	counts := mapped(types, func(t graph.NodeType) string { return fmt.Sprintf("%s (%d)", t.Name, t.Nodes) })
	return []fact{{"types", "Types of node", text(strings.Join(counts, ", "))}}
}
