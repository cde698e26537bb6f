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

func (s *sheet) chooseColumns(l *layout, rest table) error {
	opts, width := s.in.Options, max(len(l.header), rest.width())
	var asked [3]int
	for i, flag := range []intake.Flag{intake.SourceColumn, intake.TargetColumn, intake.WeightColumn} {
		var err error
		if asked[i], err = askedColumn(flag, []string{opts.SourceColumn, opts.TargetColumn, opts.WeightColumn}[i], l.header, width); err != nil {
			return s.fault("%w", err)
		}
		if asked[i] >= 0 && slices.Contains(asked[:i], asked[i]) {
			return s.fault("%s chooses column %d, which another flag has chosen; give each its own", flag, asked[i]+1)
		}
	}
	l.source, l.target, l.weight = asked[0], asked[1], asked[2]
	if err := s.chooseEnds(l, rest); err != nil {
		return err
	}
	switch {
	case l.header != nil:
		l.width = len(l.header)
		if l.weight < 0 {
			s.weightByHeader(l, rest)
		}
	case l.weight >= 0:
		l.width = width
	default:
		s.weightByPosition(l, rest, asked[0] >= 0 || asked[1] >= 0)
	}
	return nil
}

// chooseEnds fills in the ends that no flag chose: by name, or else the first columns that can hold nodes.
func (s *sheet) chooseEnds(l *layout, rest table) error {
	taken := func(column int) bool { return column == l.source || column == l.target || column == l.weight }
	source, target := namedEnds(l.header)
	named := source >= 0 && target >= 0
	if named && l.source < 0 && !taken(source) {
		l.source = source
	}
	if named && l.target < 0 && !taken(target) {
		l.target = target
	}
	if l.source >= 0 && l.target >= 0 {
		return nil
	}
	if len(l.header) > 2 && l.header[0] == "" && len(rest) > 0 && rest.columnIs(0, isFilled) && !rest.columnIs(0, intake.IsNumber) {
		return s.fault("the first cell is empty, as in a matrix, but the rows and columns do not name the same nodes; mend them, or choose an edge's ends with %s", endsRemedy)
	}
	var free []int
	for column := range min(max(len(l.header), rest.width()), sampleRows) {
		if !taken(column) && mayHoldNodes(l.header, column, rest) {
			free = append(free, column)
		}
	}
	if len(free) < 2 {
		free = slices.DeleteFunc([]int{0, 1, 2, 3}, taken)
	}
	for _, end := range []*int{&l.source, &l.target} {
		if *end < 0 {
			*end, free = free[0], free[1:]
		}
	}
	if len(l.header) > 2 {
		s.in.Notef("Columns %s and %s were taken for an edge's ends; %s choose others.", intake.Excerpt(l.header[min(l.source, len(l.header)-1)]),
			intake.Excerpt(l.header[min(l.target, len(l.header)-1)]), endsRemedy)
	}
	return nil
}

func mayHoldNodes(header []string, column int, rest table) bool {
	if column >= len(header) {
		return header == nil && rest.columnIs(column, isFilled)
	}
	key := columnKey(header[column])
	isIndex := slices.Contains(indexNames, key) && (key == "" || areDistinct(rest.column(column)))
	return !isIndex && !slices.Contains(otherNames, key) && !slices.Contains(weightNames, key)
}

// weightByPosition lays out "u v", "u v weight" and "u v weight time". Wider or ragged rows are refused when they are
// parsed, unless the user chose the ends.
func (s *sheet) weightByPosition(l *layout, rest table, endsChosen bool) {
	l.weight = max(l.source, l.target) + 1
	l.width = l.weight + 1
	_, _, konect := s.konectHeader()
	switch width := rest.width(); {
	case endsChosen && (l.weight != 2 || width > 3):
		if l.weight, l.width = -1, width; width > 2 {
			s.weightNotef("Every edge has weight 1; --weight-column takes weights from a column.")
		}
	case konect:
		l.width = 4
	case rest.columnIs(l.weight, intake.IsTimestamp):
		s.weightNotef("Column %d looks like timestamps, so every edge has weight 1; --weight-column %[1]d takes it for the weight.", l.weight+1)
		l.weight, l.width = -1, max(l.width, min(width, 4))
	case width == 4 && l.weight == 2 && rest.isEven():
		l.width = 4
		s.weightNotef("The fourth column was ignored; --weight-column, %s choose the columns.", endsRemedy)
	}
}

// weightByHeader finds the weight column by name, or takes the only other column if it holds numbers and is not known
// to be something else.
func (s *sheet) weightByHeader(l *layout, rest table) {
	others := slices.Clone(l.header)
	var numeric []int
	for column, name := range others {
		if column == l.source || column == l.target {
			others[column] = ""
		} else if name != "" && rest.isMostlyNumbers(column) {
			numeric = append(numeric, column)
		}
	}
	if l.weight = findColumn(others, weightNames); l.weight < 0 && len(numeric) > 0 {
		likely := slices.DeleteFunc(slices.Clone(numeric), func(column int) bool { return isNoWeight(others[column], column, rest) })
		if len(likely) != 1 {
			s.weightNotef("No column is named weight, so every edge has weight 1; --weight-column takes one such as %s.", intake.Excerpt(others[append(likely, numeric...)[0]]))
			return
		}
		l.weight = likely[0]
	}
	switch {
	case l.weight < 0:
	case rest.columnIs(l.weight, intake.IsTimestamp):
		l.weightDoubt = "Column " + intake.Excerpt(others[l.weight]) + " was taken for the weight, but it looks like timestamps; --unweighted ignores it."
	case !strings.Contains(columnKey(others[l.weight]), "weight"):
		l.weightDoubt = "Column " + intake.Excerpt(others[l.weight]) + " was taken for the weight; --weight-column chooses another, and --unweighted none."
	}
}

// weightNotef is a note that --unweighted makes needless.
func (s *sheet) weightNotef(format string, args ...any) {
	if !s.in.Options.Unweighted {
		s.in.Notef(format, args...)
	}
}
