package lists

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// SeedSet reads all of src as one set of seeds.
func (r SetReader) SeedSet(src *textio.Source) (Set, error) {
	file, err := r.Truth(src)
	if err != nil {
		return Set{}, err
	}
	if labels := r.vector(file.rows); len(labels) > 0 && !r.columnsGiven() {
		return Set{Line: 1, Labels: labels}, nil
	}
	r.oneSet = true
	sets, err := r.allSets(file)
	if err != nil {
		return Set{}, err
	}
	if err := r.checkOneSet(sets); err != nil {
		return Set{}, err
	}
	whole := Set{Name: sets[0].Name, Named: sets[0].Named, Line: sets[0].Line}
	for _, set := range sets {
		whole.add(set)
	}
	if len(sets) > 1 && len(file.rows) == len(sets) && string(file.rows[0]) == "0" && r.IsLabel("0") && r.Column == "" {
		r.Notef(`The 0 on the first line was taken for a seed. If it is the header that pandas gives a Series, add --seed-column 0.`)
	}
	return whole, nil
}

// SeedSetOfRows reads all of a grid that declares its header as one set of seeds.
func (r SetReader) SeedSetOfRows(grid *intake.Grid) (Set, error) {
	whole := Set{Line: 1}
	err := r.SeedRows(grid, func(set Set) bool {
		whole.add(set)
		return true
	})
	return whole, err
}

func (s *Set) add(other Set) {
	s.Labels = append(s.Labels, other.Labels...)
	s.Weights = append(s.Weights, other.Weights...)
}

// checkOneSet refuses lines that are likelier to be several sets, or a table with no header, than one set.
func (r SetReader) checkOneSet(sets []Set) error {
	if len(sets) == 1 {
		return nil
	}
	if slices.ContainsFunc(sets, func(set Set) bool { return set.Named }) {
		return wording.Errorf("the file holds %d sets, and --seed-file takes one; keep one line, or give the file to --seeds for a query each", len(sets))
	}
	width := len(sets[0].Labels)
	if width == 1 || slices.ContainsFunc(sets, func(set Set) bool { return len(set.Labels) > width }) {
		return nil
	}
	var rows [][]string
	for _, set := range sets[:min(len(sets), tableSample)] {
		rows = append(rows, set.Labels)
	}
	full := intake.Count(rows, func(row []string) bool { return len(row) == width })
	for column := range width {
		// Only the last line of a wrapped list of numbers is short.
		if full > 1 && holdsFigures(rows, column) && (full == len(rows) || r.holdsOtherThanLabels(rows, column)) {
			return wording.Errorf("the file looks like a table with no header; name the column of seeds, as in --seed-column 1, " +
				"and any column of weights, as in --seed-weight-column 2. If every cell is a seed, put one on each line")
		}
	}
	return nil
}

var (
	// bracketed matches a vector of R or a list of Python or JSON, with any assignment before it.
	bracketed = regexp.MustCompile(`(?s)^(?:[\w.]+\s*(?:<-|=)\s*)?(?:c\((.*)\)|\[(.*)\])$`)
	// printedRow matches a line of a vector as R prints it.
	printedRow = regexp.MustCompile(`^\s*\[\d+\]\s+(.*)$`)
	element    = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|` + "`[^`]*`" + `|=|[^\s,=]+`)
	rInteger   = regexp.MustCompile(`^(\d+)L$`)
)

// vector returns the elements if the rows are a vector as R or Python write it. A named number becomes "name=number".
func (r SetReader) vector(rows [][]byte) (labels []string) {
	if len(rows) == 0 || r.IsLabel(string(textio.Trim(rows[0]))) {
		return nil
	}
	words := element.FindAllString(vectorBody(rows), -1)
	for i := 0; i < len(words); i++ {
		label := r.unquoteElement(words[i])
		if i+2 < len(words) && words[i+1] == "=" {
			label += "=" + r.unquoteElement(words[i+2])
			i += 2
		}
		labels = append(labels, label)
	}
	return labels
}

func vectorBody(rows [][]byte) string {
	var printed []string
	for _, row := range rows {
		match := printedRow.FindSubmatch(row)
		if match == nil {
			break
		}
		printed = append(printed, string(match[1]))
	}
	if len(printed) == len(rows) {
		return strings.Join(printed, " ")
	}
	match := bracketed.FindSubmatch(textio.Trim(bytes.Join(rows, []byte{' '})))
	if match == nil || bytes.HasPrefix(textio.Trim(match[2]), []byte("{")) { // Records of JSON get their own error.
		return ""
	}
	return string(match[1]) + string(match[2])
}

func (r SetReader) unquoteElement(word string) string {
	if match := rInteger.FindStringSubmatch(word); match != nil && !r.IsLabel(word) {
		return match[1]
	}
	if text, err := strconv.Unquote(word); err == nil {
		return text
	}
	if len(word) > 1 && word[0] == '\'' && word[len(word)-1] == '\'' {
		return strings.ReplaceAll(word[1:len(word)-1], `\'`, "'")
	}
	return word
}
