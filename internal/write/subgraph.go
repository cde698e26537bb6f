package write

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// Subgraph is some nodes with their attributes.
type Subgraph struct {
	Nodes []graph.Node
	// Inner counts the leading nodes whose edges are written. Those among the rest are not.
	Inner      int
	Attributes []Attribute
	// RawLabels is as in [Options].
	RawLabels bool
}

// NewSubgraph plans the writing of a part of g, at a cost that follows the volume of its inner nodes. If the format cannot
// hold a label, nodes are numbered and get the attribute "name", which is the label in Go's escapes.
func NewSubgraph(ctx context.Context, g *graph.Graph, format Format, s Subgraph) (*Document, error) {
	d := &Document{
		ctx: ctx, graph: g, format: format, weighted: csr.Of(g).Uniform != 1, directed: csr.Of(g).Directed, options: Options{RawLabels: s.RawLabels},
		order: s.Nodes, inner: s.Inner, sparse: make(map[graph.Node]uint32, len(s.Nodes)), attributes: s.Attributes,
	}
	for u := range d.nodes() {
		if int(u) >= g.NumNodes() {
			return nil, fmt.Errorf("the graph has no node number %d", u)
		}
		if d.sparse[u] != 0 {
			return nil, fmt.Errorf("node %s is listed twice; list each node once", wording.Excerpt(g.Label(u)))
		}
		d.sparse[u] = uint32(len(d.sparse) + 1)
	}
	if format.edgesOnly {
		if d.chooseNames(); d.Numbered != "" {
			return nil, fmt.Errorf("%s; write GraphML or GML", d.Numbered)
		}
		d.Dropped = d.countEdgeless()
		return d, ctx.Err()
	}
	if err := d.checkAttributes(); err != nil {
		return nil, err
	}
	if d.chooseNames(); d.Numbered != "" {
		d.attributes = append(slices.Clip(d.attributes), Attribute{Name: "name", Kind: Text, Value: func(i int) string { return d.escaped(g.Label(s.Nodes[i])) }})
	}
	d.addNodeNames()
	d.addNodeTable()
	return d, ctx.Err()
}

// countEdgeless counts the nodes that no written edge touches.
func (d *Document) countEdgeless() int {
	touched := map[graph.Node]bool{}
	for e := range d.edges() {
		touched[e.from], touched[e.to] = true, true
	}
	return len(d.order) - len(touched)
}

// escaped spells a label so that the format holds it: as it is, if it can and has no backslash to be taken for an escape.
func (d *Document) escaped(label string) string {
	if d.canHold(label) && !strings.Contains(label, `\`) {
		return label
	}
	quoted := strconv.Quote(label)
	text := strings.NewReplacer(`\\`, `\x5c`, `\"`, `\x22`, "[", `\x5b`, "(", `\x28`).Replace(quoted[1 : len(quoted)-1])
	if len(text) > maxDOTString && !d.format.holds(text) {
		return strings.ToValidUTF8(text[:maxDOTString-3], "") + "..."
	}
	return text
}

func (d *Document) checkAttributes() error {
	taken := []string{"id", "label", "name", "weight"}
	for _, a := range d.attributes {
		if !isIdentifier(a.Name) || slices.Contains(taken, a.Name) {
			return fmt.Errorf("cannot name an attribute %q; use letters, then digits or _ too, and none of %s", a.Name, strings.Join(taken, ", "))
		}
		taken = append(taken, a.Name)
		for i := 0; a.Kind == Text && i < len(d.order); i++ {
			if value := a.Value(i); value != "" && !d.canHold(value) {
				return fmt.Errorf("%s output cannot hold the %s %s; choose another format", d.format.Title, a.Name, wording.Excerpt(value))
			}
		}
	}
	return nil
}

// isIdentifier accepts what GML takes for a key.
func isIdentifier(name string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	return name != "" && strings.Contains(letters, name[:1]) && strings.Trim(name, letters+"0123456789_") == ""
}
