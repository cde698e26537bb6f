package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/cell"
	"github.com/seedcut/seedcut/internal/intake"
	"github.com/seedcut/seedcut/internal/textio"
)

// Set is a named list of labels and the line on which it starts.
type Set struct {
	Name   string
	Line   int
	Labels []string
}

// SetReader reads lists of nodes, using a graph's labels to settle how a line splits.
type SetReader struct {
	IsLabel func(label string) bool
	Note    func(note string)
}

var nodeNames = strings.Fields("node nodes nodeid seed seeds vertex id label name member members")

// Sets calls yield with the set on each line of src until it returns false.
func (r SetReader) Sets(src *textio.Source, yield func(Set) bool) error {
	count, first := 0, true
	err := src.EachLine(func(number int, line []byte) bool {
		name, labels := r.parseSet(line)
		if len(labels) == 0 {
			return true
		}
		isHeader := first && len(labels) == 1 && !r.IsLabel(labels[0]) && findColumn(labels, nodeNames) == 0
		if first = false; isHeader {
			r.noteHeader(number, line)
			return true
		}
		if count++; name == "" {
			name = strconv.Itoa(count)
		}
		return yield(Set{name, number, labels})
	})
	if err == nil && count == 0 {
		return errors.New("the file is empty or names no nodes; give one node, or one set of nodes, a line")
	}
	return err
}

func (r SetReader) noteHeader(number int, line []byte) {
	r.Note(fmt.Sprintf("Line %d, %s, was taken for a header, as it names no node of the graph.", number, intake.Excerpt(line)))
}

// parseSet returns no labels for a blank line or a comment.
func (r SetReader) parseSet(line []byte) (name string, labels []string) {
	if textio.IsBlank(line) && !r.IsLabel(string(line)) {
		return "", nil
	}
	labels, known := r.split(line)
	if textio.IsComment(line) && !r.startsWithLabel(labels, known) {
		return "", nil
	}
	if known == len(labels) {
		return "", labels
	}
	if before, after, found := bytes.Cut(line, []byte(": ")); found {
		members, n := r.split(after)
		words, labelled := r.split(before)
		if n > 0 && len(members)-n < len(labels)-known && (len(words) == 1 || labelled == 0 || !bytes.ContainsAny(before, "\t,;")) {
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

// split returns the reading of line with the most labels of the graph, and
// their number. The first reading made of labels alone wins outright.
func (r SetReader) split(line []byte) (labels []string, known int) {
	whole := r.unguard(string(textio.Trim(line)))
	if r.IsLabel(whole) {
		return []string{whole}, 1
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
		plausible := len(labels) == 1 && (sep != textio.Spaces || table{parts}.allNumbers())
		if consider(parts, plausible) {
			return labels, known
		}
	}
	consider(strings.FieldsFunc(whole, func(c rune) bool { return strings.ContainsRune(" \t,;", c) }), false)
	return labels, known
}

// resolve drops empty cells, takes guards off and counts the graph's labels.
func (r SetReader) resolve(cells []string) (labels []string, known int) {
	labels = slices.DeleteFunc(cells, func(c string) bool { return c == "" })
	for i := range labels {
		if labels[i] = r.unguard(labels[i]); r.IsLabel(labels[i]) {
			known++
		}
	}
	return labels, known
}

// unguard takes off a formula guard, unless only the guarded form is a label.
func (r SetReader) unguard(text string) string {
	if bare := cell.Unguard(text); bare != text && (r.IsLabel(bare) || !r.IsLabel(text)) {
		return bare
	}
	return text
}
