// Package filter chooses among the rows of a table, by an expression and by a span of time. See docs/filters.md.
package filter

import (
	"bytes"
	"slices"
	"time"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// A Filter tests the rows of tables with one header. It is safe for concurrent use.
type Filter struct {
	where expression // nil if there is none
	// since and until are nil if they are not given.
	since, until *moment
	timeColumn   int

	header  []string
	columns []int
}

// New returns the filter that the options describe, or nil if they describe none. A table with no header has an empty
// name for each column.
func New(opts intake.Options, header []string) (*Filter, error) {
	f := &Filter{header: header, timeColumn: -1}
	if err := f.setWhere(opts); err != nil {
		return nil, err
	}
	if err := f.setSpan(opts); err != nil {
		return nil, err
	}
	if len(f.columns) == 0 {
		return nil, nil
	}
	return f, nil
}

// Names lists the columns that the options' filter gives by name, as far as it can be parsed.
func Names(opts intake.Options) (names []string) {
	if opts.Where != "" {
		_, comparisons, _ := parse(opts.Where) // New reports the error.
		for _, c := range comparisons {
			if !c.name.isNumbered() {
				names = append(names, c.name.text)
			}
		}
	}
	if opts.TimeColumn != "" && !intake.IsWholeNumber(opts.TimeColumn) {
		names = append(names, opts.TimeColumn)
	}
	return names
}

func (f *Filter) setWhere(opts intake.Options) error {
	if opts.Where == "" {
		return nil
	}
	root, comparisons, err := parse(opts.Where)
	if err != nil {
		return err
	}
	for _, c := range comparisons {
		column, problem := findColumn(c.name, f.header)
		if problem != "" {
			return faultAt(opts.Where, c.name, problem)
		}
		c.column, c.heading, c.decimal = column, headingOf(f.header, column), opts.Decimal
		f.use(column)
	}
	f.where = root
	return nil
}

func (f *Filter) use(column int) {
	if !slices.Contains(f.columns, column) {
		f.columns = append(f.columns, column)
	}
}

const timeForms = "as 2026-10-31, 2026-10-31T14:30:00+01:00, or seconds or milliseconds since 1970 (the order of day and month is never guessed)"

func parseBound(flag intake.Flag, text string) (*moment, error) {
	if text == "" {
		return nil, nil
	}
	m, ok := parseMoment([]byte(text))
	if !ok {
		return nil, flag.Option().Errorf(string(flag)+" %s is not a time; write it "+timeForms, wording.Excerpt(text))
	}
	return &m, nil
}

func (f *Filter) setSpan(opts intake.Options) (err error) {
	if f.since, err = parseBound(intake.Since, opts.Since); err != nil {
		return err
	}
	if f.until, err = parseBound(intake.Until, opts.Until); err != nil {
		return err
	}
	bounded := f.since != nil || f.until != nil
	switch {
	case f.since != nil && f.until != nil && !f.since.Before(f.until.Time):
		return intake.Since.Option().Errorf("--since %s is not before --until %s, so no row could pass; a row is kept if since ≤ time < until",
			wording.Excerpt(opts.Since), wording.Excerpt(opts.Until))
	case bounded && opts.TimeColumn == "":
		return intake.TimeColumn.Option().Errorf("--since and --until need the column that holds each row's time; name it with --time-column")
	case opts.TimeColumn == "":
		return nil
	}
	column, problem := findColumn(token{kind: wordToken, text: opts.TimeColumn}, f.header)
	if problem != "" {
		return intake.TimeColumn.Option().Errorf("--time-column: %s", problem)
	}
	if bounded {
		f.timeColumn = column
		f.use(column)
	}
	return nil
}

// Columns lists, from 0, the columns that the filter reads. It is empty for the nil Filter.
func (f *Filter) Columns() []int {
	if f == nil {
		return nil
	}
	return f.columns
}

// Keep tests a row and counts it. Only the cells of [Filter.Columns] are read, and one that is absent is empty. The error
// is for a cell that cannot be compared, and lacks the row's place.
func (f *Filter) Keep(cells [][]byte, counts *intake.Filtered) (bool, error) {
	if f.timeColumn < 0 {
		return f.decide(cells, passes, counts)
	}
	cell, span := cellAt(cells, f.timeColumn), unreadable
	if m, ok := parseMoment(cell); ok {
		span = f.testSpan(m)
	} else if intake.IsMissingEnd(cell) {
		span = undecided
	}
	return f.decide(cells, span, counts)
}

// KeepAt is [Filter.Keep] for a row whose time the format holds as such. The cell of the time column is then needed only
// if the expression reads it, and for the examples that are kept while no row has passed.
func (f *Filter) KeepAt(cells [][]byte, at time.Time, counts *intake.Filtered) (bool, error) {
	return f.decide(cells, f.testSpan(moment{Time: at}), counts)
}

func (f *Filter) testSpan(m moment) verdict {
	if f.since != nil && !m.isComparable(*f.since) || f.until != nil && !m.isComparable(*f.until) {
		return unreadable
	}
	return verdictOf((f.since == nil || !m.Before(f.since.Time)) && (f.until == nil || m.Before(f.until.Time)))
}

// exampleRows is how many rows may give examples of their values.
const exampleRows = 50

func (f *Filter) decide(cells [][]byte, span verdict, counts *intake.Filtered) (bool, error) {
	v := span
	if f.where != nil && span != fails {
		where, blamed := f.where.test(cells)
		if where == unreadable {
			return false, blamed.refuse(cellAt(cells, blamed.column))
		}
		if v = max(span, where); where == fails {
			v = fails
		}
	}
	switch v {
	case passes:
		counts.Kept++
		return true, nil
	case unreadable:
		return false, refuseTime(cellAt(cells, f.timeColumn), headingOf(f.header, f.timeColumn))
	case undecided:
		counts.Undecided++
	case fails:
	}
	if counts.Dropped++; counts.Kept == 0 && counts.Dropped <= exampleRows {
		for _, column := range f.columns {
			counts.SeeValue(headingOf(f.header, column), cellAt(cells, column))
		}
	}
	return false, nil
}

func (c *comparison) refuse(cell []byte) error {
	const cause = "%s in column %s is not a number, which --where compares it with; "
	switch {
	case c.moment != nil:
		return refuseTime(cell, c.heading)
	case bytes.ContainsAny(cell, ".,") && len(bytes.Trim(cell, "+-0123456789., ")) == 0:
		return wording.Errorf(cause+"name its decimal mark with --decimal, or write it like 1234.5", wording.Excerpt(cell), c.heading)
	}
	return wording.Errorf(cause+"mend the cell, or put the value in single quotes to compare text", wording.Excerpt(cell), c.heading)
}

func refuseTime(cell []byte, heading string) error {
	if _, ok := parseMoment(cell); ok {
		return wording.Errorf("%s in column %s cannot be compared with the time given, since one is a date and the other a small number, "+
			"such as a year; write both as dates, or compare plain numbers with --where", wording.Excerpt(cell), heading)
	}
	return wording.Errorf("%s in column %s is not a time; write it "+timeForms, wording.Excerpt(cell), heading)
}
