// Package lists reads lists of nodes: seeds, sets, partitions, known communities and the results of a batch.
package lists

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// Set is a named list of labels and the line on which it starts.
type Set struct {
	Name   string
	Line   int
	Labels []string
	Lines  []int // of each label, in a group that has an unknown one
	// Weights has one for each label if they come from a column.
	Weights []float64
	// Named says that the file gave the name.
	Named bool
}

// SetReader reads lists of nodes, using a graph's labels to settle how a line splits.
type SetReader struct {
	IsLabel func(label string) bool
	// IsName, if set, reports whether IsLabel accepts a text only as the name of a node.
	IsName func(string) bool
	Note   func(wording.Text)
	// Seeds says that the sets are queries, so that a table of members may stand for one query a row.
	Seeds bool
	// SetsFlag is the flag that errors offer for a file of one set a line, if it is not --sets.
	SetsFlag wording.Phrase
	// Nodes and LabelAt, if set, give the graph's nodes in order, for a partition that names none.
	Nodes   int
	LabelAt func(int) string
	// Column and WeightColumn, by name or by number from 1, say that the seeds are in a table.
	Column, WeightColumn string
	// Naming is the layout that the file's name declares.
	Naming Naming
	// Types are those of the graph's nodes, and Type is the one that was asked for, if any. Only tables of nodes use them.
	Types []NodeType
	Type  string

	oneSet bool             // whether the lines will be joined
	mark   textio.Separator // of the whole file, if that is known
}

// Notef tells the user of something that was assumed.
func (r SetReader) Notef(format string, args ...any) { r.Note(wording.Textf(format, args...)) }

// Sets calls yield with the set on each line of src until it returns false.
func (r SetReader) Sets(src LineSource, yield func(Set) bool) error {
	stream := setStream{SetReader: r, yield: yield}
	use := asSets
	if r.Seeds {
		use = asSeeds
	}
	err := screened{src, r.IsLabel, use}.EachLine(stream.take)
	if err == nil {
		stream.finish()
	}
	if err == nil && stream.fault == nil && stream.count == 0 {
		return errors.New("the file is empty or names no nodes; give one node, or one set of nodes, a line")
	}
	return cmp.Or(stream.fault, err)
}

// parseSet returns no labels for a blank line or a comment.
func (r SetReader) parseSet(line []byte) (name string, labels []string) {
	if isEmptyRow(line) && !r.IsLabel(string(line)) {
		return "", nil
	}
	labels, known := r.splitMembers(line)
	if textio.IsComment(line) && !r.startsWithLabel(labels, known) {
		return "", nil
	}
	if known == len(labels) {
		return "", labels
	}
	if cells := textio.Strings(line, textio.Tab); len(cells) == 1 && cells[0] != "" && bytes.HasPrefix(line, []byte{'"'}) {
		// A spreadsheet quotes a whole line that it holds in one cell.
		if inner, n := r.split([]byte(cells[0])); n > known {
			line, labels, known = []byte(cells[0]), inner, n
		}
	}
	if before, after, found := bytes.Cut(line, []byte(": ")); found {
		members, n := r.splitMembers(after)
		words, labelled := r.split(before)
		if (n > 0 || r.mark != 0) && len(members)-n < len(labels)-known && (len(words) == 1 || labelled == 0 || !bytes.ContainsAny(before, "\t,;")) {
			return string(textio.Trim(before)), members
		}
	}
	return "", labels
}

// startsWithLabel tells a set such as "#tag other" from a comment. A bare
// comment mark counts only if all that follows it is labels too.
func (r SetReader) startsWithLabel(labels []string, known int) bool {
	return len(labels) > 0 && r.IsLabel(labels[0]) && (len(labels[0]) > 1 || known == len(labels))
}

// splitMembers is split, except that a line with unknown labels is cut like the rest of its file.
func (r SetReader) splitMembers(line []byte) (labels []string, known int) {
	labels, known = r.split(line)
	if r.mark == 0 || known == len(labels) {
		return labels, known
	}
	cells, n := r.resolve(textio.Strings(line, r.mark))
	if n >= known && len(cells) > 0 || len(cells) > 1 && r.mark != textio.Spaces {
		return cells, n
	}
	return labels, known
}

// split returns the reading of line with the most labels of the graph, and
// their number. The first reading made of labels alone wins outright.
func (r SetReader) split(line []byte) (labels []string, known int) {
	whole := r.respell("", r.unguard(string(textio.Trim(line))))
	if r.IsLabel(whole) {
		return []string{whole}, 1
	}
	if tidy, known := r.resolve([]string{whole}); known == 1 && !strings.Contains(whole, "\t") {
		return tidy, 1
	}
	labels = []string{whole}
	consider := func(parts []string, plausible bool) bool {
		parts, n := r.resolve(parts)
		if len(parts) > 0 && (n == len(parts) || n > known || known == 0 && plausible && len(parts) >= len(labels)) {
			labels, known = parts, n
		}
		return known == len(labels)
	}
	for _, sep := range textio.Separators {
		// An unknown name with a space in it stays whole, for the error to quote.
		parts := textio.Strings(line, sep)
		plausible := len(labels) == 1 && (sep != textio.Spaces || intake.Every(parts, intake.IsNumber))
		if consider(parts, plausible) {
			return labels, known
		}
	}
	consider(strings.FieldsFunc(whole, func(c rune) bool { return unicode.IsSpace(c) || c == ',' || c == ';' }), false)
	return labels, known
}

// resolve drops empty cells, takes guards off, tidies white space where that gives a label, and counts the graph's labels.
func (r SetReader) resolve(cells []string) (labels []string, known int) {
	labels = slices.DeleteFunc(cells, func(c string) bool { return c == "" })
	for i := range labels {
		labels[i] = r.unguard(labels[i])
		if r.IsLabel(labels[i]) {
			known++
		} else if bare := strings.Join(strings.Fields(labels[i]), " "); bare != labels[i] && r.IsLabel(bare) {
			labels[i] = bare
			known++
		}
	}
	return labels, known
}

// unguard takes off a formula guard, unless only the guarded form is a label.
func (r SetReader) unguard(text string) string {
	if bare := wording.Unguard(text); bare != text && (r.IsLabel(bare) || !r.IsLabel(text)) {
		return bare
	}
	return text
}
