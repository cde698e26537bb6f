package formats

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/intake"
	"github.com/seedcut/seedcut/internal/textio"
)

// layout says where an edge list keeps what. It is fixed before parsing starts.
type layout struct {
	sep                    textio.Separator
	source, target, weight int // columns from 0; weight is -1 if there is none
	width                  int // most cells that a row may have
	header                 []string
	firstLine, headerLine  int    // of the table, and of its header or 0
	weightKey              string // set if rows end in a dictionary
	loneNodes, twoSided    bool
	// What nearly all labels in the head are like, if the separator is a guess.
	numberEnds, wordEnds bool
	// weightDoubt is a note for when the weight column turns out to hold values.
	weightDoubt string
}

const endsRemedy = "--source-column and --target-column"

func (s *sheet) detectLayout() (*layout, error) {
	opts := s.in.Options
	l := &layout{sep: s.sep, target: 1, weight: 2, width: 3, firstLine: s.rows[0].line, loneNodes: s.listsLoneNodes()}
	if s.dicts {
		if opts.SourceColumn+opts.TargetColumn != "" || opts.Header == intake.Yes {
			return nil, s.fault("a networkx edge list has no header, and its nodes come first; leave out --header, %s", endsRemedy)
		}
		l.weightKey = cmp.Or(opts.WeightColumn, "weight")
		return l, nil
	}
	rest := s.takeHeader(l)
	if err := s.chooseColumns(l, rest); err != nil {
		return nil, err
	}
	if err := s.applyKonect(l, rest); err != nil {
		return nil, err
	}
	if !s.sepSure {
		mostEnds := func(test func(string) bool) bool {
			return 10*rest.count(func(r []string) bool {
				return len(r) > max(l.source, l.target) && test(r[l.source]) && test(r[l.target])
			}) >= 9*len(rest)
		}
		l.numberEnds = mostEnds(intake.IsNumber)
		l.wordEnds = l.header == nil && l.sep == textio.Tab && mostEnds(func(label string) bool { return !strings.Contains(label, " ") })
	}
	return l, nil
}

// takeHeader decides what the first row is, and returns the rows of edges.
func (s *sheet) takeHeader(l *layout) table {
	opts, first, rest := s.in.Options, s.cells[0], s.cells[1:]
	switch {
	case opts.Header == intake.No:
		return s.cells
	case s.startsWithSize():
		s.in.Notef("Line %d, %s, was taken for the counts of nodes and edges; --header no reads it as an edge.", s.rows[0].line, intake.Excerpt(s.rows[0].text))
		l.headerLine = s.rows[0].line
		return rest
	case opts.Header == intake.Yes && hasNumberEnds(first):
		l.headerLine = s.rows[0].line
		return rest
	case opts.Header == intake.Yes, namesColumns(first, opts), len(askedNames(opts)) > 0:
	case !l.loneNodes && (looksLikeHeader(first, rest) || hasRowNames(s.rows, s.cells) && s.rows[0].text[0] == '"'):
		s.in.Notef("Line %d, %s, was taken for a header; --header yes or --header no settles this.", s.rows[0].line, intake.Excerpt(s.rows[0].text))
	default:
		if len(first) >= 2 && !slices.ContainsFunc(first[:2], intake.IsNumber) && !isWeighted(first) {
			s.in.Result.PossibleHeader = first[:2]
		}
		if s.sep == textio.Comma && len(first) == 3 && countsFrom(first, 0) && len(rest) > widestEdge {
			s.in.Notef("Line %d, 0,1,2, was read as an edge, but pandas heads unnamed columns so; --header yes skips it.", s.rows[0].line)
		}
		s.takeCommentHeader(l)
		return s.cells
	}
	l.header, l.headerLine = first, s.rows[0].line
	if hasRowNames(s.rows, s.cells) {
		l.header = append([]string{""}, first...)
		if s.rows[1].text[0] != '"' {
			s.in.Notef("The header is one cell short, so the first column was taken for row names, as R writes them; if it is not, name every column.")
		}
	}
	return rest
}

func isWeighted(cells []string) bool {
	return len(cells) > 2 && slices.ContainsFunc(cells[2:], intake.IsCommaNumber)
}

// takeCommentHeader reads the names in a last comment such as "# src dst time".
func (s *sheet) takeCommentHeader(l *layout) {
	if len(s.comments) == 0 {
		return
	}
	names := commentWords(s.comments[len(s.comments)-1], s.sep)
	if source, target := namedEnds(names); source == 0 && target == 1 && len(names) > 2 && len(names) == s.cells.width() {
		l.header = names
	}
}
