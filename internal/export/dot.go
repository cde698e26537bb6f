package export

import (
	"bufio"
	"strings"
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
	put(w, "graph {\n")
	for u := range d.nodes() {
		put(w, "  ", quoteDOT(d.name(u)), ";\n")
	}
	for e := range d.edges() {
		put(w, "  ", quoteDOT(d.name(e.from)), " -- ", quoteDOT(d.name(e.to)))
		if d.weighted {
			weight := exact(e.weight)
			if strings.Contains(weight, "e") { // A bare numeral has no exponent.
				weight = quoteDOT(weight)
			}
			put(w, " [weight=", weight, "]")
		}
		put(w, ";\n")
	}
	put(w, "}\n")
}
