package render

import (
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

// Nodes writes a row for each node.
func (p *Printer) Nodes(g *graph.Graph, all []graph.Node) error {
	nodes := all[:p.shown(len(all))]
	width := widest(len(nodes), func(i int) string { return borrowLabel(g, nodes[i]) })
	fields := []field[graph.Node]{
		valued(textColumn("node", width), func(u graph.Node) value { return text(borrowLabel(g, u)) }),
		numeric("degree", g.Degree),
		valued(column{name: "neighbors", width: len("neighbors"), holds: integerType}, func(u graph.Node) value { return count(g.NumNeighbors(u)) }),
	}
	if err := writeRows(p, withNodeTable(p, g, fields, nodes, func(u graph.Node) graph.Node { return u }), nodes); err != nil {
		return err
	}
	p.explainRest(len(all)-len(nodes), "nodes")
	return p.endList()
}

// withNodeTable adds the name of a row's node, and then its attributes.
func withNodeTable[R any](p *Printer, g *graph.Graph, fields []field[R], nodes []graph.Node, of func(R) graph.Node) []field[R] {
	return withAttributes(p, g, withName(p, g, fields, nodes, of), nodes, of)
}

// withName adds the column "name", if g has names: last for programs, and beside the column "node" for people. It is as
// wide as the given nodes need, or a sample of the graph if they are not yet known.
func withName[R any](p *Printer, g *graph.Graph, fields []field[R], nodes []graph.Node, of func(R) graph.Node) []field[R] {
	if !g.HasNames() {
		return fields
	}
	width := widest(len(nodes), func(i int) string { return g.Name(nodes[i]) })
	if nodes == nil {
		width = sampleWidth(g, (*graph.Graph).Name)
	}
	at := len(fields)
	if p.ForPeople() {
		at = 1 + slices.IndexFunc(fields, func(f field[R]) bool { return f.name == "node" })
	}
	return slices.Insert(fields, at, valued(textColumn("name", width), func(row R) value { return text(g.Name(of(row))) }))
}

// displayName returns what stands for u where there is room for one text: its name for people, and its label for programs.
func (p *Printer) displayName(g *graph.Graph, u graph.Node) string {
	if g.HasNames() && p.ForPeople() {
		return g.Name(u)
	}
	return borrowLabel(g, u)
}

// displayNames is displayName for nodes that are given by label or by name.
func (p *Printer) displayNames(g *graph.Graph, given []string) []string {
	if !g.HasNames() {
		return given
	}
	return mapped(given, func(text string) string {
		if u, found := g.Lookup(text); found {
			return p.displayName(g, u)
		}
		return text
	})
}

// expectNames gives records like the expected one the names of their members, if g has names.
func expectNames(g *graph.Graph, expected *cluster.Record) *cluster.Record {
	if g.HasNames() && expected.Members != nil {
		expected.Names = []string{}
	}
	return expected
}
