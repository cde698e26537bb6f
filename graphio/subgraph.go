package graphio

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/internal/write"
)

// Subgraph is a part of a graph, for [WriteSubgraph].
type Subgraph struct {
	// Nodes are written with the edges among them, and Boundary with only the edges to Nodes. No node may come twice.
	Nodes, Boundary []graph.Node
	Attributes      []Attribute
	// RawLabels is as in [WriteOptions].
	RawLabels bool
}

// Attribute gives nodes a value, in the order of a [Subgraph]'s Nodes and then its Boundary. Exactly one list is set, and its
// type is declared in the file. Nodes past its end have no value, nor have those with NaN, an infinity or "".
type Attribute struct {
	// Name is an ASCII letter, then letters, digits or _. The names id, label, name and weight are taken.
	Name     string
	Integers []int32
	Reals    []float64
	Texts    []string
}

// WriteSubgraph writes a part of g as "graphml", "gexf", "dot" or "gml", at a cost that follows the volume of s.Nodes.
// The nodes also get the attributes of g's node table, as numbers where a whole column is. The formats "csv" and "tsv" are
// a table of the edges alone, and refuse a label that they cannot hold.
//
// If another format cannot hold a label, all nodes are numbered from 1 and get the attribute "name": the label, with Go's
// escapes where it needs them. The notes are sentences for the user on that, and on a file with no edges, which [Read] refuses.
func WriteSubgraph(ctx context.Context, w io.Writer, g *graph.Graph, format string, s Subgraph) (notes []string, err error) {
	watcher := fault.Watch(csr.Of(g).FromIndex())
	defer fault.Catch(&err, watcher)
	if names := write.SubgraphNames(); !slices.Contains(names, format) {
		return nil, option.Errorf[WriteOptions]("Format", "cannot write a subgraph as %q; choose one of %s", format, strings.Join(names, ", "))
	}
	part := write.Subgraph{Nodes: slices.Concat(s.Nodes, s.Boundary), Inner: len(s.Nodes), RawLabels: s.RawLabels}
	for _, a := range s.Attributes {
		lengths := []int{len(a.Integers), len(a.Reals), len(a.Texts)}
		if longest := slices.Max(lengths); longest > len(part.Nodes) || longest != lengths[0]+lengths[1]+lengths[2] {
			return nil, fmt.Errorf("attribute %q needs one list, of at most %d values", a.Name, len(part.Nodes))
		}
		part.Attributes = append(part.Attributes, a.spelled())
	}
	document, err := write.NewSubgraph(ctx, g, write.Formats()[slices.Index(write.Names(), format)], part)
	if err != nil {
		return nil, err
	}
	if err := document.Write(watcher.Writer(w)); err != nil {
		return nil, err
	}
	if document.Numbered != "" {
		notes = append(notes, fmt.Sprintf("Numbers stand for the labels, since %s. The attribute \"name\" spells each label.", document.Numbered))
	}
	if document.Guarded {
		notes = append(notes, "In the table of edges, labels that a spreadsheet would take for a formula have a leading '.")
	}
	if document.Dropped > 0 {
		notes = append(notes, fmt.Sprintf("The table of edges lacks %s with no edge to the others; GraphML holds them all.", wording.Count(int64(document.Dropped), "node")))
	}
	if !document.HasEdges() {
		notes = append(notes, "The subgraph has no edges, so other tools can read it but seedcut cannot.")
	}
	return notes, nil
}

func (a Attribute) spelled() write.Attribute {
	switch {
	case len(a.Integers) > 0:
		return attribute(a.Name, write.Integer, a.Integers, func(n int32) string { return strconv.Itoa(int(n)) })
	case len(a.Reals) > 0:
		return attribute(a.Name, write.Real, a.Reals, write.SpellReal)
	}
	return attribute(a.Name, write.Text, a.Texts, func(s string) string { return s })
}

func attribute[T int32 | float64 | string](name string, kind write.Kind, values []T, spell func(T) string) write.Attribute {
	return write.Attribute{Name: name, Kind: kind, Value: func(i int) string {
		if i >= len(values) {
			return ""
		}
		return spell(values[i])
	}}
}
