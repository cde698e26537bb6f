package write

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/graph"
)

// Kind is the type of an attribute, by its name in GraphML.
type Kind string

// The kinds of attribute.
const (
	Integer Kind = "int"
	Real    Kind = "double"
	Text    Kind = "string"
)

// Attribute is a property of nodes.
type Attribute struct {
	Name string
	Kind Kind
	// Value spells the value of the i-th node of the subgraph. It is empty if the node has none.
	Value func(i int) string
	// title, if set, is shown in place of Name by the formats that take any text for one.
	title string
}

func (a Attribute) shownName() string { return cmp.Or(a.title, a.Name) }

// SpellReal returns the value of a [Real] attribute, which is none for NaN and the infinities.
func SpellReal(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// values yields the attributes that u has.
func (d *Document) values(u graph.Node) iter.Seq2[Attribute, string] {
	return func(yield func(Attribute, string) bool) {
		for _, a := range d.attributes {
			if value := a.Value(int(d.number(u)) - 1); value != "" && !yield(a, value) {
				return
			}
		}
	}
}

// addNodeNames gives the nodes their names, if the graph has any. Where numbers stand for the labels, "name" is for those.
func (d *Document) addNodeNames() {
	if !d.graph.HasNames() {
		return
	}
	key := "name"
	if d.Numbered != "" {
		key = "display_name"
	}
	name := func(i int) string { return d.caption(d.order[i]) }
	d.attributes = append(slices.Clip(d.attributes), Attribute{Name: key, Kind: Text, Value: name})
}

// caption is what a viewer shows for u, before escaping.
func (d *Document) caption(u graph.Node) string {
	if !d.graph.HasNames() {
		return d.name(u)
	}
	name := d.graph.Name(u)
	if d.canHold(name) {
		return name
	}
	return d.escaped(name)
}
