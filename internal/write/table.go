package write

import (
	"bufio"
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/read/intake"
)

var (
	edgeList = Format{
		Name: "edgelist", Title: "edge list", Extensions: []string{".txt", ".edges", ".edgelist", ".el", ".ncol"},
		holds: isWord, edgesOnly: true, check: checkEdgeList, write: writeEdgeList,
	}
	csv = Format{Name: "csv", Title: "CSV", Extensions: []string{".csv"}, holds: fitsCell, edgesOnly: true, write: tableWriter(",")}
	tsv = Format{Name: "tsv", Title: "TSV", Extensions: []string{".tsv"}, holds: fitsCell, edgesOnly: true, write: tableWriter("\t")}
)

// isWord accepts what every reader of edge lists takes for one label: they know no quotes, and cut a line at #.
func isWord(label string) bool {
	return !strings.ContainsAny(label[:1], `%*<[='`) && !strings.ContainsFunc(label, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune("\"#,;|{}\ufeff", r)
	})
}

// checkEdgeList refuses weights that start like a column of times, since there is no header to say what they are.
func checkEdgeList(d *Document) error {
	if slices.ContainsFunc(d.head(), func(e edge) bool { return !intake.IsTimestamp(exact(e.weight)) }) {
		return nil
	}
	return cmp.Or(d.ctx.Err(), errors.New("in an edge list these weights would be read as timestamps; write CSV, whose header names them"))
}

// leadingEdges is how many rows at the top of an edge list decide how it is read.
const leadingEdges = 20

// head returns the first edges.
func (d *Document) head() (edges []edge) {
	for e := range d.edges() {
		if edges = append(edges, e); len(edges) == leadingEdges {
			break
		}
	}
	return edges
}

// writeEdgeList starts with an edge between two numbers if one is near the top, since words above numbers could pass for a
// title. Otherwise it writes weights even if all are 1, since two words alone could pass for a header.
func writeEdgeList(w *bufio.Writer, d *Document) {
	head := d.head()
	numeric := slices.IndexFunc(head, func(e edge) bool { return intake.IsNumber(d.name(e.from)) && intake.IsNumber(d.name(e.to)) })
	row := func(e edge) {
		put(w, d.name(e.from), " ", d.name(e.to))
		if d.weighted || numeric < 0 {
			put(w, " ", exact(e.weight))
		}
		put(w, "\n")
	}
	if numeric >= 0 {
		row(head[numeric])
	}
	for e := range d.edges() {
		if numeric < 0 || e != head[numeric] {
			row(e)
		}
	}
}

func fitsCell(label string) bool { return !strings.ContainsAny(label, "\x00\r\n") }

func tableWriter(separator string) func(*bufio.Writer, *Document) {
	return func(w *bufio.Writer, d *Document) {
		withLayers := d.sparse != nil && d.isLayered() // Only a subgraph names them.
		put(w, "source", separator, "target", separator, "weight")
		if withLayers {
			put(w, separator, "layers")
		}
		put(w, "\n")
		for e := range d.edges() {
			put(w, quoteCell(d.guard(d.name(e.from))), separator, quoteCell(d.guard(d.name(e.to))), separator, exact(e.weight))
			if withLayers {
				put(w, separator, quoteCell(d.guard(d.layersOf(e))))
			}
			put(w, "\n")
		}
	}
}

// quoteCell quotes text that a reader might split, trim or take for a comment.
func quoteCell(text string) string {
	if strings.TrimSpace(text) == text && !strings.ContainsAny(text, "\",;|*#%\t\r\n\ufeff") {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}
