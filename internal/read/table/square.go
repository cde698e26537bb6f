package table

import (
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

var errMatrixOfCells = wording.Errorf("this looks like a matrix, not a table of edges; save it as CSV with its labels, "+
	"which is read as a matrix, or if each row is an edge, choose its ends with %s", endsRemedy)

// isSquareMatrix recognises numbers under headings that one column, wherever it stands, repeats as the labels of the rows.
func (c *choice) isSquareMatrix() bool {
	size := len(c.header) - 1
	if size < 2 || len(c.rows) > size || len(c.rows) < min(size, leastRows) {
		return false
	}
	columns := make(map[string]int, size)
	for column, heading := range c.header {
		columns[heading] = column
	}
	for labelColumn := range c.header {
		labels := c.rows.column(labelColumn)
		namesAnother := func(label string) bool {
			column, ok := columns[label]
			return ok && column != labelColumn
		}
		if intake.Every(labels, namesAnother) && areDistinct(labels) && c.holdsValuesBesides(labelColumn) {
			return true
		}
	}
	return false
}

func (c *choice) holdsValuesBesides(labelColumn int) bool {
	for _, cells := range c.rows {
		for column, cell := range cells {
			if column != labelColumn && !isValue(cell) && cell != "true" && cell != "false" {
				return false
			}
		}
	}
	return true
}

// isBareMatrix recognises a square matrix that was saved without the labels of its rows.
func (c *choice) isBareMatrix() bool {
	size := len(c.header)
	source, target := classicEnds(c.header)
	if size < 3 || len(c.rows) != size || source >= 0 && target >= 0 || slices.ContainsFunc(parseNames(c.header), name.isUsual) {
		return false
	}
	return c.holdsValuesBesides(-1) && (c.rows.isSymmetric() || size > 3 && c.rows.hasMatrixHabits())
}
