package graph

import (
	"slices"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// Types lists the types of node, in the order in which they were declared. Most graphs have none. The label of a node
// with a type is that type's prefix and then the node's bare id, as in account:7.
func (g *Graph) Types() (names []string) {
	for _, t := range csr.Of(g).Labels.Types {
		if !slices.Contains(names, t.Name) {
			names = append(names, t.Name)
		}
	}
	return names
}

// TypeOf returns the type of u, or "" if it has none.
func (g *Graph) TypeOf(u Node) string { return csr.Of(g).Labels.TypeOf(u) }

// typeOptions names the argument of [Graph.WithPreferredType] in errors.
type typeOptions struct {
	Type string `option:"type"`
}

// WithPreferredType returns a view of g in which [Graph.Lookup] takes a bare id that several types have for that of the
// named type. The two share their memory, so closing one closes both. If the name is empty, the result is g itself.
// A type that g lacks is an *[OptionError].
func (g *Graph) WithPreferredType(name string) (*Graph, error) {
	if name == "" || name == csr.Of(g).PreferredType {
		return g, nil
	}
	switch types := g.Types(); {
	case len(types) == 0:
		return nil, option.Errorf[typeOptions]("Type", "the graph has no types of node, so --type %q cannot be applied; "+
			"read it with --source-type and --target-type, or with --bipartite", name)
	case !slices.Contains(types, name):
		return nil, option.Errorf[typeOptions]("Type", "the graph has no type %q; --type takes %s", name, quoteAll(types, " or "))
	}
	view := csr.Of(g).WithTable(csr.Of(g).Table)
	view.PreferredType = name
	return (*Graph)(csr.Seal(view)), nil
}

// withBareID returns the nodes that have this id within their types, or only that of the preferred type if it has one.
func (g *Graph) withBareID(id string) (nodes []Node) {
	arrays := csr.Of(g)
	for _, t := range arrays.Labels.Types {
		u, found := g.lookupSpellings(t.Prefix, id)
		switch {
		case !found || g.TypeOf(u) != t.Name:
		case t.Name == arrays.PreferredType:
			return []Node{u}
		default:
			nodes = append(nodes, u)
		}
	}
	return nodes
}

// Types is like [Graph.Types].
func (d *Digraph) Types() []string { return d.shared().Types() }

// TypeOf is like [Graph.TypeOf].
func (d *Digraph) TypeOf(u Node) string { return d.shared().TypeOf(u) }

// WithPreferredType is like [Graph.WithPreferredType].
func (d *Digraph) WithPreferredType(name string) (*Digraph, error) {
	view, err := d.shared().WithPreferredType(name)
	if err != nil {
		return nil, err
	}
	return (*Digraph)(csr.SealArcs(csr.Of(view))), nil
}
