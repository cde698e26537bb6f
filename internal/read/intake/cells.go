package intake

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// ColumnKey spells a column's name without case, spaces and marks between words, for comparison.
func ColumnKey(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("_-.", r) || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(name))
}

// FindColumn returns the column that bears the earliest of names, or -1.
func FindColumn(header, names []string) int {
	for _, name := range names {
		if i := slices.IndexFunc(header, func(cell string) bool { return ColumnKey(cell) == name }); i >= 0 {
			return i
		}
	}
	return -1
}

// Every reports whether all items pass test.
func Every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// Count returns how many items pass test.
func Count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

// CountsFrom reports whether values are first, first+1 and so on.
func CountsFrom(values []string, first int) bool {
	for i, value := range values {
		if value != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(values) > 0
}

// IsWholeNumber reports whether text spells an integer.
func IsWholeNumber(cell string) bool {
	_, err := strconv.Atoi(cell)
	return err == nil
}

// NodeNames head a column of nodes, as [ColumnKey] spells them.
var NodeNames = strings.Fields("seed seeds seednode seednodes node nodes nodeid vertex member members id label name")

// FindName returns the column that a user means by a name, or -1. The # that starts a header is no part of it.
func FindName(header []string, name string) int {
	if column := slices.Index(header, name); column >= 0 {
		return column
	}
	if column := FindColumn(header, []string{ColumnKey(name)}); column >= 0 {
		return column
	}
	if len(header) > 0 && ColumnKey(WithoutMark(header[0])) == ColumnKey(WithoutMark(name)) {
		return 0
	}
	return -1
}

// WithoutMark takes the # or % of a comment off a name.
func WithoutMark(name string) string { return strings.TrimLeft(name, "#% \t") }
