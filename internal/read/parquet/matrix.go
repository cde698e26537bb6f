package parquet

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/wording"
)

// mayBeNumberedMatrix reports whether pandas' row numbers may be the labels of a matrix, whose columns are numbers too.
func (f *file) mayBeNumberedMatrix(opts intake.Options) bool {
	const widestEdge = 4
	return intake.Every(f.names(), intake.IsNumber) && (!opts.Bipartite || len(f.columns) > widestEdge)
}

// matrixColumns lists the columns as pandas would write them to CSV: the index first, and no keys of partitions.
func (s *sample) matrixColumns() (positions []int) {
	for i, c := range s.columns {
		if c.name == rowNumbers {
			positions = slices.Insert(positions, 0, i)
		} else if c.origin != partitionKey {
			positions = append(positions, i)
		}
	}
	return positions
}

// asMatrix returns a reader if the table is a matrix, or else nil.
func (s *sample) asMatrix(in *intake.Input) (*table.CellMatrix, error) {
	positions := s.matrixColumns()
	cells := make([][]string, 1+len(s.rows))
	for _, at := range positions {
		c := s.columns[at]
		heading := c.name
		if c.origin == unnamedIndex {
			heading = ""
		}
		cells[0] = append(cells[0], heading)
		for i, row := range s.rows {
			cell := row[at]
			if c.class == boolean && cell != "" {
				cell = string(appendBit(nil, cell == strconv.FormatBool(true)))
			}
			cells[i+1] = append(cells[i+1], cell)
		}
	}
	return table.MatrixOf(in, cells, len(s.rows) < table.SampleRows)
}

// refuseOblong fails if a frame with an index would be read as a matrix under --bipartite. It spoils the input's builder.
func (s *sample) refuseOblong(trial intake.Input) error {
	trial.Options.Bipartite = true
	if len(s.columns) == 0 || s.columns[0].origin != namedIndex && s.columns[0].origin != unnamedIndex {
		return nil
	}
	if matrix, _ := s.asMatrix(&trial); matrix == nil {
		return nil
	}
	return wording.Errorf("this looks like a matrix, but its rows and columns do not name the same nodes; if they are two kinds of node, " +
		"give --bipartite, and if each row is an edge, choose its ends with --source-column and --target-column")
}

// readMatrixRows passes each row of a part to the matrix.
func (s *sample) readMatrixRows(ctx context.Context, f *file, matrix *table.CellMatrix) error {
	if f.rows == 0 {
		return nil
	}
	columns, err := f.columnsNamed(s.names)
	if err != nil {
		return err
	}
	var cursors []*cursor
	for _, at := range s.matrixColumns() {
		cursors = append(cursors, f.cursorOf(columns[at], matrixBatchRows))
	}
	cells := make([][]byte, len(cursors))
	for row := range f.rows {
		for i, c := range cursors {
			if err := c.fill(ctx); err != nil {
				return err
			}
			cells[i] = c.appendWeight(cells[i][:0], c.take(1)[0])
		}
		if err := matrix.ReadRow(cells); err != nil {
			return fmt.Errorf("row %d: %w", row+1, err)
		}
	}
	return nil
}

// matrixBatchRows is small because every column of a matrix is open at once.
const matrixBatchRows = 16
