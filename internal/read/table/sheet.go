package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// maxTitles is the most lines of prose that are looked for above a table.
const maxTitles = 10

// sheet is the head of a table, with its separator settled and its titles taken off.
type sheet struct {
	*head
	in      *intake.Input
	sep     textio.Separator
	sepSure bool // whether the user or the file named the separator
	dicts   bool // whether rows end in a Python dictionary
	headed  bool // whether a header settled the separator
	cells   table
	// terminated says that rows end in a comma or a semicolon, though white space parts their cells.
	terminated bool
}

func openSheet(in *intake.Input, sep textio.Separator) (*sheet, error) {
	h, err := readHead(in)
	if err != nil {
		return nil, err
	}
	s := &sheet{head: h, in: in, sep: sep}
	s.takeNamedSeparator()
	if in.Source.Sheet != "" { // The cells of a workbook are never split again.
		s.sep = textio.Tab
	}
	s.sepSure = s.sep != 0
	s.skipMetadata()
	s.takeTildeHeader()
	s.headed = s.openAsLaterPart() || s.findHeader()
	if !s.headed {
		if err := s.skipCounts(); err != nil {
			return nil, err
		}
		s.guessSeparator()
	}
	s.cells = splitRows(s.rows, s.sep)
	in.Result.Separator = s.sep.String()
	return s, nil
}

// takeNamedSeparator uses the separator that the user names, or else the file, whose line for it is taken off.
func (s *sheet) takeNamedSeparator() {
	if mark, ok := s.loggedSeparator(); ok {
		s.sep = mark
	}
	if mark, ok := declaredSeparator(s.rows[0].text); ok && len(s.rows) > 1 {
		s.sep, s.rows = mark, s.rows[1:]
	}
	if name := s.in.Options.Separator; name != "" {
		s.sep, _ = textio.SeparatorNamed(name)
	}
}

// declaredSeparator reads Excel's first line, sep=;
func declaredSeparator(line []byte) (textio.Separator, bool) {
	rest, ok := bytes.CutPrefix(bytes.ToLower(bytes.TrimLeft(line, `" `)), []byte("sep="))
	if !ok || len(rest) == 0 || len(bytes.Trim(rest[1:], "\",; \t")) > 0 {
		return 0, false
	}
	return textio.SeparatorNamed(string(rest[:1]))
}

func (s *sheet) blockReader() *blockReader {
	return &blockReader{src: s.in.Source, head: s.blocks, sep: s.sep, first: s.rows[0].line, terminated: s.terminated, comments: s.commentRule}
}

// A cut is one way to split the head into a header and rows.
type cut struct {
	sep    textio.Separator
	titles int // the rows above the header
	sign   header.Sign
	// fits says that the rows have the header's width.
	fits bool
}

// isBetter prefers a header that fits its rows. Among separators that fit, the first that was tried stays.
func (c cut) isBetter(than cut) bool {
	switch {
	case !c.fits && c.sign < header.Certain || c.sign == header.None:
		return false
	case than.sign == header.None || c.fits != than.fits:
		return c.fits || than.sign == header.None
	}
	return c.sep == than.sep && c.sign > than.sign
}

// findHeader weighs each separator with each place where a header could be. The best settles the separator.
func (s *sheet) findHeader() bool {
	if s.in.Options.Header == intake.No {
		return false
	}
	separators := append(slices.Clone(marks), textio.Spaces)
	if s.sepSure {
		separators = []textio.Separator{s.sep}
	}
	var best cut
	for _, sep := range separators {
		for _, c := range s.cutsAt(sep) {
			if c.isBetter(best) {
				best = c
			}
		}
	}
	if best.sign == header.None {
		return false
	}
	s.sep = best.sep
	s.skipTitles(best.titles)
	return true
}

// cutsAt lists the headers that a separator gives: in a comment, or in a row below nothing but titles.
func (s *sheet) cutsAt(sep textio.Separator) (cuts []cut) {
	top := s.rows[:min(len(s.rows), maxTitles+2)]
	if !slices.ContainsFunc(splitRows(top, sep), isSplit) {
		return nil
	}
	cells := splitRows(s.rows, sep)
	if _, sign := s.commentHeader(sep, cells); sign >= header.Named && sep != textio.Spaces {
		cuts = append(cuts, cut{sep: sep, sign: header.Unlike, fits: !s.isSplitTooLittle(sep, 0)})
	}
	for at, names := range cells[:len(top)] {
		isRow := func(above []string) bool {
			return len(above) == len(names) && intake.Every(above[:min(2, len(above))], isFilled) || hasNumberEnds(above)
		}
		if !isSplit(names) || slices.ContainsFunc(cells[:at], isRow) {
			continue
		}
		rest := cells[at+1:]
		c := cut{sep: sep, titles: at, sign: signOfHeader(names, rest, s.in.Options)}
		isProse := sep == textio.Spaces && len(rest) > 0 && (len(rest[0]) < 2 || len(names) > len(rest[0])+1)
		// Cells that are merely unlike the rows may be a title, or a row that was split wrongly.
		isWeak := c.sign == header.Unlike && (at > 0 || sep == textio.Spaces || len(names) != rest.width())
		if c.sign == header.None || isProse || isWeak {
			continue
		}
		c.fits = fitsHeader(names, rest, sep) && !s.isSplitTooLittle(sep, at+1)
		cuts = append(cuts, c)
	}
	return cuts
}

func (s *sheet) isSplitTooLittle(sep textio.Separator, from int) bool {
	rows := s.rows[from:]
	return sep != textio.Spaces && !s.sepSure && splitsTooLittle(splitRows(rows, sep), splitRows(rows, textio.Spaces))
}

func (s *sheet) guessSeparator() {
	if sep, ok := dictSeparator(s.rows[min(1, len(s.rows)-1)].text); ok && (!s.sepSure || sep == s.sep) {
		s.sep, s.dicts = sep, true
		return
	}
	s.skipTitles(s.countTitles())
	if !s.sepSure {
		var note wording.Text
		s.sep, note = chooseSeparator(s.rows)
		s.in.Note(note)
		s.dropTerminators()
	}
}

// dropTerminators takes the mark off rows such as "1 2;", unless labels in the first column end in one too.
func (s *sheet) dropTerminators() {
	if s.sep != textio.Spaces && s.sep != textio.Tab {
		return
	}
	isMarked := func(cell string) bool { return strings.HasSuffix(cell, ";") || strings.HasSuffix(cell, ",") }
	marked := intake.Count(s.rows, func(r row) bool { return isMarked(string(textio.Trim(r.text))) })
	if 2*marked > len(s.rows) && !slices.ContainsFunc(splitRows(s.rows, s.sep).column(0), isMarked) {
		s.in.Notef("The comma or semicolon that ends each row was ignored; --separator %s keeps it in the last cell.", s.sep)
		s.trimTerminators()
	}
}

func (s *sheet) trimTerminators() {
	s.terminated = true
	for i, r := range s.rows {
		s.rows[i].text = withoutTerminator(r.text)
	}
}

func withoutTerminator(text []byte) []byte { return bytes.TrimRight(text, ",; \t") }

// countTitles counts the lines at the top that are shaped like neither the rows further down nor a header of them.
func (s *sheet) countTitles() int {
	most := min(maxTitles, len(s.rows)/2)
	if most == 0 || s.in.Options.Header == intake.No || s.listsLoneNodes() {
		return 0
	}
	rows, sep := s.rows[:min(len(s.rows), 2*maxTitles)], s.sep
	if !s.sepSure {
		sep, _ = chooseSeparator(rows[most:])
	}
	cells := splitRows(rows, sep)
	body := cells[most:]
	width, numbered := len(body[0]), body.count(hasNumberEnds) == len(body)
	isTitle := func(i int) bool {
		words := cells[i]
		switch {
		case words == nil || body.count(isSplit) < len(body) || (table{strings.Fields(string(rows[i].text))}).allNumbers():
			return false
		case len(words) == 1:
			return !intake.IsNumber(words[0])
		case sep != textio.Spaces && !numbered || hasNumberEnds(words) || !body.isEven() || width > 4:
			return false
		case len(words) == width && intake.Every(words[2:], intake.IsNumber) && !NamesColumns(cells[i+1], s.in.Options):
			return false // It could be an edge, and to drop one is worse than to keep a title.
		case numbered:
			return !hasNumberEnds(cells[i+1]) || len(words) != width && !hasRowNames(rows[i:], cells[i:])
		}
		return len(words) > max(width, 3) && !isEdge(words)
	}
	n := 0
	for n < most && isTitle(n) {
		n++
	}
	return n
}

func (s *sheet) skipTitles(n int) {
	if n > 0 {
		s.in.Notef("Skipped %s above the table as a title, starting with %s; if that is data, give --header no and --separator.",
			wording.Count(int64(n), "line"), wording.Excerpt(s.rows[0].text))
		s.rows = s.rows[n:]
	}
}

// listsLoneNodes reports whether the file is NCOL, where a line may hold one node. Elsewhere that is damage.
func (s *sheet) listsLoneNodes() bool {
	return s.in.Options.Format == "ncol" || s.in.Extension() == ".ncol"
}

// fault is an error about the first row.
func (s *sheet) fault(format string, args ...any) error {
	return &textio.LineError{Line: s.rows[0].line, Err: wording.Errorf(format, args...)}
}

func hasNumberEnds(cells []string) bool {
	return isSplit(cells) && intake.IsNumber(cells[0]) && intake.IsNumber(cells[1])
}

// hasRowNames recognises R's habit of a header that is one cell short, above rows that start with their names.
func hasRowNames(rows []row, cells table) bool {
	rest := cells[1:]
	if len(rest) == 0 || !isSplit(cells[0]) || slices.ContainsFunc(cells[0], intake.IsNumber) ||
		rest.count(func(r []string) bool { return len(r) == len(cells[0])+1 }) < len(rest) {
		return false
	}
	names := rest.column(0)
	return rows[0].text[0] == '"' && rows[1].text[0] == '"' && areDistinct(names) || len(names) > 1 && intake.CountsFrom(names, 1)
}
