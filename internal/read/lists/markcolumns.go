package lists

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

var (
	markHeadings = strings.Fields("mark marks keep kept in member answer verdict decision")
	// Under these, yes and 1 could mean either mark.
	contraryHeadings = strings.Fields("reject rejected out cleared exclude excluded isrejected iscleared")
)

// markTable is a table of marks whose header and columns are settled.
type markTable struct {
	SetReader
	names               []string
	rows                []intake.GridRow
	width, nodes, marks int
}

func (r SetReader) markTable(grid *intake.Grid) (*markTable, error) {
	t := &markTable{SetReader: r, names: grid.Header}
	t.rows = slices.DeleteFunc(slices.Clone(grid.Rows), func(row intake.GridRow) bool { return strings.Join(row.Cells, "") == "" })
	if t.names == nil {
		t.skipTitle()
		t.takeHeader()
	}
	if t.names == nil && len(t.rows) == 0 {
		return nil, errNoMarkRows
	}
	if t.names == nil && isMarkHeader(t.rows[0].Cells) {
		return nil, &textio.LineError{Line: t.rows[0].Line, Err: errors.New("this could be a header or a marked node; head the columns node and mark")}
	}
	t.width = len(t.names)
	if t.names == nil {
		t.width = 2
	}
	isWide := func(row intake.GridRow) bool {
		return len(row.Cells) > 1 && (!grid.Spaced || !t.IsLabel(strings.Join(row.Cells, " ")))
	}
	if len(t.names) < 2 && !slices.ContainsFunc(t.rows, isWide) {
		return nil, errOneColumn
	}
	if len(t.rows) == 0 { // A form that is not filled in yet marks nothing.
		return t, nil
	}
	if err := t.chooseColumns(); err != nil {
		return nil, err
	}
	return t, cmp.Or(grid.Inexact[t.nodes], t.checkSense())
}

// skipTitle drops the rows above a header of usual names, unless one of them may mark a node.
func (t *markTable) skipTitle() {
	top := t.rows[:min(len(t.rows), maxListTitles+1)]
	at := slices.IndexFunc(top, func(row intake.GridRow) bool { return isMarkHeader(row.Cells) && t.isHeader(row.Cells) })
	if at <= 0 || slices.ContainsFunc(top[:at], func(row intake.GridRow) bool { return slices.ContainsFunc(row.Cells, isMark) }) {
		return
	}
	for _, title := range top[:at] {
		if text := []byte(title.Cells[0]); !textio.IsComment(text) {
			t.skipTitles([]listLine{{title.Line, text}})
		}
	}
	t.rows = t.rows[at:]
}

func (t *markTable) takeHeader() {
	if len(t.rows) > 0 && textio.IsComment([]byte(t.rows[0].Cells[0])) && !t.IsLabel(t.rows[0].Cells[0]) {
		cells := t.rows[0].Cells
		cells = slices.Concat(strings.Fields(strings.TrimLeft(cells[0], "#%")), cells[1:])
		if t.rows = t.rows[1:]; len(t.rows) > 0 && len(cells) == len(t.rows[0].Cells) && isMarkHeader(cells) && !t.isHeader(t.rows[0].Cells) {
			t.names = cells
			return
		}
	}
	if len(t.rows) == 0 || !t.isHeader(t.rows[0].Cells) {
		return
	}
	first := t.rows[0]
	t.names, t.rows = first.Cells, t.rows[1:]
	if !isMarkHeader(t.names) {
		t.Notef("Line %d, %s, was taken for a header.", first.Line, wording.Excerpt(strings.Join(t.names, " ")))
	}
	if len(t.rows) > 0 && intake.Every(t.rows, func(row intake.GridRow) bool { return len(row.Cells) == len(t.names)+1 }) && len(t.names) > 1 {
		t.names = append([]string{""}, t.names...) // R writes no heading above the names of rows.
	}
}

func (t *markTable) isHeader(cells []string) bool {
	couldBeRow := slices.ContainsFunc(cells, isMark) && slices.ContainsFunc(cells, t.IsLabel)
	return header.Guess(cells, nil, header.Known{
		Declared: isMarkHeader(cells) && !couldBeRow,
		Expected: true,
		IsValue:  func(_ int, cell string) bool { return isMark(cell) || intake.IsNumber(cell) },
		IsLabel:  func(_ int, cell string) bool { return t.IsLabel(cell) || t.IsLabel(strings.Join(cells, " ")) },
	}) > header.None
}

// isMarkHeader reports whether the cells have a usual name for nodes and one for marks.
func isMarkHeader(cells []string) bool {
	return slices.ContainsFunc(cells, isUsualHeading) && intake.FindColumn(cells, slices.Concat(markHeadings, contraryHeadings)) >= 0
}

// share returns the share of a column's filled cells that pass the test.
func (t *markTable) share(column int, test func(string) bool) float64 {
	filled, passed := 0, 0
	for _, row := range t.rows {
		if cell := cellAt(row.Cells, column); !header.IsGap(cell) {
			filled++
			if test(cell) {
				passed++
			}
		}
		if filled == tableSample {
			break
		}
	}
	return float64(passed) / float64(max(filled, 1))
}

// best returns the columns that share the highest score.
func best(columns []int, score func(column int) float64) (leaders []int) {
	highest := 0.0
	for _, column := range columns {
		switch s := score(column); {
		case leaders == nil || s > highest:
			leaders, highest = []int{column}, s
		case s == highest:
			leaders = append(leaders, column)
		}
	}
	return leaders
}

// chooseColumns goes by the headings, then by the cells, and then takes the node to come first.
func (t *markTable) chooseColumns() error {
	var columns []int
	for column := range t.width {
		if isIndex := column == 0 && t.width > 2 && t.names[0] == ""; !isIndex {
			columns = append(columns, column)
		}
	}
	if len(columns) < 2 {
		return errOneColumn
	}
	marks := best(columns, t.markScore)
	if len(marks) > 1 && len(columns) > 2 {
		return errors.New("no one column stands out as that of the marks; head it mark, and that of the nodes node")
	}
	t.marks = marks[len(marks)-1]
	t.nodes = best(slices.DeleteFunc(columns, func(column int) bool { return column == t.marks }), t.nodeScore)[0]
	return nil
}

func (t *markTable) markScore(column int) float64 {
	heading := cellAt(t.names, column)
	switch key := intake.ColumnKey(heading); {
	case key == markHeadings[0]:
		return 3
	case slices.Contains(markHeadings, key):
		return 2
	case idRank(heading) == plainID:
		return -1
	}
	// Nodes may be called 0 and 1, so words count for more.
	return t.share(column, isMark) + t.share(column, func(cell string) bool { return isMark(cell) && !intake.IsNumber(cell) })/2
}

func (t *markTable) nodeScore(column int) float64 {
	score := t.share(column, func(cell string) bool { return t.IsLabel(t.unguard(t.respell("", cell))) })
	switch idRank(cellAt(t.names, column)) {
	case noID:
		return score
	case plainID:
		return 3 * score
	}
	return 2 * score
}

// checkSense refuses a yes under a heading such as "cleared", which would keep the very nodes that it means to reject.
func (t *markTable) checkSense() error {
	heading := cellAt(t.names, t.marks)
	isYesOrNo := func(cell string) bool {
		return isMark(cell) && !slices.Contains([]string{"keep", "kept", "in", "reject", "rejected", "out"}, strings.ToLower(strings.TrimSpace(cell)))
	}
	if slices.Contains(contraryHeadings, intake.ColumnKey(heading)) && t.share(t.marks, isYesOrNo) > 0 {
		return fmt.Errorf("yes, true and 1 keep a node, and under the heading %s they seem to reject it; write keep and reject instead",
			wording.Excerpt(heading))
	}
	return nil
}
