// Package header tells whether a row names the columns below it. Tables of edges, seeds, points and nodes share one
// guess, to which each brings what it knows of its own rows.
package header

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// Sign is how strongly a row shows itself to be a header.
type Sign int

const (
	// None says that the row is data, for all that can be seen.
	None Sign = iota
	// Unlike says that its cells are not like the values below them.
	Unlike
	// Named says that it has names that are usual in such a table.
	Named
	// Certain says that its names leave no doubt.
	Certain
)

// Known is what a reader knows of the row in question and of its table. Any field may be left out.
type Known struct {
	// Asked holds the columns that the user chose, by name or by number.
	Asked []string
	// Declared says that the row has names that no row of data would have.
	Declared bool
	// Expected says that such a table has a header unless its first row looks like data.
	Expected bool
	// CountIsOdd says that 0, 1, 2 would be no row of this table.
	CountIsOdd bool
	// Keys is how many cells it takes to say what a row is about: two for an edge.
	Keys int
	// IsValue reports whether a cell is data beyond doubt, and IsLabel whether it names a node, as a heading may by chance.
	IsValue, IsLabel func(column int, cell string) bool
	// Usual rates the row by the usual names in it. Labelled says that it also has a label.
	Usual func(labelled bool) Sign
	// Measures reports whether the rows below have numbers or dates in a column, so that a word there stands out.
	Measures func(column int) bool
}

// Guess weighs the evidence that first is the header of the rows below, the strongest first.
func Guess(first []string, below [][]string, known Known) Sign {
	isAsked := func(name string) bool { return !IsPosition(name) && Find(first, name) >= 0 }
	indexed := len(first) > 1 && first[0] == "" && startsFilled(below)
	switch {
	case known.Declared || slices.ContainsFunc(known.Asked, isAsked):
		return Certain
	case (indexed || known.CountIsOdd) && countsColumns(first):
		return Unlike
	case anyCell(first, known.IsValue):
		return None
	}
	labelled := anyCell(first, known.IsLabel)
	if known.Usual != nil {
		if sign := known.Usual(labelled); sign > None {
			return sign
		}
	}
	standsOut := func(column int, cell string) bool {
		return known.Measures != nil && isWord(cell) && known.Measures(column)
	}
	if !labelled && (known.Expected || indexed && len(first) > known.Keys || len(first) > 1 && anyCell(first, standsOut)) {
		return Unlike
	}
	return None
}

func anyCell(row []string, test func(column int, cell string) bool) bool {
	for column, cell := range row {
		if test != nil && test(column, cell) {
			return true
		}
	}
	return false
}

// startsFilled reports whether most rows have a first cell, as they do below the unnamed index of a frame.
func startsFilled(rows [][]string) bool {
	return 2*intake.Count(rows, func(row []string) bool { return len(row) > 0 && row[0] != "" }) > len(rows)
}

// countsColumns recognises the 0, 1, 2 that pandas puts above unnamed columns, which named ones may follow.
func countsColumns(row []string) bool {
	names := slices.DeleteFunc(slices.Clone(row), func(name string) bool { return name == "" })
	count := 0
	for count < len(names) && names[count] == strconv.Itoa(count) {
		count++
	}
	return count > 0 && !slices.ContainsFunc(names[count:], intake.IsCommaNumber)
}

func isWord(cell string) bool { return !intake.IsCommaNumber(cell) && !IsGap(cell) }

// IsGap reports whether a cell is empty or says that its value is missing.
func IsGap(cell string) bool {
	return slices.Contains([]string{"", "na", "nan", "n/a", "#n/a", "<na>", "null", "none"}, strings.ToLower(cell))
}

// IsPosition reports whether the user gave a column by its number.
func IsPosition(name string) bool {
	n, err := strconv.Atoi(name)
	return err == nil && n > 0
}

// Find returns the column that has the name, exactly or else but for case and marks, or -1.
func Find(names []string, name string) int {
	if name == "" {
		return -1
	}
	if at := slices.Index(names, name); at >= 0 {
		return at
	}
	return intake.FindColumn(names, []string{intake.ColumnKey(name)})
}
