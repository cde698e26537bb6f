package lists

import (
	"bytes"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
)

// LineSource is a *textio.Source, or lines that were kept from one.
type LineSource interface {
	EachLine(visit func(number int, line []byte) bool) error
}

// Truth is a file of known communities, held whole because its layout shows only in all of its lines.
type Truth struct {
	reader SetReader
	lines  []listLine
	rows   [][]byte // the lines that are neither empty nor comments
}

// Truth reads src.
func (r SetReader) Truth(src *textio.Source) (*Truth, error) {
	t := &Truth{reader: r}
	return t, src.EachLine(func(number int, line []byte) bool {
		line = bytes.Clone(line)
		t.lines = append(t.lines, listLine{number, line})
		if !isEmptyRow(line) && !textio.IsComment(line) && !r.isSeparatorLine(line) {
			t.rows = append(t.rows, line)
		}
		return true
	})
}

// EachLine implements LineSource.
func (t *Truth) EachLine(visit func(number int, line []byte) bool) error {
	for _, line := range t.lines {
		if !visit(line.number, line.text) {
			break
		}
	}
	return nil
}

// Sets reads one community a line.
func (t *Truth) Sets() ([]Set, error) {
	r := t.reader
	r.mark = t.commonMark()
	return r.allSets(t)
}

func (r SetReader) allSets(src LineSource) (sets []Set, err error) {
	err = r.Sets(src, func(set Set) bool {
		sets = append(sets, set)
		return true
	})
	return sets, err
}

// maxProbed is how many rows, evenly spaced, are examined to find the layout.
const maxProbed = 2000

func (t *Truth) probes() (rows [][]byte) {
	for i := 0; i < len(t.rows); i += 1 + len(t.rows)/maxProbed {
		rows = append(rows, t.rows[i])
	}
	return rows
}

// commonMark returns the separator that gives the most labels of the graph.
func (t *Truth) commonMark() (mark textio.Separator) {
	most := 0
	for _, sep := range textio.Separators {
		known := 0
		for _, row := range t.probes() {
			_, n := t.reader.resolve(textio.Strings(row, sep))
			known += n
		}
		if known > most {
			mark, most = sep, known
		}
	}
	return mark
}

// IsLabelled reports whether the lines are "node label" and not one community each, and notes any doubt.
func (t *Truth) IsLabelled() bool {
	r := t.reader
	if r.Naming != Unnamed || len(t.rows) > 0 && r.namingShown(t.rows[0]) != Unnamed {
		return false
	}
	if slices.ContainsFunc(t.rows[:min(len(t.rows), maxListTitles+1)], func(row []byte) bool {
		h, ok := r.header(row)
		return ok && len(h.names) > 1 && (len(h.names) == 2 || intake.FindColumn(h.names, groupNames) >= 0)
	}) {
		return true
	}
	rows, pairs, seconds := 0, 0, map[string]bool{}
	for i, row := range t.rows {
		if i < maxListTitles && pairs == 0 && r.mayBeTitle(row) {
			continue
		}
		rows++
		if second, ok := r.secondOfPair(row); ok {
			pairs++
			seconds[second] = true
		}
	}
	nodes := 0
	for second := range seconds {
		if r.IsLabel(second) {
			nodes++
		}
	}
	repeats := pairs >= 2*len(seconds)
	switch {
	case 2*pairs <= rows:
		if t.mayHaveThirdColumn() {
			r.Notef(`The truth was read as one community a line, though it could be "node label" and a further column; ` +
				`--truth-format sets says so, and a header such as "node,group,weight" reads the other way.`)
		}
		return false
	case 2*nodes < len(seconds):
		return true
	case repeats && 10*pairs >= 9*rows: // The few other lines are then mistakes, for Partition to report.
		r.Notef(`The truth was read as "node label" lines, as its second column repeats, though that column could name nodes too; ` +
			"--truth-format labels says so, and --truth-format sets reads communities of two.")
		return true
	}
	r.Notef(`The truth was read as one community a line, though most lines have two members and could be "node label"; ` +
		"--truth-format sets says so, and --truth-format labels reads the other way.")
	return false
}

// mayHaveThirdColumn reports whether every row has three cells, of which the second repeats as a label would.
func (t *Truth) mayHaveThirdColumn() bool {
	rows, seconds := t.probes(), map[string]bool{}
	for _, row := range rows {
		_, cells := t.reader.parseSet(row)
		if len(cells) != 3 {
			return false
		}
		seconds[cells[1]] = true
	}
	return len(rows) > 0 && len(rows) >= 2*len(seconds)
}

// secondOfPair returns the second cell of a line that has two.
func (r SetReader) secondOfPair(line []byte) (string, bool) {
	node, second, ok := r.splitMembership(line)
	if !ok || r.IsLabel(string(textio.Trim(line))) {
		return "", false
	}
	if r.IsLabel(node) {
		return second, true
	}
	name, labels := r.parseSet(line)
	return second, name == "" && len(labels) <= 2
}
