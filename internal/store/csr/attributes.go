package csr

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/wording"
)

// Column is one attribute of a [NodeTable].
type Column struct {
	Name   string
	table  *NodeTable
	values []string
}

// Of returns the value of u, or "".
func (c Column) Of(u uint32) string { return c.table.Cell(c.values, u) }

// OfEach returns a list that is parallel to the nodes.
func (c Column) OfEach(nodes []uint32) []string {
	values := make([]string, len(nodes))
	for i, u := range nodes {
		values[i] = c.Of(u)
	}
	return values
}

// Choose returns the named attributes, each once. The table may be nil.
func (t *NodeTable) Choose(names []string) (chosen []Column, err error) {
	if t == nil {
		return nil, wording.Errorf("--attributes needs a table of nodes; give one with --nodes")
	}
	if len(t.Columns) == 0 {
		return nil, wording.Errorf("the table of --nodes has no columns besides the ids and the names; leave --attributes out")
	}
	for i, name := range names {
		at := slices.Index(t.Columns, name)
		if at < 0 {
			return nil, wording.Errorf("--attributes names %s, which is no attribute; besides the ids and any names, the table has %s",
				wording.Excerpt(name), t.listColumns())
		}
		if !slices.Contains(names[:i], name) {
			chosen = append(chosen, Column{name, t, t.Values[at]})
		}
	}
	return chosen, nil
}

func (t *NodeTable) listColumns() string {
	quoted := make([]string, len(t.Columns))
	for i, name := range t.Columns {
		quoted[i] = strconv.Quote(name)
	}
	return strings.Join(quoted, ", ")
}

// AttributesOf maps the name of each column to its values for the nodes. It is nil if there are no columns.
func AttributesOf(columns []Column, nodes []uint32) map[string][]string {
	if columns == nil {
		return nil
	}
	attributes := make(map[string][]string, len(columns))
	for _, c := range columns {
		attributes[c.Name] = c.OfEach(nodes)
	}
	return attributes
}
