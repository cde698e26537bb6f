package export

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
	put(w, `  <graph edgedefault="undirected">`, "\n")
	for u := range d.nodes() {
		putTag(w, "    <node", "id", d.name(u))
		put(w, "/>\n")
	}
	for e := range d.edges() {
		putTag(w, "    <edge", "source", d.name(e.from), "target", d.name(e.to))
		if d.weighted {
			put(w, `><data key="weight">`, exact(e.weight), "</data></edge>\n")
		} else {
			put(w, "/>\n")
		}
	}
	put(w, "  </graph>\n</graphml>\n")
}

// writeGEXF writes version 1.2, the latest that NetworkX has long read.
func writeGEXF(w *bufio.Writer, d *Document) {
	put(w, xml.Header, `<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">`, "\n",
		`  <graph mode="static" defaultedgetype="undirected">`, "\n    <nodes>\n")
	for u := range d.nodes() {
		putTag(w, "      <node", "id", d.name(u), "label", d.name(u))
		put(w, "/>\n")
	}
	put(w, "    </nodes>\n    <edges>\n")
	id := 0
	for e := range d.edges() {
		putTag(w, "      <edge", "id", decimal(id), "source", d.name(e.from), "target", d.name(e.to))
		if d.weighted {
			putTag(w, "", "weight", exact(e.weight))
		}
		put(w, "/>\n")
		id++
	}
	put(w, "    </edges>\n  </graph>\n</gexf>\n")
}
