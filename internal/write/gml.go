package write

import (
	"bufio"
	"strings"
)

var gml = Format{Name: "gml", Title: "GML", Extensions: []string{".gml"}, holds: fitsGML, write: writeGML}

// fitsGML refuses the two strings that NetworkX turns into an empty list and an empty tuple, and the zero byte.
func fitsGML(label string) bool {
	return label != "[]" && label != "()" && !strings.Contains(label, "\x00")
}

func writeGML(w *bufio.Writer, d *Document) {
	put(w, "graph [\n  directed ", d.byDirection("0", "1"), "\n")
	for u := range d.nodes() {
		put(w, "  node [\n    id ", decimal(d.number(u)), "\n    label \"")
		putGMLText(w, d.name(u))
		put(w, "\"\n")
		for a, value := range d.values(u) {
			put(w, "    ", a.Name, " ")
			putGMLValue(w, a.Kind, value)
			put(w, "\n")
		}
		put(w, "  ]\n")
	}
	for e := range d.edges() {
		put(w, "  edge [\n    source ", decimal(d.number(e.from)), "\n    target ", decimal(d.number(e.to)), "\n")
		if d.weighted {
			put(w, "    weight ", gmlNumber(exact(e.weight)), "\n")
		}
		if d.isLayered() {
			put(w, "    layers ")
			putGMLValue(w, Text, d.layersOf(e))
			put(w, "\n")
		}
		put(w, "  ]\n")
	}
	put(w, "]\n")
}

func putGMLValue(w *bufio.Writer, kind Kind, value string) {
	switch {
	case kind == Text:
		put(w, `"`)
		putGMLText(w, value)
		put(w, `"`)
	case kind == Real && !strings.ContainsAny(value, ".e"): // The point is all that declares the type.
		put(w, value, ".0")
	default:
		put(w, gmlNumber(value))
	}
}

// putGMLText keeps to ASCII, as the format demands.
func putGMLText(w *bufio.Writer, text string) {
	for _, r := range text {
		switch {
		case r == '"':
			put(w, "&quot;")
		case r == '&':
			put(w, "&amp;")
		case r < ' ' || r > '~' || r == '\\': // Some readers take a backslash for an escape.
			put(w, "&#", decimal(int(r)), ";")
		default:
			_ = w.WriteByte(byte(r))
		}
	}
}

// gmlNumber gives a real number the point that the grammar asks for.
func gmlNumber(text string) string {
	if strings.Contains(text, ".") {
		return text
	}
	return strings.Replace(text, "e", ".0e", 1)
}
