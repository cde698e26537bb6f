package write

import (
	"bufio"
	"math"

	"github.com/seedcut/seedcut/internal/wording"
)

var (
	matrixMarket = Format{Name: "mtx", Title: "Matrix Market", Extensions: []string{".mtx", ".mm"}, write: writeMatrixMarket}
	metis        = Format{Name: "metis", Title: "METIS", Extensions: []string{".graph", ".metis"}, undirectedOnly: true, check: checkMETIS, write: writeMETIS}
)

// writeMatrixMarket writes the lower triangle by columns, or a directed graph by rows.
func writeMatrixMarket(w *bufio.Writer, d *Document) {
	field, nodes := "pattern", decimal(len(d.order))
	if d.weighted {
		field = "real"
	}
	put(w, "%%MatrixMarket matrix coordinate ", field, d.byDirection(" symmetric\n", " general\n"))
	put(w, nodes, " ", nodes, " ", decimal(d.graph.NumEdges()), "\n")
	for e := range d.edges() {
		row, column := e.to, e.from
		if d.directed {
			row, column = column, row
		}
		put(w, decimal(d.number(row)), " ", decimal(d.number(column)))
		if d.weighted {
			put(w, " ", exact(e.weight))
		}
		put(w, "\n")
	}
}

func checkMETIS(d *Document) error {
	for u := range d.nodes() {
		for v, weight := range d.graph.Arcs(u) {
			if !isSmallInteger(weight) {
				return wording.Errorf("METIS weights are whole numbers up to %d, and the edge from %s to %s weighs %s; write Matrix Market, "+
					"or drop the weights with --unweighted", math.MaxInt32, wording.Excerpt(d.graph.Label(u)), wording.Excerpt(d.graph.Label(v)), exact(weight))
			}
		}
	}
	return nil
}

func writeMETIS(w *bufio.Writer, d *Document) {
	put(w, decimal(len(d.order)), " ", decimal(d.graph.NumEdges()))
	if d.weighted {
		put(w, " 1")
	}
	put(w, "\n")
	var row []edge
	for u := range d.nodes() {
		row = d.edgesOf(row, u, 0)
		for i, e := range row {
			if i > 0 {
				put(w, " ")
			}
			put(w, decimal(d.number(e.to)))
			if d.weighted {
				put(w, " ", exact(e.weight))
			}
		}
		put(w, "\n")
	}
}
