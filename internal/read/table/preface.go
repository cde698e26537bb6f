package table

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// metadataKey starts a line such as TNTP's "<NUMBER OF NODES> 24".
var metadataKey = regexp.MustCompile(`^\s*<[A-Z][A-Z0-9_ ]*>`)

// leading counts the rows at the top that pass test.
func (h *head) leading(test func(text []byte) bool) (n int) {
	for n < len(h.rows) && test(h.rows[n].text) {
		n++
	}
	return n
}

// skipMetadata passes over "<KEY> value" lines, unless they could be edges from a node such as <UNK>.
func (s *sheet) skipMetadata() {
	n := s.leading(metadataKey.Match)
	if n == 0 || n == len(s.rows) || s.in.Options.Header == intake.No {
		return
	}
	hasPhrase := slices.ContainsFunc(s.rows[:n], func(r row) bool { return bytes.ContainsRune(metadataKey.Find(textio.Trim(r.text)), ' ') })
	recurs := slices.ContainsFunc(s.rows[n:], func(r row) bool { return metadataKey.Match(r.text) })
	if recurs || !hasPhrase && !intake.Every(splitRows(s.rows[n:], textio.Spaces), hasNumberEnds) {
		return
	}
	s.in.Notef("Skipped %s of metadata above the table, starting with %s; if that is data, give --header no.",
		wording.Count(int64(n), "line"), wording.Excerpt(textio.Trim(s.rows[0].text)))
	s.rows = s.rows[n:]
}

// takeTildeHeader tidies TNTP's table, whose header is the last line to start with ~ and whose rows end in a semicolon.
func (s *sheet) takeTildeHeader() {
	n := s.leading(func(text []byte) bool { return bytes.HasPrefix(textio.Trim(text), []byte("~")) })
	if n == 0 || n == len(s.rows) || s.in.Options.Header == intake.No {
		return
	}
	first := s.rows[n].text
	names := textio.Trim(s.rows[n-1].text)[1:]
	if !bytes.HasSuffix(textio.Trim(first), []byte(";")) || !hasNumberEnds(textio.Strings(withoutTerminator(first), textio.Spaces)) {
		return
	}
	if len(textio.Strings(withoutTerminator(names), textio.Spaces)) < 2 {
		return
	}
	indent := first[:len(first)-len(bytes.TrimLeft(first, " \t"))]
	s.rows = s.rows[n-1:]
	s.rows[0].text = slices.Concat(indent, textio.Trim(names))
	s.trimTerminators()
}

// skipCounts passes over lines that each hold one count, if the rows bear one of them out, and otherwise refuses them.
func (s *sheet) skipCounts() error {
	n := s.leading(func(text []byte) bool { return intake.IsWholeNumber(string(textio.Trim(withoutTerminator(text)))) })
	if n == 0 || n > maxTitles || len(s.rows) < n+2 || s.listsLoneNodes() || s.in.Options.Header == intake.Yes {
		return nil
	}
	sep := s.sep
	if !s.sepSure {
		sep, _ = chooseSeparator(s.rows[n:])
	}
	below := splitRows(s.rows[n:], sep)
	if !below.isEven() || below.width() < 2 || below.width() == len(s.rows) { // A matrix may have empty cells in its first rows.
		return nil
	}
	countsRows := func(r row) bool { return string(textio.Trim(withoutTerminator(r.text))) == strconv.Itoa(len(below)) }
	if !s.whole || !slices.ContainsFunc(s.rows[:n], countsRows) {
		return s.fault("%s looks like a count above the table; pass over it with --skip-rows %d", wording.Excerpt(s.rows[0].text), s.rows[n-1].line)
	}
	s.in.Notef("Skipped %s above the table as counts, starting with %s; --skip-rows %d says so.",
		wording.Count(int64(n), "line"), wording.Excerpt(s.rows[0].text), s.rows[n-1].line)
	s.rows = s.rows[n:]
	return nil
}

// loggedSeparator reads the line that starts a log of Zeek's, such as "#separator \x09".
func (h *head) loggedSeparator() (textio.Separator, bool) {
	if len(h.comments) == 0 {
		return 0, false
	}
	escaped, found := bytes.CutPrefix(h.comments[0], []byte("#separator "))
	mark, err := strconv.Unquote(`"` + string(escaped) + `"`)
	at := slices.IndexFunc(textio.Separators, func(sep textio.Separator) bool { return sep.Mark() == mark })
	if !found || err != nil || at < 0 {
		return 0, false
	}
	return textio.Separators[at], true
}
