package table

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

var errNoPoints = errors.New("the file has no points; give one a line, such as: 0.5,1.2")

// pointSheet is the head of a table of points. Its rows start with the first point.
type pointSheet struct {
	sheet
	width   int
	numeric []bool   // by column
	header  []string // nil if there is none
	// scikit says that the first line is scikit-learn's: the counts of points and coordinates, then classNames.
	scikit     bool
	classNames []string
}

func openPointSheet(in *intake.Input) (*pointSheet, error) {
	h, err := readHead(in)
	if errors.Is(err, errEmpty) || errors.Is(err, errOnlyComments) {
		return nil, errNoPoints
	} else if err != nil {
		return nil, err
	}
	s := &pointSheet{sheet: sheet{head: h, in: in}}
	s.takeNamedSeparator()
	lower := s.rows[min(maxTitles+1, len(s.rows)/2):] // These are below any title and header.
	if s.sep == 0 {
		s.sep = pointSeparator(lower, in.Options.Decimal)
	}
	body := splitRows(lower, s.sep)
	widths := make([]int, len(body))
	for i, cells := range body {
		widths[i] = len(cells)
	}
	slices.Sort(widths)
	s.width = widths[len(widths)/2]
	for column := range s.width {
		s.numeric = append(s.numeric, holdsNumbers(body.column(column)))
	}
	s.cells = splitRows(s.rows, s.sep)
	if s.takeTop(); len(s.rows) == 0 {
		return nil, errNoPoints
	}
	return s, nil
}

// pointSeparator picks the mark that yields numbers. With none, a line is one cell.
func pointSeparator(rows []row, decimal string) textio.Separator {
	best, bestShare := textio.Tab, -1.0
	for _, sep := range []textio.Separator{textio.Tab, textio.Semicolon, textio.Pipe, textio.Comma, textio.Spaces} {
		cells := splitRows(rows, sep)
		split := 0
		for i, r := range rows {
			// An empty last cell is not among the cells.
			if isSplit(cells[i]) || sep != textio.Spaces && r.text[len(r.text)-1] == byte(sep) {
				split++
			}
		}
		if 2*split <= len(rows) || sep == textio.Comma && decimal == intake.Comma && !slices.Contains(rows[0].text, '"') {
			continue
		}
		filled := slices.DeleteFunc(slices.Concat(cells...), isMissing)
		share := float64(countNumbers(filled)) / float64(max(len(filled), 1))
		if share > 0 && sep != textio.Comma && sep != textio.Spaces {
			return sep
		}
		if share > bestShare {
			best, bestShare = sep, share
		}
	}
	return best
}

// isCoordinate allows for either decimal mark, and for the other between thousands.
func isCoordinate(cell string) bool {
	if intake.IsCommaNumber(cell) {
		return true
	}
	var marks decimals
	plain, _ := marks.normalise(nil, []byte(strings.TrimLeft(cell, "+-"+minusSign)), "", 0)
	return intake.IsNumber(string(plain))
}

func countNumbers(cells []string) int { return intake.Count(cells, isCoordinate) }

// holdsNumbers reports whether a column is one of numbers, perhaps with faults, and not one of text.
func holdsNumbers(values []string) bool {
	values = slices.DeleteFunc(values, func(cell string) bool { return isMissing(cell) || slices.Contains(placeholders, strings.ToLower(cell)) })
	return 2*countNumbers(values) >= len(values)
}

// placeholders stand for an unknown number.
var placeholders = []string{"?", "-", ".", "n/a", "#n/a", "null", "none"}

// takeTop takes the titles and the header off the rows.
func (s *pointSheet) takeTop() {
	choice := s.in.Options.Header
	if choice == intake.No {
		return
	}
	top := 0
	for top < min(maxTitles, len(s.rows)-1) && s.isTitle(top) {
		top++
	}
	s.skipTitles(top)
	s.cells = s.cells[top:]
	first, line := s.cells[0], s.rows[0]
	switch {
	case s.isScikitLine(first):
		s.scikit, s.classNames = true, slices.DeleteFunc(first[2:], isMissing)
		s.in.Notef("Line %d, %s, was taken for scikit-learn's counts and class names; --header no reads it as a point.", line.line, wording.Excerpt(line.text))
	case choice == intake.Yes:
		s.header = first
	case s.isHeader(first, s.cells[1:]):
		if s.header = first; s.isWords(first) {
			break
		}
		s.in.Notef("Line %d, %s, was taken for a header; --header yes or --header no settles this.", line.line, wording.Excerpt(line.text))
	default:
		if len(s.comments) > 0 {
			names, announced := header.CutKeyword(commentWords(s.comments[len(s.comments)-1], s.sep), s.width)
			if len(names) == s.width && (announced || intake.FindColumn(names, classNames) >= 0) {
				s.header = names
			}
		}
		return
	}
	s.rows, s.cells = s.rows[1:], s.cells[1:]
	// R writes no name above its row names.
	if len(s.header) == s.width-1 && s.width > 1 && s.cells.columnIs(s.width-1, isFilled) && areDistinct(s.cells.column(0)) {
		s.header = append([]string{""}, s.header...)
	}
}

// isWords reports whether a row has no number where the points have theirs.
func (s *pointSheet) isWords(cells []string) bool {
	for column, cell := range cells {
		if s.isValue(column, cell) {
			return false
		}
	}
	return true
}

func (s *pointSheet) isValue(column int, cell string) bool {
	return column < s.width && s.numeric[column] && isCoordinate(cell)
}

func (s *pointSheet) isTitle(i int) bool {
	cells, next := s.cells[i], s.cells[i+1]
	filled := slices.DeleteFunc(slices.Clone(cells), isMissing)
	switch {
	case len(filled) == 0 || s.isScikitLine(cells) || len(cells) >= s.width && !s.isWords(cells) && s.sep != textio.Spaces || 2*countNumbers(filled) >= len(filled):
		return false
	case s.isWords(next) && len(next) >= s.width-1 && len(filled) < len(next):
		return true
	}
	return len(cells) > s.width && len(filled) > s.width || len(cells) < s.width-1 || len(filled) == 1 && cells[0] != "" && s.width > 2 && len(cells) < s.width
}

func (s *pointSheet) isScikitLine(cells []string) bool {
	if len(cells) < 2 || s.width < 3 || cells[1] != strconv.Itoa(s.width-1) || !s.numeric[s.width-1] || countNumbers(cells[2:]) > 0 {
		return false
	}
	points, err := strconv.Atoi(cells[0])
	return err == nil && (points == len(s.rows)-1 || points > 1 && len(cells) > 3 && !isMissing(cells[2]) && !isMissing(cells[3]))
}

// isHeader tells the guess what is known of points. Their names may be numbers, such as years after "id".
func (s *pointSheet) isHeader(first []string, below table) bool {
	known := header.Known{Expected: !intake.Every(first, isMissing), IsValue: s.isValue}
	if len(first) > 1 {
		key := intake.ColumnKey(first[0])
		headsIndex := slices.Contains(indexNames, key) || slices.Contains(intake.NodeNames, key)
		known.Declared = headsIndex && (key != "" || !s.numeric[0] || first[1] == "0" && below.columnIs(0, isFilled))
		isLong := len(first) > 4 && intake.CountsFrom(first[:5], 0)
		known.CountIsOdd = intake.CountsFrom(first[:2], 0) && (isLong || !below.columnIs(1, intake.IsWholeNumber))
	}
	return header.Guess(first, below, known) > header.None
}
