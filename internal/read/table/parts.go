package table

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

const orLayers wording.Phrase = "parts must be alike, so leave this one out, or read the files as layers with --balance none"

// firstPart is how the first part of a table was read, and so how the others are.
type firstPart struct {
	*layout
	name string
	// mark is the decimal mark of the weights so far, "point" or "comma", and markedIn the first part to have it.
	mark, markedIn string
}

// firstPartOf is nil unless the input is a later part of a table.
func firstPartOf(in *intake.Input) *firstPart {
	if in.Parts == nil {
		return nil
	}
	first, _ := in.Parts.Layout.(*firstPart)
	return first
}

// mustWait reports whether a part may be only a header, from which no choice for the others should be made.
func (s *sheet) mustWait() bool {
	return s.in.Parts != nil && s.in.Parts.MayWait && firstPartOf(s.in) == nil &&
		len(s.cells) == 1 && s.in.Options.Header != intake.No && !hasNumberEnds(s.cells[0])
}

// openAsLaterPart splits the rows as the first part's were. It reports whether that settled everything, as it does if
// the first row is the same header.
func (s *sheet) openAsLaterPart() bool {
	first := firstPartOf(s.in)
	if first == nil || s.in.Source.Sheet != "" || first.weightKey != "" {
		return false
	}
	s.sep, s.sepSure = first.sep, true
	if first.terminated {
		s.trimTerminators()
	}
	s.headed = first.header != nil && placesOf(first.header, splitRows(s.rows[:1], s.sep)[0]) != nil
	return s.headed
}

// placesOf returns the place in header of each of the names, or nil unless it has just those.
func placesOf(names, header []string) (places []int) {
	if len(names) != len(header) {
		return nil
	}
	for place, name := range names {
		if header[place] != name {
			place = slices.Index(header, name)
		}
		if place < 0 || slices.Contains(places, place) {
			return nil
		}
		places = append(places, place)
	}
	return places
}

// followFirstPart gives l the columns that the first part chose, or refuses a part that differs.
func (s *sheet) followFirstPart(l *layout, first *firstPart) error {
	l.source, l.target, l.weight, l.width = first.source, first.target, first.weight, first.width
	l.numberEnds, l.wordEnds = first.numberEnds, first.wordEnds
	if first.header == nil {
		return s.followHeadless(l, first)
	}
	if placesOf(first.header, s.cells[0]) != nil {
		s.takeFirstRow(l)
	} else {
		s.takeHeader(l)
	}
	if len(s.cells) == 1 && first.header[0] == "" && slices.Equal(first.header[1:], s.cells[0]) { // R's header, with no row to show it
		l.header, l.headerLine, l.rows = first.header, s.rows[0].line, nil
	}
	places := placesOf(first.header, l.header)
	if places == nil {
		return s.fault("this part starts with %.300q, but %s has the columns %.300q; %s",
			strings.Join(s.cells[0], ", "), first.name, strings.Join(first.header, ", "), orLayers)
	}
	for _, column := range []*int{&l.source, &l.target, &l.weight} {
		if *column >= 0 && *column < len(places) {
			*column = places[*column]
		}
	}
	for _, choice := range []*string{&l.opts.TimeColumn, &l.opts.LayerColumn} {
		if number, err := strconv.Atoi(*choice); err == nil && number >= 1 && number <= len(places) {
			*choice = strconv.Itoa(places[number-1] + 1)
		}
	}
	s.in.Options = l.opts
	if first.direction != nil {
		direction := *first.direction
		direction.Position = places[direction.Position]
		l.direction = &direction
	}
	if err := l.findRoles(len(l.header)); err != nil {
		return s.fault("%w", err)
	}
	if !slices.EqualFunc(first.filter.Columns(), l.filter.Columns(), func(was, is int) bool { return was < len(places) && places[was] == is }) {
		return s.fault("--where gives a column by its number, and this part has its columns in another order than %s; give the column's name", first.name)
	}
	return nil
}

func (s *sheet) followHeadless(l *layout, first *firstPart) error {
	s.takeHeader(l)
	if l.header != nil && !l.headerNote.IsZero() && !first.numberEnds { // A mere guess yields to the first part.
		l.header, l.headerLine, l.rows, l.headerNote = nil, 0, s.cells, wording.Text{}
	}
	switch {
	case l.header != nil:
		return s.fault("this part has a header, and %s has none; %s", first.name, orLayers)
	case len(l.rows) > 0 && first.rows.isEven() && l.rows.isEven() && l.rows.width() != first.rows.width():
		return s.fault("this part has %s, and %s has %d; %s", wording.Count(int64(l.rows.width()), "column"), first.name, first.rows.width(), orLayers)
	}
	l.direction, l.roles = first.direction, first.roles
	return nil
}

// judgeDecimals is [decimals.judge], but holds a part to the mark of those before it. It keeps the layout of a first part.
func (s *sheet) judgeDecimals(l *layout, d *decimals) error {
	in, first := s.in, firstPartOf(s.in)
	if in.Parts != nil && first == nil {
		first = &firstPart{layout: l, name: in.Name}
		in.Parts.Layout = first
	}
	if first == nil || in.Options.Decimal != "" || in.Options.Unweighted {
		return d.judge("weight", in, l.sep)
	}
	points, commas := d.point, d.comma
	points.Add(d.maybePoint)
	commas.Add(d.maybeComma)
	mark, seen := intake.Point, points
	if commas.Count > 0 {
		mark, seen = intake.Comma, commas
	}
	switch {
	case seen.Count == 0:
		return nil
	case first.mark == "" || points.Count > 0 && commas.Count > 0:
		first.mark, first.markedIn = mark, in.Name
		return d.judge("weight", in, l.sep)
	case mark != first.mark:
		return &textio.LineError{Line: seen.FirstLine, Err: wording.Errorf(
			"the weight has a %s, and those in %s a %s; write all parts alike, or name the decimal mark with --decimal if the other marks thousands",
			mark, first.markedIn, first.mark)}
	}
	return nil
}

// IsEmpty reports whether an error says only that a file has no rows.
func IsEmpty(err error) bool { return errors.Is(err, errEmpty) || errors.Is(err, errOnlyComments) }
