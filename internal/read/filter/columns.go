package filter

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// isNumbered reports whether a token gives a column by its place. In double quotes, digits are a name.
func (t token) isNumbered() bool { return t.kind == wordToken && intake.IsWholeNumber(t.text) }

// findColumn returns the column that a token means, or else the problem and its remedy.
func findColumn(name token, header []string) (column int, problem string) {
	if name.isNumbered() {
		number, _ := strconv.Atoi(name.text)
		if number < 1 || number > len(header) {
			return 0, fmt.Sprintf("there is no column %d; give a name, or a number from 1 to %d", number, len(header))
		}
		return number - 1, ""
	}
	missing := "there is no column " + wording.Excerpt(name.text)
	if !slices.ContainsFunc(header, func(heading string) bool { return heading != "" }) {
		return 0, missing + ", since the table has no header; give a number from 1"
	}
	if column = intake.FindName(header, name.text); column >= 0 {
		return column, ""
	}
	if near := nearest(name.text, header); near != "" {
		missing += " (did you mean " + wording.Excerpt(near) + "?)"
	}
	return 0, fmt.Sprintf("%s; the columns are %.300q", missing, strings.Join(header, ", "))
}

// nearest returns the heading that the fewest slips of typing would turn into name, if they are few.
func nearest(name string, header []string) (best string) {
	const longest = 64
	typed := []rune(intake.ColumnKey(name))
	fewest := min(3, len(typed)/2+1)
	for _, heading := range header {
		if len(heading) > longest || len(typed) > longest {
			continue
		}
		if edits := editDistance(typed, []rune(intake.ColumnKey(heading))); edits < fewest {
			best, fewest = heading, edits
		}
	}
	return best
}

func editDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			row[j+1], diagonal = min(diagonal, row[j]+1, row[j+1]+1), row[j+1]
		}
	}
	return row[len(b)]
}

func headingOf(header []string, column int) string {
	if header[column] == "" {
		return strconv.Itoa(column + 1)
	}
	return wording.Excerpt(header[column])
}
