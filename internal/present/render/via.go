package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/wording"
)

// TypeCount is how many nodes a type has.
type TypeCount struct {
	Name  string
	Nodes int
}

// CountTypes returns the types of g in order. It reads every label, unless there are none.
func CountTypes(g *graph.Graph) []TypeCount {
	names := g.Types()
	if names == nil {
		return nil
	}
	counts := mapped(names, func(name string) TypeCount { return TypeCount{Name: name} })
	for u := range graph.Node(g.NumNodes()) {
		if at := slices.Index(names, g.TypeOf(u)); at >= 0 {
			counts[at].Nodes++
		}
	}
	return counts
}

// Population counts the nodes that could be members of r, and names them in the plural.
func Population(g *graph.Graph, r *cluster.Result) (count int, noun string) {
	if r.Type == "" {
		return g.NumNodes(), "nodes"
	}
	return CountTypes(g)[slices.Index(g.Types(), r.Type)].Nodes, r.Type + " nodes"
}

// DescribeVia counts the linking nodes by type, as in "5 other nodes (3 device, 2 ip)".
func DescribeVia(g *graph.Graph, via []graph.Node) string {
	if len(via) == 0 {
		return "no other node"
	}
	counts := map[string]int{}
	for _, u := range via {
		counts[g.TypeOf(u)]++
	}
	var parts []string
	for _, name := range g.Types() {
		if counts[name] > 0 {
			parts = append(parts, fmt.Sprint(counts[name], " ", name))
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
	rows := make([][]graph.Node, len(r.Members))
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
func (p *Printer) typeFacts(types []TypeCount) []fact {
	if len(types) == 0 {
		return nil
	}
	if p.style.Format.isJSON() {
		list := appendJSONList(nil, types, func(dst []byte, t TypeCount) []byte {
			return fmt.Appendf(dst, `{"name":%s,"nodes":%d}`, appendJSONString(nil, t.Name), t.Nodes)
		})
		return []fact{{name: "types", value: value{kind: kindLiteral, text: string(list)}}}
	}
	counts := mapped(types, func(t TypeCount) string { return fmt.Sprintf("%s (%d)", t.Name, t.Nodes) })
	return []fact{{"types", "Types of node", text(strings.Join(counts, ", "))}}
}
