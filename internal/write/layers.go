package write

import (
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

func (d *Document) isLayered() bool { return csr.Of(d.graph).Layers != nil }

// layersOf names the layers that hold e, with semicolons between them. One within a name is escaped, as is whatever the
// format cannot hold.
func (d *Document) layersOf(e edge) string {
	set := d.graph.LayersOf(e.from, e.to)
	if text, known := d.layerTexts[set]; known {
		return text
	}
	names := d.graph.LayerNames(set)
	for i, name := range names {
		names[i] = strings.ReplaceAll(d.escaped(name), ";", `\x3b`)
	}
	if d.layerTexts == nil {
		d.layerTexts = map[graph.LayerSet]string{}
	}
	d.layerTexts[set] = strings.Join(names, ";")
	return d.layerTexts[set]
}
