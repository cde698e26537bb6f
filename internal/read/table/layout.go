package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// layout says where an edge list keeps what. It is fixed before parsing starts.
type layout struct {
	choice
	sep                   textio.Separator
	firstLine, headerLine int    // of the table, and of its header or 0
	weightKey             string // set if rows end in a dictionary
	loneNodes             bool
	terminated            bool // as in sheet
	comments              commentRule
	// sides go before the labels of each end, if those are separate sets of ids.
	sides [2]string
	// blank lists the spare columns that have no value in the sample.
	blank []int
	// What nearly all labels in the head are like, if the separator is a guess.
	numberEnds, wordEnds bool
	// headerNote is for a header that was guessed, if no other note shows that it was taken.
	headerNote wording.Text
}

func (s *sheet) detectLayout() (*layout, error) {
	opts := s.in.Options
	l := &layout{
		choice: choice{opts: opts, target: 1, weight: 2, width: 3},
		sep:    s.sep, firstLine: s.rows[0].line, loneNodes: s.listsLoneNodes(), terminated: s.terminated, comments: s.commentRule,
	}
	if s.dicts {
		if opts.SourceColumn+opts.TargetColumn != "" || opts.Header == intake.Yes {
			return nil, s.fault("a networkx edge list has no header, and its nodes come first; leave out --header, %s", endsRemedy)
		}
		if opts.Where+opts.TimeColumn+opts.Since+opts.Until+opts.LayerColumn != "" {
			return nil, s.fault("a networkx edge list has no columns for --where, --time-column or --layer-column; save it as a table with a header")
		}
		l.weightKey = cmp.Or(opts.WeightColumn, "weight")
		l.rows = s.cells
	} else if err := s.chooseColumns(l); err != nil {
		return nil, err
	}
	if err := s.nameSides(l); err != nil {
		return nil, err
	}
	belowSheetHeader := s.in.Source.Sheet != "" && l.headerLine > 0
	if l.comments == allComments && (belowSheetHeader || l.endsInHashtag(l.rows)) {
		l.comments = hashtagsAreRows
		if l.header == nil && len(s.hashtags) > 0 { // The table starts with the rows that were taken for comments.
			l.firstLine = min(l.firstLine, s.hashtags[0].line)
		}
	}
	if !s.sepSure && !s.dicts {
		l.learnLabels()
	}
	return l, nil
}

func (s *sheet) nameSides(l *layout) (err error) {
	if !l.opts.HasSides() {
		return nil
	}
	l.sides, err = l.prefixes(s.in)
	if labels := s.in.Result.PossibleHeader; labels != nil && !l.opts.Bipartite {
		s.in.Result.PossibleHeader = []string{l.sides[0] + labels[0], l.sides[1] + labels[1]}
	}
	return err
}

func (s *sheet) chooseColumns(l *layout) error {
	if first := firstPartOf(s.in); first != nil {
		return s.followFirstPart(l, first)
	}
	s.takeHeader(l)
	if _, _, konect := s.konectHeader(); konect && l.header == nil {
		return s.chooseKonectColumns(l)
	}
	if err := l.choose(); err != nil {
		return s.fault("%w", err)
	}
	l.doubtFloats()
	if l.header == nil && !l.opts.HasSides() && l.mayBeRatings() {
		l.weighting = ""
		l.doubtf("Check the reading: the rows look like user, item and rating, but equal ids were read as one node; --bipartite keeps them apart.")
	}
	return nil
}

// mayBeRatings recognises the rows of MovieLens and its like, which have no header to name their two kinds of id.
func (l *layout) mayBeRatings() bool {
	if len(l.profiles) < 3 || len(l.profiles) > widestEdge || l.source != 0 || l.target != 1 || len(l.rows) <= widestEdge {
		return false
	}
	user, item, rating := l.profiles[0], l.profiles[1], l.profiles[2]
	if user.kind != integers || item.kind != integers || areMutual(user, item) {
		return false
	}
	if l.profile(3).mostly(intake.IsTimestamp) {
		return l.sep == textio.DoubleColon || len(rating.values) > 2 && len(rating.values) <= 10
	}
	return rating.holdsRatings()
}

// learnLabels notes what the labels of the sample are like, so that a later row that is split otherwise stands out.
func (l *layout) learnLabels() {
	mostEnds := func(test func(string) bool) bool {
		return 10*l.rows.count(func(r []string) bool {
			return len(r) > max(l.source, l.target) && test(r[l.source]) && test(r[l.target])
		}) >= 9*len(l.rows)
	}
	l.numberEnds = mostEnds(intake.IsNumber)
	l.wordEnds = l.header == nil && l.sep == textio.Tab && mostEnds(func(label string) bool { return !strings.Contains(label, " ") })
}

// takeHeader decides what the first row is, and sets the header and the rows of edges.
func (s *sheet) takeHeader(l *layout) {
	opts, first, rest := s.in.Options, s.cells[0], s.cells[1:]
	l.rows = s.cells
	if opts.Header == intake.No {
		return
	}
	sign := signOfHeader(first, rest, opts)
	if l.loneNodes && sign < header.Certain {
		sign = header.None
	}
	named, commentSign := s.commentHeader(s.sep, s.cells)
	isWanted := opts.Header == intake.Yes || len(askedNames(opts)) > 0
	switch {
	case s.startsWithSize():
		s.in.Notef("Line %d, %s, was taken for the counts of nodes and edges; --header no reads it as an edge.", s.rows[0].line, wording.Excerpt(s.rows[0].text))
		l.headerLine, l.rows = s.rows[0].line, rest
	case sign == header.None && commentSign >= header.Named && isWanted && (len(named) > 2 || opts.Header != intake.Yes):
		l.header = named
	case opts.Header == intake.Yes && hasNumberEnds(first):
		l.headerLine, l.rows = s.rows[0].line, rest
	case isWanted || sign == header.Certain:
		s.takeFirstRow(l)
	case sign > header.None || !l.loneNodes && hasRowNames(s.rows, s.cells) && s.rows[0].text[0] == '"':
		s.takeFirstRow(l)
		l.headerNote = wording.Textf("Line %d, %s, was taken for a header; --header yes or --header no settles this.", s.rows[0].line, wording.Excerpt(s.rows[0].text))
	case len(named) > 2 || named != nil && opts.Bipartite || s.isReversed(named): // Two names say nothing that their place does not.
		l.header = named
	default:
		s.doubtFirstRow()
	}
}

func (s *sheet) takeFirstRow(l *layout) {
	l.header, l.headerLine, l.rows = s.cells[0], s.rows[0].line, s.cells[1:]
	if hasRowNames(s.rows, s.cells) {
		l.header = append([]string{""}, l.header...)
		if s.rows[1].text[0] != '"' {
			s.in.Notef("The header is one cell short, so the first column was taken for row names, as R writes them; if it is not, name every column.")
		}
	}
	if len(l.rows) > 1 && intake.Every(l.rows[0], isRule) && slices.ContainsFunc(l.rows[0], isFilled) {
		s.in.Notef("Line %d was skipped as a rule below the header.", s.rows[1].line)
		l.firstLine, l.rows = s.rows[2].line, l.rows[1:]
	}
}

// doubtFirstRow is for a first row that is read as an edge, though it could be a header.
func (s *sheet) doubtFirstRow() {
	first, rest := s.cells[0], s.cells[1:]
	if len(first) < 2 {
		return
	}
	if !slices.ContainsFunc(first, intake.IsCommaNumber) {
		s.in.Result.PossibleHeader = first[:2]
	}
	if !intake.CountsFrom(first, 0) || len(rest) <= widestEdge || len(first) != rest.width() {
		return
	}
	// pandas writes commas unless told otherwise, so elsewhere it takes one more sign.
	if s.sep == textio.Comma || !rest.hasEnd(func(label string) bool { return label == "0" || label == "1" }) {
		s.in.Notef("Line %d, %s, was read as an edge, but pandas heads unnamed columns so; --header yes skips it, and --header no keeps it.",
			s.rows[0].line, strings.Join(first, ","))
	}
}
