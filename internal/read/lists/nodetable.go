package lists

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// NodeRows is a table with a row for each node, whose header and column of ids are settled.
type NodeRows struct {
	seedTable
	lines []int
	// prefix goes before each id, where the ids are those of one type of node.
	prefix string
	// inexact is as in the grid.
	inexact map[int]error
}

// NodeRows settles the header of a grid and its column of ids, which is the reader's Column if that is set. Asked holds
// the other columns that the user has named.
func (r SetReader) NodeRows(grid *intake.Grid, asked ...string) (*NodeRows, error) {
	t := &NodeRows{seedTable: seedTable{SetReader: r, names: grid.Header}, inexact: grid.Inexact}
	rows := grid.Rows
	if t.names == nil {
		rows = t.takeHeader(rows, append(asked, r.Column))
	}
	if len(rows) == 0 {
		return nil, errors.New("the table has no rows; give a row for each node, under a header such as id,name")
	}
	for _, row := range rows {
		t.rows, t.lines, t.width = append(t.rows, row.Cells), append(t.lines, row.Line), max(t.width, len(row.Cells))
	}
	if t.names != nil && lacksRowNames(t.names, t.rows) {
		t.names = append([]string{""}, t.names...)
	}
	t.width = max(t.width, len(t.names))
	if err := t.checkWidths(grid.Spaced); err != nil {
		return nil, err
	}
	if err := t.chooseIDs(); err != nil {
		return nil, err
	}
	return t, t.inexact[t.seeds]
}

// takeHeader returns the rows below any title and header.
func (t *NodeRows) takeHeader(rows []intake.GridRow, asked []string) []intake.GridRow {
	wide := slices.IndexFunc(rows, func(row intake.GridRow) bool { return len(row.Cells) > 1 || t.IsLabel(cellAt(row.Cells, 0)) })
	if wide > 0 && wide <= maxListTitles && len(rows[wide].Cells) > 1 {
		for _, title := range rows[:wide] {
			if text := []byte(title.Cells[0]); !textio.IsComment(text) {
				t.skipTitles([]listLine{{title.Line, text}})
			}
		}
		rows = rows[wide:]
	}
	if len(rows) == 0 {
		return nil
	}
	first := rows[0].Cells
	if textio.IsComment([]byte(cellAt(first, 0))) && !t.IsLabel(first[0]) {
		first = slices.Concat(strings.Fields(strings.TrimLeft(first[0], "#%")), first[1:])
		if len(rows) > 1 {
			first, _ = header.CutKeyword(first, len(rows[1].Cells))
		}
		if len(rows) > 1 && t.headsColumns(rows[1].Cells, asked) || !slices.ContainsFunc(first, isUsualHeading) {
			return t.takeHeader(rows[1:], asked)
		}
	}
	if !t.headsColumns(first, asked) {
		return rows
	}
	t.names = first
	return rows[1:]
}

func (t *NodeRows) headsColumns(cells, asked []string) bool {
	return header.Guess(cells, nil, header.Known{
		Asked:    asked,
		Declared: cellAt(cells, 0) == "" || idRank(cells[0]) == plainID || intake.Every(cells, isUsualHeading),
		Expected: true,
		IsValue:  func(column int, cell string) bool { return column == 0 && (t.IsLabel(cell) || intake.IsNumber(cell)) },
		IsLabel:  t.isLabelCell,
		Usual: func(bool) header.Sign {
			if slices.ContainsFunc(cells, isUsualHeading) {
				return header.Named
			}
			return header.None
		},
	}) > header.None
}

func isUsualHeading(cell string) bool {
	return idRank(cell) != noID || slices.Contains(nameHeadings, intake.ColumnKey(cell))
}

// checkWidths refuses a row whose cells would land in the wrong columns.
func (t *NodeRows) checkWidths(spaced bool) error {
	want := len(t.names)
	if t.names == nil {
		want = len(t.rows[0])
	}
	for i, row := range t.rows {
		if len(row) > want && t.names != nil || spaced && len(row) != want {
			return &textio.LineError{Line: t.lines[i], Err: fmt.Errorf(
				"the row has %s, and the table starts with %d; part the cells with commas or tabs, and quote one that holds the separator",
				wording.Count(int64(len(row)), "cell"), want)}
		}
	}
	return nil
}

// Len returns the number of rows.
func (t *NodeRows) Len() int { return len(t.rows) }

// Width returns the number of columns.
func (t *NodeRows) Width() int { return t.width }

// Line returns the line on which a row starts.
func (t *NodeRows) Line(row int) int { return t.lines[row] }

// IDColumn returns the column that [NodeRows.Label] reads.
func (t *NodeRows) IDColumn() int { return t.seeds }

// Prefix returns what the labels have before the table's ids, such as "movieId:" for one side of a bipartite graph.
func (t *NodeRows) Prefix() string { return t.prefix }

// Label returns the label that a row is about, which the graph may lack, or "".
func (t *NodeRows) Label(row int) string {
	if id := t.idAt(t.rows[row], t.seeds, t.prefix); id != "" {
		return t.prefix + t.unguard(id)
	}
	return ""
}

// Cell returns the text of a cell, without a formula guard.
func (t *NodeRows) Cell(row, column int) string { return wording.Unguard(cellAt(t.rows[row], column)) }

// Heading returns the name of a column, which is made up if it has none.
func (t *NodeRows) Heading(column int) string {
	if name := cellAt(t.names, column); name != "" {
		return name
	}
	return "column " + strconv.Itoa(column+1)
}

// Groups returns a set for each value of the named column, in order of first appearance.
func (t *NodeRows) Groups(name string) ([]Set, error) {
	column, err := t.columnNamed("--group-column", name)
	if err != nil {
		return nil, err
	}
	if column == t.seeds {
		return nil, wording.Errorf("--group-column names the column of the nodes; give that of their groups")
	}
	if err := t.inexact[column]; err != nil {
		return nil, err
	}
	var rows []membership
	var gaps intake.Sightings
	for row, line := range t.lines {
		if m := (membership{line, t.Label(row), t.Cell(row, column)}); m.node != "" && m.group != "" {
			rows = append(rows, m)
		} else {
			gaps.See(line)
		}
	}
	if len(rows) == 0 {
		return nil, wording.Errorf("the column %s is empty; give --group-column another", wording.Excerpt(t.Heading(column)))
	}
	if gaps.Count > 0 {
		t.Notef("Left out %s with no node or no group.", gaps.Of("row"))
	}
	return t.group(rows), nil
}
