package parquet

import (
	"context"
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// ReadGrid returns every cell as text, from the parts of the folder if one is named, or else from src.
func ReadGrid(ctx context.Context, src *textio.Source, folder string, note func(wording.Text)) (*intake.Grid, error) {
	each, err := tablesOf(src, folder, note)
	if err != nil {
		return nil, err
	}
	grid := new(intake.Grid)
	return grid, each(func(f *file) error { return f.addTo(ctx, grid) })
}

// addTo adds rows only as their values arrive, since a damaged footer may claim any number. Nested columns stay empty,
// and so does NaN, which stands for a missing value.
func (f *file) addTo(ctx context.Context, grid *intake.Grid) error {
	if f.rows == 0 {
		return nil
	}
	if grid.Header == nil {
		grid.Header, grid.Inexact = f.names(), map[int]error{}
		grid.Indexed = f.hasOneNamedIndex()
	}
	columns, err := f.columnsNamed(grid.Header)
	if err != nil {
		return err
	}
	first := len(grid.Rows)
	var text []byte
	for i, column := range columns {
		if column.class == nested {
			continue
		}
		c := f.cursor(column)
		for row := first; int64(row-first) < f.rows; row++ {
			if err := c.fill(ctx); err != nil {
				return err
			}
			if row == len(grid.Rows) {
				grid.Rows = append(grid.Rows, intake.GridRow{Line: row + 1, Cells: make([]string, len(columns))})
			}
			v := c.take(1)[0]
			if c.isNaN(v) {
				continue
			}
			if c.mayBeRounded(v) && grid.Inexact[i] == nil {
				grid.Inexact[i] = fmt.Errorf("row %d: %w", row+1, c.roundedID(v))
			}
			text = c.appendText(text[:0], v)
			grid.Rows[row].Cells[i] = strings.ToValidUTF8(string(text), "\uFFFD")
		}
	}
	return nil
}
