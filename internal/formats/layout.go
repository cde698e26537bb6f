package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/intake"
	"github.com/seedcut/seedcut/internal/textio"
)

// layout says where an edge list keeps what. It is fixed before parsing starts.
type layout struct {
	sep                    textio.Separator
	source, target, weight int // columns from 0; weight is -1 if there is none
	width                  int // most cells that a row may have
	header                 []string
	headerLine             int // 0 if there is no header
	possibleHeader         []string
	notes                  []string
}

// Column names, as columnKey spells them.
var (
	sourceNames = strings.Fields("source src from sourceid srcid fromid sourcenode fromnode fromnodeid")
	targetNames = strings.Fields("target dst dest destination tgt to targetid dstid toid targetnode tonode tonodeid")
	weightNames = strings.Fields("weight weights edgeweight w wt value count strength")
	// otherNames are numeric columns that say nothing of how strong a tie is.
	otherNames = strings.Fields("id edgeid index key label type time timestamp ts t date datetime year month day")
	// endNames may head the two ends of an edge, but are plausible labels too.
	endNames = strings.Fields("uv ij headtail startend parentchild senderreceiver senderrecipient egoalter useritem")
)

func columnKey(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-.", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// findColumn returns the column that bears the earliest of names, or -1.
func findColumn(header, names []string) int {
	for _, name := range names {
		if i := slices.IndexFunc(header, func(cell string) bool { return columnKey(cell) == name }); i >= 0 {
			return i
		}
	}
	return -1
}

// namedEnds finds the source and target columns by name. A row with a number
// in it is an edge, even between nodes called source and target.
func namedEnds(header []string) (source, target int) {
	if slices.ContainsFunc(header, intake.IsNumber) {
		return -1, -1
	}
	return findColumn(header, sourceNames), findColumn(header, targetNames)
}

func detectLayout(rows []row) (*layout, error) {
	sep, note := chooseSeparator(rows)
	l := &layout{sep: sep, source: 0, target: 1, weight: 2, width: 3}
	if note != "" {
		l.notes = append(l.notes, note)
	}
	cells := splitRows(rows, sep)
	first, rest := cells[0], cells[1:]
	switch source, target := namedEnds(first); {
	case source >= 0 && target >= 0:
		l.source, l.target = source, target
	case len(first) > 2 && first[0] == "":
		return nil, &textio.LineError{Line: rows[0].line, Err: errors.New(
			"the first cell is empty, as in a matrix or a table with an index; give one edge a line, under a header that names the columns source and target")}
	case looksLikeHeader(first, rest):
		l.notef("Line %d, %s, was taken for a header, with an edge's ends in the first two columns; a header that names source and target settles this.",
			rows[0].line, intake.Excerpt(rows[0].text))
	default:
		l.withoutHeader(cells)
		return l, nil
	}
	l.header, l.headerLine, l.width = first, rows[0].line, len(first)
	l.chooseWeight(rest)
	return l, nil
}

func (l *layout) notef(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

// looksLikeHeader judges a first row whose names are not the usual ones.
func looksLikeHeader(first []string, rest table) bool {
	if len(first) < 2 || len(rest) == 0 || slices.ContainsFunc(first, intake.IsCommaNumber) {
		return false
	}
	if len(first) > 2 && findColumn(first[2:], weightNames) >= 0 {
		return true
	}
	if rest.hasEnd(func(label string) bool { return label == first[0] || label == first[1] }) {
		return false
	}
	for column := range first {
		if rest.columnIs(column, intake.IsNumber) {
			return true
		}
	}
	return slices.Contains(endNames, columnKey(first[0]+first[1])) || isNumberedPair(first[0], first[1], rest)
}

// isNumberedPair recognises names such as node1 and node2, or gene_a and
// gene_b, unless the labels below are made the same way.
func isNumberedPair(a, b string, rest table) bool {
	a, b = columnKey(a), columnKey(b)
	for _, suffixes := range [][2]string{{"1", "2"}, {"a", "b"}} {
		if stem, ok := strings.CutSuffix(a, suffixes[0]); ok && len(stem) > 1 && b == stem+suffixes[1] {
			return !rest.hasEnd(func(label string) bool { return strings.HasPrefix(columnKey(label), stem) })
		}
	}
	return false
}

func (t table) hasEnd(test func(label string) bool) bool {
	return slices.ContainsFunc(t, func(cells []string) bool {
		return slices.ContainsFunc(cells[:min(2, len(cells))], test)
	})
}

// withoutHeader lays out "u v", "u v weight" and "u v weight time". Wider or
// ragged rows are more likely a matrix or an adjacency list, and are refused
// when they are parsed.
func (l *layout) withoutHeader(cells table) {
	if cells.count(func(row []string) bool { return len(row) == 4 }) == len(cells) {
		l.width = 4
		l.notef("The fourth column was ignored; to choose the columns, add a header that names source, target and weight.")
	}
	if first := cells[0]; len(first) >= 2 && !slices.ContainsFunc(first, intake.IsNumber) {
		l.possibleHeader = first[:2]
	}
}

// chooseWeight finds the weight column by name, or takes the only other column
// if it holds numbers and is not known to be something else.
func (l *layout) chooseWeight(rest table) {
	others := slices.Clone(l.header)
	others[l.source], others[l.target] = "", ""
	if l.weight = findColumn(others, weightNames); l.weight >= 0 {
		return
	}
	var numeric []int
	for column, name := range others {
		if name != "" && 2*rest.count(func(cells []string) bool { return column < len(cells) && intake.IsCommaNumber(cells[column]) }) > len(rest) {
			numeric = append(numeric, column)
		}
	}
	if len(numeric) == 0 {
		return
	}
	column := numeric[0]
	if len(numeric) == 1 && !slices.Contains(otherNames, columnKey(others[column])) && !rest.columnIs(column, intake.IsTimestamp) {
		l.weight = column
		return
	}
	l.notef("No column is named weight, so every edge has weight 1; to use a column such as %s, name it weight.", intake.Excerpt(others[column]))
}

// weightNote says why the column that was used as the weight may not be one.
func (l *layout) weightNote(rows []row) string {
	switch {
	case l.header != nil && !strings.Contains(columnKey(l.header[l.weight]), "weight"):
		return fmt.Sprintf("Column %s was taken for the weight; --unweighted ignores it.", intake.Excerpt(l.header[l.weight]))
	case l.header == nil && splitRows(rows, l.sep).columnIs(l.weight, intake.IsTimestamp):
		return "The third column was taken for the weight, but it looks like timestamps; --unweighted ignores it."
	}
	return ""
}
