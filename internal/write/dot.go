package write

import (
	"bufio"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graph"
)

var dot = Format{Name: "dot", Title: "DOT", Extensions: []string{".dot", ".gv"}, holds: fitsDOT, write: writeDOT}

// maxDOTString is under the size of the buffer in which Graphviz scans a string.
const maxDOTString = 16000

// fitsDOT refuses a backslash that would join a quote or another backslash, since DOT has no escape for one.
func fitsDOT(label string) bool {
	return len(label) <= maxDOTString && fitsCell(label) && !strings.Contains(label+`"`, `\"`) && !strings.Contains(label, `\\`)
}

func quoteDOT(text string) string { return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"` }

func writeDOT(w *bufio.Writer, d *Document) {
	put(w, d.byDirection("graph", "digraph"), " {\n")
	if d.attributes != nil { // Springs suit a community better than layers.
		put(w, "  layout=sfdp; overlap=false; outputorder=edgesfirst;\n", `  edge [color="#00000066"];`, "\n")
	}
	var list []string
	for u := range d.nodes() {
		list = list[:0]
		for a, value := range d.values(u) {
			list = append(list, quoteKey(a.Name)+"="+dotValue(a.Kind, value))
		}
		if label := d.drawnLabel(u); label != "" {
			list = append(list, "label="+quoteDrawn(label))
		}
		put(w, "  ", quoteDOT(d.name(u)))
		endStatement(w, list)
	}
	for e := range d.edges() {
		list = list[:0]
		if d.weighted {
			list = append(list, "weight="+dotValue(Real, exact(e.weight)))
		}
		if d.isLayered() {
			list = append(list, "layers="+quoteDOT(d.layersOf(e)))
		}
		if d.isCut(e) {
			list = append(list, "style=dashed")
		}
		put(w, "  ", quoteDOT(d.name(e.from)), d.byDirection(" -- ", " -> "), quoteDOT(d.name(e.to)))
		endStatement(w, list)
	}
	put(w, "}\n")
}

// drawnLabel is the text that Graphviz is to draw for u. It is empty where the id will do, or has to.
func (d *Document) drawnLabel(u graph.Node) string {
	text := d.graph.Name(u)
	drawable := isText(text) && !strings.ContainsAny(text, "\x00\r")
	switch {
	case d.graph.HasNames() && !drawable:
		return d.escaped(text)
	case d.graph.HasNames():
		return text
	case d.Numbered == "":
		if strings.ContainsAny(text, `\&`) || strings.HasPrefix(text, "%") { // Graphviz renames a %id.
			return text
		}
	case d.sparse != nil && drawable: // A whole graph has a label map, and must read back as its numbers.
		return text
	}
	return ""
}

// drawnEscapes keeps Graphviz from taking text for an escape or an entity.
var drawnEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

// quoteDrawn quotes a label so that Graphviz draws it as it is. One that may outgrow a string is a sum of several.
func quoteDrawn(text string) string {
	var pieces []string
	for piece := range slices.Chunk([]rune(text), maxDOTString/len("&amp;")) {
		pieces = append(pieces, `"`+drawnEscapes.Replace(string(piece))+`"`)
	}
	return strings.Join(pieces, " + ")
}

// quoteKey quotes the name of an attribute if it is a keyword.
func quoteKey(name string) string {
	switch strings.ToLower(name) {
	case "node", "edge", "graph", "digraph", "subgraph", "strict":
		return quoteDOT(name)
	}
	return name
}

func dotValue(kind Kind, value string) string {
	if kind == Text || strings.Contains(value, "e") { // A bare numeral has no exponent.
		return quoteDOT(value)
	}
	return value
}

func endStatement(w *bufio.Writer, attributes []string) {
	if len(attributes) > 0 {
		put(w, " [", strings.Join(attributes, ", "), "]")
	}
	put(w, ";\n")
}
