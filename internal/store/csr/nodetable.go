package csr

import (
	"sync"

	"golang.org/x/text/unicode/norm"
)

// NodeTable holds names and attributes for some nodes, a row each. No index stores it.
type NodeTable struct {
	Nodes []uint32
	// Names is nil if the table has none.
	Names []string
	// Columns names the attributes, and Values has a column for each.
	Columns []string
	Values  [][]string
	// RowOf has an entry per node of the graph: its row from 1, or 0 if it has none.
	RowOf []uint32

	indexed sync.Once
	byName  map[string][]uint32

	// censuses holds a function that returns the *Census of each type that was asked for.
	censuses sync.Map
}

// Census counts the nodes of one type, or of the whole graph, and the values that they have for each attribute.
type Census struct {
	Nodes      int
	Categories []map[string]int
}

// Census returns what take makes of the named type. Only the first call for a type takes it.
func (t *NodeTable) Census(typeName string, take func() *Census) *Census {
	once, _ := t.censuses.LoadOrStore(typeName, sync.OnceValue(take))
	return once.(func() *Census)()
}

// Cell returns what one of the table's columns holds for u, or "".
func (t *NodeTable) Cell(column []string, u uint32) string {
	if row := t.RowOf[u]; row > 0 && column != nil {
		return column[row-1]
	}
	return ""
}

// Named returns the nodes whose name equals the given one in Unicode NFC. The table may be nil.
func (t *NodeTable) Named(name string) []uint32 {
	if t == nil {
		return nil
	}
	t.indexed.Do(func() {
		t.byName = make(map[string][]uint32, len(t.Names))
		for row, name := range t.Names {
			if key := norm.NFC.String(name); key != "" {
				t.byName[key] = append(t.byName[key], t.Nodes[row])
			}
		}
	})
	return t.byName[norm.NFC.String(name)]
}

// WithTable returns a graph that shares the arrays of g and has the table.
func (g *Graph) WithTable(t *NodeTable) *Graph {
	return &Graph{
		Rows: g.Rows, Plan: g.Plan, Volume: g.Volume, Connected: g.Connected, Components: g.Components, Labels: g.Labels,
		PreferredType: g.PreferredType, Similarities: g.Similarities, Motif: g.Motif, Index: g.Index, VerifyIndex: g.VerifyIndex, Release: g.Release, Table: t,
		Directed: g.Directed, Base: g.Base, Layers: g.Layers,
	}
}
