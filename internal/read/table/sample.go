package table

import (
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
)

// missingValue is how R writes an empty cell.
const missingValue = "NA"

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

func (t table) count(test func(cells []string) bool) int { return intake.Count(t, test) }

func (t table) width() (most int) {
	for _, cells := range t {
		most = max(most, len(cells))
	}
	return most
}

// column returns a cell of every row, which is empty if the row is short.
func (t table) column(column int) []string {
	values := make([]string, len(t))
	for i, cells := range t {
		if column < len(cells) {
			values[i] = cells[column]
		}
	}
	return values
}

func isFilled(cell string) bool { return cell != "" }

func isMissing(cell string) bool { return cell == "" || cell == missingValue }

// columnIs reports whether the column has values, and all of them pass test.
func (t table) columnIs(column int, test func(string) bool) bool {
	values := slices.DeleteFunc(t.column(column), isMissing)
	return len(values) > 0 && intake.Every(values, test)
}

// mostly reports whether more than half the values in the column pass test.
func (t table) mostly(column int, test func(string) bool) bool {
	values := slices.DeleteFunc(t.column(column), isMissing)
	return 2*intake.Count(values, test) > len(values)
}

func (t table) hasEnd(test func(label string) bool) bool {
	return slices.ContainsFunc(t, func(cells []string) bool {
		return slices.ContainsFunc(cells[:min(2, len(cells))], test)
	})
}

func (t table) isEven() bool {
	return intake.Every(t, func(cells []string) bool { return len(cells) == len(t[0]) })
}

func (t table) allNumbers() bool {
	return intake.Every(t, func(cells []string) bool { return intake.Every(cells, intake.IsNumber) })
}

func areDistinct(values []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(values)))) == len(values)
}
