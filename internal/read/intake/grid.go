package intake

// Grid is a whole table as text, with no column given a meaning yet.
type Grid struct {
	// Header is nil unless the format declares the names of its columns. The first row may then be a header.
	Header []string
	Rows   []GridRow
	// Spaced says that white space parts the cells, so that a cell of several words looks like several cells.
	Spaced bool
	// Indexed says that the first column is the only index of a data frame, and has a name.
	Indexed bool
	// Inexact has a refusal for each column whose numbers may have been rounded, so that they cannot serve as ids.
	Inexact map[int]error
}

// GridRow is a row of a [Grid]. It may lack the empty cells at its end.
type GridRow struct {
	// Line counts from 1. In a table that is not text, it counts rows.
	Line  int
	Cells []string
}
