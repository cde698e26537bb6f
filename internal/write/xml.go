package write

import (
	"bufio"
	"encoding/xml"
	"strings"
)

var (
	graphML = Format{Name: "graphml", Title: "GraphML", Extensions: []string{".graphml"}, holds: fitsXML, write: writeGraphML}
	gexf    = Format{Name: "gexf", Title: "GEXF", Extensions: []string{".gexf"}, holds: fitsXML, write: writeGEXF}
)

// fitsXML refuses the characters that XML 1.0 lacks, even as references.
func fitsXML(label string) bool {
	return !strings.ContainsFunc(label, func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
	})
}

// putTag opens an element with the given pairs of attribute and value, and leaves its end to the caller.
func putTag(w *bufio.Writer, start string, pairs ...string) {
	put(w, start)
	for ; len(pairs) > 0; pairs = pairs[2:] {
		put(w, " ", pairs[0], `="`)
		_ = xml.EscapeText(w, []byte(pairs[1]))
		put(w, `"`)
	}
}

func writeGraphML(w *bufio.Writer, d *Document) {
	put(w, xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	if d.weighted {
		put(w, `  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>`, "\n")
	}
	if d.isLayered() { // No attribute of nodes can have this id.
		put(w, `  <key id="edge-layers" for="edge" attr.name="layers" attr.type="string"/>`, "\n")
	}
	for _, a := range d.attributes {
		putTag(w, "  <key", "id", a.Name, "for", "node", "attr.name", a.shownName(), "attr.type", string(a.Kind))
		put(w, "/>\n")
	}
	put(w, `  <graph edgedefault="`, d.byDirection("undirected", "directed"), `">`, "\n")
	for u := range d.nodes() {
		putTag(w, "    <node", "id", d.name(u))
		if d.attributes == nil {
			put(w, "/>\n")
			continue
		}
		put(w, ">")
		for a, value := range d.values(u) {
			put(w, `<data key="`, a.Name, `">`)
			_ = xml.EscapeText(w, []byte(value))
			put(w, "</data>")
		}
		put(w, "</node>\n")
	}
	for e := range d.edges() {
		putTag(w, "    <edge", "source", d.name(e.from), "target", d.name(e.to))
		endGraphMLEdge(w, d, e)
	}
	put(w, "  </graph>\n</graphml>\n")
}

func endGraphMLEdge(w *bufio.Writer, d *Document, e edge) {
	if !d.weighted && !d.isLayered() {
		put(w, "/>\n")
		return
	}
	put(w, ">")
	if d.weighted {
		put(w, `<data key="weight">`, exact(e.weight), "</data>")
	}
	if d.isLayered() {
		put(w, `<data key="edge-layers">`)
		_ = xml.EscapeText(w, []byte(d.layersOf(e)))
		put(w, "</data>")
	}
	put(w, "</edge>\n")
}

func declareGEXF(w *bufio.Writer, class string, attributes []Attribute) {
	if attributes == nil {
		return
	}
	put(w, `    <attributes class="`, class, `" mode="static">`, "\n")
	for _, a := range attributes {
		kind := string(a.Kind)
		if a.Kind == Integer {
			kind = "integer"
		}
		putTag(w, "      <attribute", "id", a.Name, "title", a.shownName(), "type", kind)
		put(w, "/>\n")
	}
	put(w, "    </attributes>\n")
}

// writeGEXF writes version 1.2, the latest that NetworkX has long read.
func writeGEXF(w *bufio.Writer, d *Document) {
	put(w, xml.Header, `<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">`, "\n",
		`  <graph mode="static" defaultedgetype="`, d.byDirection("undirected", "directed"), `">`, "\n")
	declareGEXF(w, "node", d.attributes)
	if d.isLayered() {
		declareGEXF(w, "edge", []Attribute{{Name: "layers", Kind: Text}})
	}
	put(w, "    <nodes>\n")
	for u := range d.nodes() {
		putTag(w, "      <node", "id", d.name(u), "label", d.caption(u))
		if d.attributes == nil {
			put(w, "/>\n")
			continue
		}
		put(w, "><attvalues>")
		for a, value := range d.values(u) {
			putTag(w, "<attvalue", "for", a.Name, "value", value)
			put(w, "/>")
		}
		put(w, "</attvalues></node>\n")
	}
	put(w, "    </nodes>\n    <edges>\n")
	id := 0
	for e := range d.edges() {
		putTag(w, "      <edge", "id", decimal(id), "source", d.name(e.from), "target", d.name(e.to))
		if d.weighted {
			putTag(w, "", "weight", exact(e.weight))
		}
		if d.isLayered() {
			putTag(w, "><attvalues><attvalue", "for", "layers", "value", d.layersOf(e))
			put(w, "/></attvalues></edge>\n")
		} else {
			put(w, "/>\n")
		}
		id++
	}
	put(w, "    </edges>\n  </graph>\n</gexf>\n")
}
