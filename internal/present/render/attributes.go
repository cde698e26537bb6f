package render

import (
	"maps"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/record"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// attributeWidth holds the first values of an attribute in a table of clusters.
const attributeWidth = 24

// ownColumns are the names that rows of nodes can have, or that their readers look for. An attribute avoids them all, so
// that its column has one name whatever the command and the flags.
var ownColumns = []string{
	"adjusted", "ask", "cluster", "cluster_conductance", "conductance", "degree", "error", "mark", "members", "motif", "name", "neighbors",
	"node", "normalized", "p_value", "ppr", "rank", "seed", "seeds", "size", "via",
}

// ShowAttributes adds these columns of the node table to the records and rows that are started afterwards.
func (p *Printer) ShowAttributes(columns []csr.Column) { p.attributes = columns }

// AttributeColumn returns the name of the column for an attribute, in a row for one node.
func AttributeColumn(name string) string {
	key := strings.ToLower(name)
	if slices.Contains(ownColumns, key) || strings.HasPrefix(key, record.AttributePrefix) {
		return record.AttributePrefix + name
	}
	return name
}

// userColumn returns a column whose name comes from the user's data, and so needs the escapes of a cell.
func (p *Printer) userColumn(name string, width int) column {
	switch format := p.style.Format; {
	case format.isJSON():
		quoted := appendJSONString(nil, name)
		name = string(quoted[1 : len(quoted)-1])
	case format != Parquet:
		name = string(p.appendText(nil, Printable(name))) // A header is one line.
	}
	return textColumn(name, width)
}

// withAttributes adds a last column for each attribute. The nodes are as for [withName].
func withAttributes[R any](p *Printer, g *graph.Graph, fields []field[R], nodes []graph.Node, of func(R) graph.Node) []field[R] {
	for _, a := range p.attributes {
		width := widest(len(nodes), func(i int) string { return a.Of(nodes[i]) })
		if nodes == nil {
			width = sampleWidth(g, func(_ *graph.Graph, u graph.Node) string { return a.Of(u) })
		}
		name := AttributeColumn(a.Name)
		if slices.ContainsFunc(fields, func(f field[R]) bool { return f.name == name }) {
			name = record.AttributePrefix + name
		}
		fields = append(fields, valued(p.userColumn(name, width), func(row R) value { return text(a.Of(of(row))) }))
	}
	return fields
}

// attributeLists returns a column for each attribute, in rows that list members. A row whose list is nil has no cell.
func attributeLists[R any](p *Printer, of func(R, csr.Column) []string) (fields []field[R]) {
	for _, a := range p.attributes {
		name := record.AttributePrefix + a.Name
		if p.ForPeople() {
			name = AttributeColumn(a.Name)
		}
		c := p.userColumn(name, attributeWidth)
		c.holds = listsOf(textType)
		fields = append(fields, field[R]{c, func(p *Printer, row R) {
			if values := of(row, a); values != nil {
				p.putTexts(values)
			} else {
				p.put(absent)
			}
		}})
	}
	return fields
}

// attributeFields hold the attributes of a record: as one object in JSON, and otherwise as a column each.
func (p *Printer) attributeFields() []field[*cluster.Record] {
	if p.attributes == nil || !p.style.Format.isJSON() {
		return attributeLists(p, func(r *cluster.Record, a csr.Column) []string { return r.Attributes[a.Name] })
	}
	return []field[*cluster.Record]{{column{name: "attributes"}, func(p *Printer, r *cluster.Record) {
		if r.Attributes == nil {
			p.put(absent)
			return
		}
		p.cell = appendJoined(append(p.cell, '{'), slices.Sorted(maps.Keys(r.Attributes)), ',', func(dst []byte, name string) []byte {
			return appendJSONStrings(append(appendJSONString(dst, name), ':'), r.Attributes[name])
		})
		p.cell = append(p.cell, '}')
		p.endCell()
	}}}
}

// attributedRecord is the record of r in the printer's style, with the printer's attributes.
func (p *Printer) attributedRecord(g *graph.Graph, r *cluster.Result) *cluster.Record {
	made := p.style.recordOf(g, r)
	made.Attributes = csr.AttributesOf(p.attributes, r.Members)
	return made
}
