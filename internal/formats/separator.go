package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/intake"
	"github.com/seedcut/seedcut/internal/textio"
)

// table is a sample of rows cut into cells.
type table [][]string

func splitRows(rows []row, sep textio.Separator) table {
	cells := make(table, len(rows))
	for i, r := range rows {
		cells[i] = textio.Strings(r.text, sep)
		if sep == textio.Spaces {
			cells[i] = dropRemark(cells[i])
		}
	}
	return cells
}

// dropRemark cuts a comment off the end of a row that was split at spaces.
func dropRemark[T string | []byte](cells []T) []T {
	for i := 2; i < len(cells); i++ {
		if len(cells[i]) > 0 && (cells[i][0] == '#' || cells[i][0] == '%') {
			return cells[:i]
		}
	}
	return cells
}

func (t table) count(test func(cells []string) bool) int {
	n := 0
	for _, cells := range t {
		if test(cells) {
			n++
		}
	}
	return n
}

// columnIs reports whether the column has values, and all of them pass test.
func (t table) columnIs(column int, test func(string) bool) bool {
	filled := func(cells []string) bool { return column < len(cells) && cells[column] != "" }
	return slices.ContainsFunc(t, filled) &&
		!slices.ContainsFunc(t, func(cells []string) bool { return filled(cells) && !test(cells[column]) })
}

// chooseSeparator picks the separator under which the first row is a header,
// or else the one under which most rows are edges. The note is empty unless
// the choice is a guess.
func chooseSeparator(rows []row) (sep textio.Separator, note string) {
	for _, sep := range textio.Separators {
		if source, target := namedEnds(textio.Strings(rows[0].text, sep)); source >= 0 && target >= 0 {
			return sep, ""
		}
	}
	spaced := splitRows(rows, textio.Spaces)
	best, bestScore, rival := textio.Spaces, -1, textio.Spaces
	for _, sep := range textio.Separators[:len(textio.Separators)-1] {
		cells := splitRows(rows, sep)
		if cells.count(isSplit) == len(rows) {
			rival = sep
		}
		if score := cells.score(); score > bestScore && !splitsTooLittle(cells, spaced) {
			best, bestScore = sep, score
		}
	}
	// A file that one mark splits throughout is delimited by it, unless spaces
	// make an edge of every row, and not by closing up a missing cell.
	splitThroughout := splitRows(rows, best).count(isSplit) == len(rows)
	if spaced.score() > bestScore && (!splitThroughout || spaced.count(isEdge) == len(rows) && spaced.isEven()) {
		best = textio.Spaces
	}
	if best == textio.Spaces && rival != textio.Spaces && !spaced.allNumbers() {
		note = fmt.Sprintf("Lines were split at spaces, though each also holds a %s; to split there, start the file with a header of source and target with a %[1]s between.", rival)
	}
	return best, note
}

func isSplit(cells []string) bool { return len(cells) >= 2 }

func isEdge(cells []string) bool {
	return isSplit(cells) && cells[0] != "" && cells[1] != "" && (len(cells) == 2 || intake.IsCommaNumber(cells[2]))
}

func (t table) score() int { return t.count(isSplit) + t.count(isEdge) }

func (t table) isEven() bool {
	return t.count(func(cells []string) bool { return len(cells) == len(t[0]) }) == len(t)
}

func (t table) allNumbers() bool {
	return t.count(func(cells []string) bool {
		return slices.ContainsFunc(cells, func(cell string) bool { return !intake.IsNumber(cell) })
	}) == 0
}

// splitsTooLittle reports whether a mark only seems to be the separator, as in
// "a b 0,5" or "1 2<tab>3": spaces find plain numbers or a weighted edge in
// every row, and the mark leaves some of those cells joined.
func splitsTooLittle(marked, spaced table) bool {
	numeric, joined := spaced.allNumbers(), false
	if numeric && spaced.isEven() && isSplit(spaced[0]) && !marked.allNumbers() {
		return true
	}
	for i, cells := range spaced {
		if len(cells) < 3 || !isEdge(cells) || strings.ContainsAny(cells[0]+cells[1], ",;") {
			return false
		}
		joined = joined || len(marked[i]) < len(cells) && (numeric || len(marked[i]) == 2 && len(cells) == 3)
	}
	return joined
}
