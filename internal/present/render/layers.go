package render

import (
	"fmt"
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/wording"
)

// layerFacts are a line for each layer for people, one list of objects in JSON, and three lists in a flat row.
func (p *Printer) layerFacts(layers []graph.Layer) (facts []fact) {
	switch format := p.style.Format; {
	case layers == nil:
		return nil
	case format.isJSON():
		list := appendJSONList(nil, layers, func(dst []byte, l graph.Layer) []byte {
			return fmt.Appendf(dst, `{"name":%s,"edges":%d,"weight":%s}`, appendJSONString(nil, l.Name), l.Edges, appendExact(nil, l.Weight))
		})
		return []fact{{name: "layers", value: value{kind: kindLiteral, text: string(list)}}}
	case !format.isForPeople():
		list := func(name string, of func(graph.Layer) string) fact {
			return fact{name: name, value: text(joinedInCell(mapped(layers, of), ';'))}
		}
		return []fact{
			list("layers", func(l graph.Layer) string { return l.Name }),
			list("layer_edges", func(l graph.Layer) string { return strconv.Itoa(l.Edges) }),
			list("layer_weights", func(l graph.Layer) string { return string(appendExact(nil, l.Weight)) }),
		}
	}
	title := "Layers"
	for _, l := range layers {
		line := fmt.Sprintf("%s: %s, weight %s", wording.QuoteSeed(l.Name), wording.Count(int64(l.Edges), "edge"), plot.AppendRounded(nil, l.Weight))
		facts = append(facts, fact{title: title, value: text(line)})
		title = ""
	}
	return facts
}

// joinedInCell quotes the items that hold the separator, as CSV does.
func joinedInCell(items []string, separator byte) string {
	return string(appendJoined(nil, items, separator, func(dst []byte, item string) []byte { return appendField(dst, item, separator) }))
}
