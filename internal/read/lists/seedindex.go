package lists

import (
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// chooseIndexed settles the columns of a table whose first is an index that its author named. That has the seeds, even
// if it counts the rows, unless another column has a claim to them.
func (t *seedTable) chooseIndexed() error {
	if t.WeightColumn != "" {
		var err error
		if t.weights, err = t.columnNamed("--seed-weight-column", t.WeightColumn); err != nil {
			return err
		}
	}
	if t.Column != "" || t.weights == 0 || t.labelsIn(0) == 0 || slices.ContainsFunc(t.names[1:], t.isSeedName) {
		return t.choose()
	}
	namesNodes := t.isSeedName(t.names[0]) && intake.ColumnKey(t.names[0]) != "id" // Rows have ids too.
	for column := 1; column < t.width && !namesNodes; column++ {
		isWeight := column == t.weights || strings.Contains(intake.ColumnKey(t.names[column]), "weight") || t.holdsFractions(column)
		if !isWeight && t.labelsIn(column) > 0 {
			return t.unclear()
		}
	}
	t.seeds = 0
	return nil
}
