package lists

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// Marks are the distinct labels of a table of marks, in its order.
type Marks struct {
	Keep, Reject []string
}

// markWords says whether each word keeps its node. A column of 1 and 0 with a gap becomes floats in pandas.
var markWords = map[string]bool{
	"keep": true, "kept": true, "in": true, "yes": true, "true": true, "1": true, "1.0": true,
	"reject": false, "rejected": false, "out": false, "no": false, "false": false, "0": false, "0.0": false,
}

const markRemedy = "a mark is keep or reject, in or out, yes or no, true or false, or 1 or 0"

var (
	errNoMarkRows = errors.New("the table has no rows; give a row for each node with its mark, as in alice,keep")
	errOneColumn  = wording.Errorf("the file has one column, which does not say whether its nodes are in or out; " +
		"add a column of marks, as in alice,reject, or give a few nodes to --keep or --reject")
)

func markIn(cell string) (keeps, isMark bool) {
	keeps, isMark = markWords[strings.ToLower(strings.TrimSpace(cell))]
	return keeps, isMark
}

func isMark(cell string) bool {
	_, is := markIn(cell)
	return is
}

// Marks reads a table of node and mark. OwnLabel gives the one label of all the texts that stand for a node.
func (r SetReader) Marks(grid *intake.Grid, ownLabel func(string) (string, error)) (Marks, error) {
	t, err := r.markTable(grid)
	if err != nil {
		return Marks{}, err
	}
	var marks Marks
	first := map[string]markRow{}
	for _, cells := range t.rows {
		row, err := t.read(cells, ownLabel)
		earlier, seen := first[row.label]
		switch {
		case err != nil:
			return Marks{}, &textio.LineError{Line: cells.Line, Err: err}
		case row.label == "", seen && earlier.keeps == row.keeps:
			continue
		case seen:
			return Marks{}, &textio.LineError{Line: row.line, Err: fmt.Errorf("node %s is %s here and %s on line %d; delete one of the rows",
				wording.Excerpt(row.label), row.verdict(), earlier.verdict(), earlier.line)}
		case row.keeps:
			marks.Keep = append(marks.Keep, row.label)
		default:
			marks.Reject = append(marks.Reject, row.label)
		}
		first[row.label] = row
	}
	if len(first) == 0 {
		r.Notef("The table marks no node.")
	}
	return marks, nil
}

// markRow has no label if it marks nothing.
type markRow struct {
	line  int
	label string
	keeps bool
}

func (m markRow) verdict() string {
	if m.keeps {
		return "kept"
	}
	return "rejected"
}

func (t *markTable) read(row intake.GridRow, ownLabel func(string) (string, error)) (markRow, error) {
	node, word := cellAt(row.Cells, t.nodes), cellAt(row.Cells, t.marks)
	keeps, known := markIn(word)
	switch {
	case len(row.Cells) > t.width && slices.ContainsFunc(row.Cells[t.width:], func(cell string) bool { return cell != "" }):
		return markRow{}, fmt.Errorf("the row has %d cells, and the table starts with %d; part the cells with commas or tabs, "+
			"and quote one that holds the separator", len(row.Cells), t.width)
	case header.IsGap(strings.TrimSpace(word)) && !t.lacksSeparator(row.Cells):
		return markRow{}, nil
	case header.IsGap(word):
		return markRow{}, fmt.Errorf("%s is not parted as the other rows are; use one separator throughout", wording.Excerpt(row.Cells[0]))
	case !known:
		return markRow{}, fmt.Errorf("%s is no mark; %s", wording.Excerpt(word), markRemedy)
	case node == "":
		return markRow{}, errors.New("the row has a mark and no node; add the node, or delete the row")
	}
	label, err := ownLabel(t.unguard(t.respell("", node)))
	return markRow{row.Line, label, keeps}, err
}

// lacksSeparator reports whether a row that seems unmarked is one cell that holds a mark among other words.
func (t *markTable) lacksSeparator(cells []string) bool {
	if len(cells) != 1 || t.IsLabel(cells[0]) {
		return false
	}
	words := strings.FieldsFunc(cells[0], func(c rune) bool { return strings.ContainsRune(" \t,;|", c) })
	return len(words) > 1 && slices.ContainsFunc(words, isMark)
}
