package table

import (
	"strconv"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// lateNumber is the first number in a column that had no values in the sample, and so could not be judged as a weight.
type lateNumber struct{ column, line int }

// blankColumns lists the columns to watch for such a number.
func (l *layout) blankColumns() (columns []int) {
	if l.opts.Unweighted || l.opts.WeightColumn != "" {
		return nil
	}
	isBlank := func(cell string) bool { return intake.IsMissingEnd([]byte(cell)) }
	for column := range l.width {
		if !l.isTaken(column) && !l.isTested(column) && intake.Every(l.rows.column(column), isBlank) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (b *batch) noticeLateNumber(cells [][]byte, line int) {
	if b.tally.late.line > 0 {
		return
	}
	for _, column := range b.blank {
		if hasCell(cells, column) && startsLikeNumber(cells[column]) && intake.IsCommaNumber(string(cells[column])) {
			b.tally.late = lateNumber{column, line}
			return
		}
	}
}

func startsLikeNumber(cell []byte) bool {
	return cell[0]-'0' <= 9 || cell[0] == '.' || cell[0] == '-' || cell[0] == '+'
}

func (l *layout) noteLateNumber(in *intake.Input, late lateNumber) {
	if late.line == 0 {
		return
	}
	name := strconv.Itoa(late.column + 1)
	if late.column < len(l.header) && l.header[late.column] != "" {
		name = wording.Excerpt(l.header[late.column])
	}
	in.Notef("Column %s has no numbers until line %d, so it was not taken for a weight; --weight-column %s weighs by it.", name, late.line, name)
}
