package lists

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// termHeadings are the usual names of a column of terms, the clearest first.
var termHeadings = strings.Fields("term terms termname termid set setname geneset gsname annotation pathway goterm goid go " +
	"complex disease cluster community module group category class tag")

const annotationRemedy = "give a row for each node and term, as in TP53,apoptosis, or a file whose name ends in .gmt"

// termTable is a table of node and term.
type termTable struct {
	SetReader
	names []string // nil if there is no header
	rows  []intake.GridRow
	width int
}

// Annotations reads a table in which each row gives a node a term, and returns a set for each term, in order of first
// appearance. It also reads GMT that the file's name does not declare.
func (r SetReader) Annotations(grid *intake.Grid) ([]Set, error) {
	t := &termTable{SetReader: r, names: grid.Header}
	t.rows = slices.DeleteFunc(grid.Rows, func(row intake.GridRow) bool { return filledWidth(row.Cells) == 0 })
	if t.names == nil && !grid.Spaced && t.isGMT() {
		return t.gmtSets(), nil
	}
	if t.names == nil {
		t.takeHeader()
	}
	if len(t.rows) == 0 {
		return nil, errors.New("the file has no annotations; " + annotationRemedy)
	}
	t.width = cmp.Or(len(t.names), 2)
	if t.width < 2 || intake.Every(t.rows, func(row intake.GridRow) bool { return len(row.Cells) < 2 }) {
		return nil, errors.New("the file has one column; " + annotationRemedy)
	}
	nodes, terms, err := t.chooseColumns()
	if err != nil {
		return nil, err
	}
	if err := grid.Inexact[nodes]; err != nil {
		return nil, err
	}
	return t.sets(nodes, terms)
}

// filledWidth counts the cells up to the last that is not empty.
func filledWidth(cells []string) int {
	width := len(cells)
	for width > 0 && cells[width-1] == "" {
		width--
	}
	return width
}

func (t *termTable) sample() []intake.GridRow { return t.rows[:min(len(t.rows), tableSample)] }

// isGMT reports whether the rows have distinct names, then mostly no node, and then some have several nodes.
func (t *termTable) isGMT() bool {
	names, listing, undescribed := map[string]bool{}, 0, 0
	for _, row := range t.sample() {
		names[row.Cells[0]] = true
		if intake.Count(row.Cells[min(2, len(row.Cells)):], t.IsLabel) > 1 {
			listing++
		}
		if t.IsLabel(cellAt(row.Cells, 1)) {
			undescribed++
		}
	}
	rows := len(t.sample())
	return 4*listing > rows && 10*len(names) >= 9*rows && 2*undescribed < rows && intake.FindColumn(t.rows[0].Cells[1:], termHeadings) < 0
}

func (t *termTable) gmtSets() (sets []Set) {
	t.Notef("The file was read as GMT: each line is a name, a description and the members.")
	for _, row := range t.rows {
		labels, _ := t.resolve(row.Cells[min(2, len(row.Cells)):])
		sets = append(sets, Set{Name: row.Cells[0], Named: true, Line: row.Line, Labels: labels})
	}
	return sets
}

// takeHeader also drops the titles above it. A row that names no node adds to no set, so little rests on this guess.
func (t *termTable) takeHeader() {
	for len(t.rows) > 1 && filledWidth(t.rows[0].Cells) == 1 && !t.IsLabel(t.rows[0].Cells[0]) {
		t.rows = t.rows[1:]
	}
	top := t.rows[:min(len(t.rows), maxListTitles+1)]
	for i, row := range top {
		cells := slices.Clone(row.Cells)
		cells[0] = strings.TrimLeft(cells[0], "#% ")
		hasTerm, hasID := intake.FindColumn(cells, termHeadings) >= 0, slices.ContainsFunc(cells, t.headsNodes)
		hasNode := slices.ContainsFunc(row.Cells, t.IsLabel)
		if hasTerm && hasID || !hasNode && (hasTerm || hasID) {
			t.names, t.rows = cells, t.rows[i+1:]
			break
		}
		if hasNode {
			break
		}
	}
	if t.names == nil && len(t.rows) > 0 && textio.IsComment([]byte(t.rows[0].Cells[0])) && !t.IsLabel(t.rows[0].Cells[0]) {
		t.rows = t.rows[1:]
	}
	if len(t.names) > 1 && intake.Every(t.rows, func(row intake.GridRow) bool {
		return len(row.Cells) == len(t.names)+1 && intake.IsWholeNumber(row.Cells[0])
	}) {
		t.names = append([]string{""}, t.names...) // R writes no heading above the numbers of rows.
	}
}

func (t *termTable) headsNodes(heading string) bool {
	return idRank(heading) != noID || t.prefixUnder(heading) != ""
}

// prefixUnder returns that of the type which a heading such as account or account_id names, if any.
func (t *termTable) prefixUnder(heading string) string {
	key := intake.ColumnKey(heading)
	for _, nodeType := range t.Types {
		if name := intake.ColumnKey(nodeType.Name); key == name || key == name+"id" {
			return nodeType.Prefix
		}
	}
	return ""
}

// labelIn returns the label that a cell stands for, under a heading that gives it a prefix.
func (t *termTable) labelIn(cell, prefix string) string {
	if prefix == "" || strings.HasPrefix(cell, prefix) {
		return t.unguard(t.respell("", cell))
	}
	label := prefix + t.respell(prefix, cell)
	if !t.IsLabel(label) && t.IsName != nil && t.IsName(cell) {
		return cell
	}
	return label
}

// chooseColumns goes by the headings, then by the cells, and then takes the node to come first.
func (t *termTable) chooseColumns() (nodes, terms int, err error) {
	terms = intake.FindColumn(t.names, termHeadings)
	var others []int
	for column := range t.width {
		if isIndex := t.width > 2 && t.names[column] == ""; !isIndex && column != terms {
			others = append(others, column)
		}
	}
	if len(others) == 0 || terms < 0 && len(others) != 2 {
		return 0, 0, fmt.Errorf("of the columns %s, none stands out as that of the terms; head it term, and that of the nodes node",
			wording.Excerpt(strings.Join(t.names, ", ")))
	}
	nodes = best(others, t.nodeScore)[0]
	if terms < 0 {
		terms = others[0] + others[1] - nodes
	}
	if len(others) > 1 && (t.width > 2 || t.nodeScore(terms) > 0) {
		t.Notef("The nodes were taken from column %d and the terms from column %d; the headings node and term choose others.", nodes+1, terms+1)
	}
	return nodes, terms, nil
}

// nodeScore counts the distinct nodes in a column, since numbered terms may be labels too but are fewer.
func (t *termTable) nodeScore(column int) float64 {
	heading := cellAt(t.names, column)
	prefix, found := t.prefixUnder(heading), map[string]bool{}
	for i := 0; i < len(t.rows); i += 1 + len(t.rows)/(100*tableSample) {
		if cell := cellAt(t.rows[i].Cells, column); !found[cell] && t.IsLabel(t.labelIn(cell, prefix)) {
			found[cell] = true
		}
	}
	if len(found) > 0 && (idRank(heading) == plainID || prefix != "") {
		return float64(len(found) + len(t.rows))
	}
	return float64(len(found))
}

func (t *termTable) sets(nodes, terms int) (sets []Set, err error) {
	prefix, place := t.prefixUnder(cellAt(t.names, nodes)), map[string]int{}
	var incomplete intake.Sightings
	for _, row := range t.rows {
		node, term := cellAt(row.Cells, nodes), wording.Unguard(cellAt(row.Cells, terms))
		if filledWidth(row.Cells) > t.width {
			return nil, &textio.LineError{Line: row.Line, Err: fmt.Errorf("the row has %d cells, not %d; quote a cell that holds the separator, "+
				"head the columns of a wider table node and term, or end the name of a GMT file in .gmt", filledWidth(row.Cells), t.width)}
		}
		if node == "" || header.IsGap(term) && !strings.EqualFold(term, "none") {
			incomplete.See(row.Line)
			continue
		}
		at, known := place[term]
		if !known {
			at = len(sets)
			place[term] = at
			sets = append(sets, Set{Name: term, Named: true, Line: row.Line})
		}
		sets[at].Labels = append(sets[at].Labels, t.labelIn(node, prefix))
	}
	if incomplete.Count > 0 {
		t.Notef("The node or the term is missing on %s, which adds to no set.", incomplete.Of("line"))
	}
	if joined := intake.Count(sets, func(s Set) bool { return strings.ContainsAny(s.Name, ";|") }); 4*joined > len(sets) {
		t.Notef("Many terms hold ; or |, and each was taken whole. If they are lists, give a row for each node and term.")
	}
	t.noteLookalikes(sets)
	return sets, nil
}

// noteLookalikes names the first two terms that may be one, typed in two ways.
func (t *termTable) noteLookalikes(sets []Set) {
	first := map[string]string{}
	for _, set := range sets {
		key := strings.TrimRight(strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(set.Name)), " ")), ".")
		if earlier, found := first[key]; found {
			t.Notef("The terms %s and %s (line %d) differ only in spelling, and were kept apart; if they are one, spell them alike.",
				wording.Excerpt(earlier), wording.Excerpt(set.Name), set.Line)
			return
		}
		first[key] = set.Name
	}
}
