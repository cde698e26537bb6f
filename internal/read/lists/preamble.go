package lists

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// maxListTitles is how many lines may stand above the header of a list of nodes.
const maxListTitles = 10

// listLine is a line of a list of nodes, kept for later.
type listLine struct {
	number int
	text   []byte
}

// listHeader is a row of column names in a list of nodes.
type listHeader struct {
	sep   textio.Separator
	names []string
}

// header returns the names on line, if one is a usual name for a column of nodes and none is a label.
func (r SetReader) header(line []byte) (best listHeader, ok bool) {
	for _, sep := range textio.Separators {
		names := textio.Strings(line, sep)
		// Between spaces, a title such as "Seed nodes of May" has a usual name too.
		isTitle := sep == textio.Spaces && len(names) > 1 && (intake.FindColumn(names, groupNames) < 0 || len(names) > 2)
		known := header.Known{IsValue: r.isLabelCell, Expected: intake.FindColumn(names, intake.NodeNames) >= 0 && !isTitle}
		if len(names) > len(best.names) && header.Guess(names, nil, known) > header.None {
			best, ok = listHeader{sep, names}, true
		}
	}
	return best, ok
}

// cell returns the text of a column of line, or "".
func (h listHeader) cell(line []byte, column int) string {
	return cellAt(textio.Strings(line, h.sep), column)
}

// nodeColumn returns the column that holds the nodes: of those with a usual name, the first in which line has labels.
func (r SetReader) nodeColumn(h listHeader, line []byte) int {
	for i := range intake.NodeNames {
		if column := intake.FindColumn(h.names, intake.NodeNames[i:i+1]); column >= 0 {
			if _, known := r.split([]byte(h.cell(line, column))); known > 0 {
				return column
			}
		}
	}
	return intake.FindColumn(h.names, intake.NodeNames)
}

// isEmptyRow reports whether line holds only separators and empty quotes.
func isEmptyRow(line []byte) bool {
	return len(bytes.TrimLeft(textio.Trim(line), " \t,;\"")) == 0
}

// isSeparatorLine reports whether line is Excel's "sep=;". The graph's labels show the separator without it.
func (r SetReader) isSeparatorLine(line []byte) bool {
	line = textio.Trim(line)
	return len(line) <= len(`"sep=;"`) && bytes.HasPrefix(bytes.ToLower(bytes.TrimLeft(line, `"`)), []byte("sep=")) && !r.IsLabel(string(line))
}

// mayBeTitle reports whether line is an address, a lone cell in a wider table, or several words few of which are labels.
func (r SetReader) mayBeTitle(line []byte) bool {
	if !bytes.ContainsFunc(line, unicode.IsLetter) {
		return false
	}
	_, labels := r.parseSet(line)
	_, known := r.resolve(labels)
	words := strings.Fields(string(line))
	fillsOneCell := len(labels) == 1 && strings.ContainsAny(string(line[len(line)-1:]), ",;\t")
	return known == 0 && (isAddress(line) || fillsOneCell) || len(words) > 1 && 2*known < len(labels)
}

func isAddress(line []byte) bool {
	return bytes.Contains(line, []byte("http://")) || bytes.Contains(line, []byte("https://"))
}

// skipTitles notes that the lines are left out. It is never silent, since a title looks like a misspelled label.
func (r SetReader) skipTitles(titles []listLine) {
	for _, title := range titles {
		r.Notef("Line %d, %s, was taken for a title, as it does not name nodes of the graph; put # before it to say so.",
			title.number, wording.Excerpt(title.text))
	}
}

func (r SetReader) noteHeader(number int, line []byte) {
	r.Notef("Line %d, %s, was taken for a header, as it names no node of the graph.", number, wording.Excerpt(line))
}

// setStream reads a list of sets a line at a time. Only lines at the top that may be a title wait for later ones.
type setStream struct {
	SetReader
	yield   func(Set) bool
	count   int
	started bool
	held    []listLine
	spaced  bool // whether an empty row follows the held lines
	columns listHeader
	column  int // of the nodes if there are several columns; -1 until a row shows it
	fault   error
	stopped bool // whether yield wants no more

	sample   []listLine // the top of what may be a table of seeds
	table    *seedTable
	notedGap bool
	pairs    int // lines of two numbers
}

func (s *setStream) take(number int, line []byte) bool {
	atTop := !s.started && s.sample == nil && !s.holdsNothing(line) && !s.isSeparatorLine(line)
	if atTop && s.Naming == Unnamed {
		s.Naming = s.namingShown(line)
	}
	switch {
	case s.sample != nil:
		return s.hold(number, line)
	case s.table != nil:
		return s.holdsNothing(line) || s.sendRow(number, line)
	case s.Naming != Unnamed && !s.columnsGiven():
		return s.sendNamed(number, line)
	case atTop && s.Seeds && s.mayOpenTable(line):
		return s.hold(number, line)
	}
	return s.takeLine(number, line)
}

// finish reads what is still held at the end of the input.
func (s *setStream) finish() {
	for s.sample != nil && s.fault == nil && !s.stopped {
		s.settle()
	}
	if s.fault != nil || s.stopped || !s.release() {
		return
	}
	if s.table != nil {
		s.fault = s.table.numbers.Judge(s.table.sep, s.Note)
	}
	if s.Seeds && !s.oneSet && s.pairs == s.count && s.count > 0 {
		s.Notef("Each line was read as a set of two seeds. If the second number is a weight, add --seed-column 1 --seed-weight-column 2; " +
			"if the first is a row number, add --seed-column 2.")
	}
}

func (s *setStream) fail(number int, err error) bool {
	s.fault = &textio.LineError{Line: number, Err: err}
	return false
}

// takeLine reads a line that holds a set, or stands above those that do.
func (s *setStream) takeLine(number int, line []byte) bool {
	name, labels := s.parseSet(line)
	switch {
	case len(labels) == 0:
		s.spaced = len(s.held) > 0 && isEmptyRow(line)
		return true
	case len(s.columns.names) > 1:
		return s.sendCell(number, line)
	case s.started:
		return s.send(name, number, labels)
	}
	if s.isSeparatorLine(line) {
		return true
	}
	if columns, ok := s.header(line); ok && !s.columnsGiven() {
		s.skipTitles(s.held)
		s.noteHeader(number, line)
		s.held, s.started, s.columns, s.column = nil, true, columns, -1
		return true
	}
	if len(s.held) < maxListTitles && s.mayBeTitle(line) {
		s.held, s.spaced = append(s.held, listLine{number, bytes.Clone(line)}), false
		return true
	}
	// With no header below them, only an address, or lines set apart by an empty row, are a title.
	if s.spaced || len(s.held) > 0 && isAddress(s.held[len(s.held)-1].text) && !isAddress(line) {
		s.skipTitles(s.held)
		s.held = nil
	}
	return s.release() && s.send(name, number, labels)
}

// release reads the held lines as sets after all.
func (s *setStream) release() bool {
	held := s.held
	s.held, s.started = nil, true
	return !slices.ContainsFunc(held, func(l listLine) bool {
		name, labels := s.parseSet(l.text)
		return !s.send(name, l.number, labels)
	})
}

// sendCell reads a row of a table that has other columns than its nodes.
func (s *setStream) sendCell(number int, line []byte) bool {
	if s.column < 0 {
		s.column = s.nodeColumn(s.columns, line)
		s.Notef("The nodes were taken from column %s alone; remove the header to read whole lines as sets.", wording.Excerpt(s.columns.names[s.column]))
		s.noteUnusedWeights(s.columns.names)
	}
	text := s.columns.cell(line, s.column)
	if text == "" {
		return s.fail(number, fmt.Errorf("%s has no node in column %s; fill it in, or delete the row",
			wording.Excerpt(line), wording.Excerpt(s.columns.names[s.column])))
	}
	labels, _ := s.split([]byte(text))
	return s.send("", number, labels)
}

func (s *setStream) send(name string, number int, labels []string) bool {
	if name == "" && s.columns.names == nil && isNumberPair(labels) {
		s.pairs++
	}
	return s.sendSet(Set{Name: name, Named: name != "", Line: number, Labels: labels})
}

func (s *setStream) sendSet(set Set) bool {
	s.count++
	if !set.Named {
		set.Name = strconv.Itoa(s.count)
	}
	s.stopped = !s.yield(set)
	return !s.stopped
}
