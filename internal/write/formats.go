// Package write writes a graph in the formats that others read, so that it reads back the same.
package write

import (
	"bufio"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// Format is one way to write a graph down.
type Format struct {
	// Name is the value of --format, and Title what messages call the format.
	Name, Title string
	// Extensions are in lower case, with the dot.
	Extensions []string

	// holds reports whether a label can be written as it is. It is nil if the format only has the numbers 1 to n.
	holds func(label string) bool
	// edgesOnly says that a node appears only in its edges.
	edgesOnly bool
	// undirectedOnly says that it cannot hold direction.
	undirectedOnly bool
	// check, if set, refuses a graph before anything is written.
	check func(*Document) error
	// write leaves errors to the writer, which keeps the first.
	write func(*bufio.Writer, *Document)
}

// Formats lists all that can be written.
func Formats() []Format {
	return []Format{edgeList, csv, tsv, matrixMarket, metis, gml, graphML, gexf, dot, parquetTable}
}

// Names lists the names of the formats.
func Names() (names []string) {
	for _, format := range Formats() {
		names = append(names, format.Name)
	}
	return names
}

// AttributedNames lists the names of the formats that hold attributes of nodes.
func AttributedNames() []string { return []string{graphML.Name, gexf.Name, dot.Name, gml.Name} }

// SubgraphNames lists the names of the formats that a part of a graph is written in.
func SubgraphNames() []string { return append(AttributedNames(), csv.Name, tsv.Name) }

// ByExtension returns the name of the format that an extension in lower case stands for, or "".
func ByExtension(extension string) string {
	for _, format := range Formats() {
		if slices.Contains(format.Extensions, extension) {
			return format.Name
		}
	}
	return ""
}

var errNoEdges = fault.Errorf(fault.ErrNoEdges, "the graph has no edges, so no file of it could be read back")

// isText reports whether any reader could take label.
func isText(label string) bool {
	return label != "" && len(label) <= intake.MaxLabel && utf8.ValidString(label)
}

// put writes its parts in order.
func put(w *bufio.Writer, parts ...string) {
	for _, part := range parts {
		_, _ = w.WriteString(part)
	}
}

func decimal[T int | uint32](n T) string { return strconv.Itoa(int(n)) }

// exact spells a weight in the fewest digits that give it back, and a whole number in full where 32 bits hold it.
func exact(weight float64) string {
	if isSmallInteger(weight) {
		return strconv.Itoa(int(weight))
	}
	return strconv.FormatFloat(weight, 'g', -1, 64)
}

func isSmallInteger(weight float64) bool {
	return weight <= math.MaxInt32 && weight == math.Trunc(weight)
}
