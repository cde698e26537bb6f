package parquet

import (
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/filter"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/wording"
)

// choose finds the edges among the columns. An unnamed index or the key of a partition says how the table was stored,
// so it is no end and no weight unless it is named.
func (s *sample) choose(in *intake.Input) (table.Columns, error) {
	withheld := s.withheld(in.Options)
	if err := s.refuseWithheldEnd(in.Options, withheld); err != nil {
		return table.Columns{}, err
	}
	names, rows, err := s.hide(in.Options, withheld)
	if err != nil {
		return table.Columns{}, err
	}
	if len(s.names)-len(withheld) < 2 {
		return table.Columns{}, s.tooFewColumns()
	}
	chosen, err := table.ChooseColumns(in, names, rows)
	if err == nil && (slices.Contains(withheld, chosen.Source) || slices.Contains(withheld, chosen.Target)) {
		return chosen, s.withheldEnd(chosen)
	}
	return chosen, err
}

// hide returns the sample with nothing to guess by in the withheld columns, which keep the others in their places. One
// loses its heading, or else its cells if an option refers to it.
func (s *sample) hide(opts intake.Options, withheld []int) (names []string, rows [][]string, err error) {
	tests, err := filter.New(opts, s.names)
	if err != nil {
		return nil, nil, err
	}
	for _, row := range s.rows {
		rows = append(rows, slices.Clone(row))
	}
	names = slices.Clone(s.names)
	for _, column := range withheld {
		if !slices.Contains(tests.Columns(), column) && !refersTo(names[column], column, opts.TimeColumn, opts.LayerColumn) {
			names[column] = ""
			continue
		}
		for _, row := range rows {
			row[column] = ""
		}
	}
	for len(names) > 0 && names[len(names)-1] == "" && slices.Contains(withheld, len(names)-1) {
		names = names[:len(names)-1]
	}
	for i := range rows {
		rows[i] = rows[i][:len(names)]
	}
	return names, rows, nil
}

// withheld lists the columns that are not to be guessed.
func (s *sample) withheld(opts intake.Options) (withheld []int) {
	own := s.namesOf(ordinary, namedIndex)
	// What stack() makes of a matrix has its ends in two levels of the index, and no other place for them.
	isStacked := len(own) < 2 && len(s.namesOf(unnamedIndex)) == 2
	for i, c := range s.columns {
		switch {
		case c.origin == ordinary, isAsked(opts, c.name, i):
		case c.origin == namedIndex && (c.span == nil || !s.wouldWeigh(opts, i)):
		case c.origin == unnamedIndex && isStacked:
		case c.origin == partitionKey && namesItsRole(c.name, own):
		default:
			withheld = append(withheld, i)
		}
	}
	return withheld
}

// wouldWeigh reports whether a column would be taken for the weight, though it is not called so.
func (s *sample) wouldWeigh(opts intake.Options, column int) bool {
	trial, err := table.ChooseColumns(&intake.Input{Options: opts}, s.names, s.rows)
	return err == nil && trial.Weight == column && intake.ColumnKey(s.names[column]) != "weight"
}

// namesItsRole reports whether a key is called weight, or is the source or target that the other columns lack.
func namesItsRole(key string, others []string) bool {
	var noFlags intake.Options
	if intake.ColumnKey(key) == "weight" {
		return true
	}
	return !table.NamesColumns(others, noFlags) && table.NamesColumns(append(slices.Clone(others), key), noFlags)
}

// isAsked reports whether a flag chooses a column, by its name or its place.
func isAsked(opts intake.Options, name string, position int) bool {
	return refersTo(name, position, opts.SourceColumn, opts.TargetColumn, opts.WeightColumn)
}

func refersTo(name string, position int, choices ...string) bool {
	return slices.ContainsFunc(choices, func(asked string) bool {
		if number, err := strconv.Atoi(asked); err == nil {
			return number == position+1
		}
		return asked != "" && intake.ColumnKey(asked) == intake.ColumnKey(name)
	})
}

// refuseWithheldEnd fails if a withheld column looks more like an end than the others do, since to go without it would
// make an end of something else.
func (s *sample) refuseWithheldEnd(opts intake.Options, withheld []int) error {
	if len(withheld) == 0 || table.NamesColumns(s.namesOf(ordinary, namedIndex), intake.Options{}) {
		return nil
	}
	names := slices.Clone(s.names)
	if len(s.namesOf(unnamedIndex)) == 1 && len(s.namesOf(ordinary, namedIndex)) >= 2 {
		if at := slices.Index(names, rowNumbers); slices.Contains(withheld, at) && !s.holdsWords(at) {
			names[at] = "" // It numbers the rows.
		}
	}
	trial, err := table.ChooseColumns(&intake.Input{Options: opts}, names, s.rows)
	if err == nil && (slices.Contains(withheld, trial.Source) || slices.Contains(withheld, trial.Target)) {
		return s.withheldEnd(trial)
	}
	return nil
}

func (s *sample) withheldEnd(ends table.Columns) error {
	return wording.Errorf("the ends of an edge may be %s and %s, but an unnamed index or a folder's key is an end only if you say so; "+
		"give --source-column %d --target-column %d, or name two others of %.40q",
		wording.Excerpt(s.names[ends.Source]), wording.Excerpt(s.names[ends.Target]), ends.Source+1, ends.Target+1, s.names[:min(len(s.names), shownNames)])
}

func (s *sample) tooFewColumns() error {
	if len(s.names) < 2 {
		return wording.Errorf("the Parquet table has only the columns %.80q; an edge needs one for each of its two nodes", s.names)
	}
	return wording.Errorf("an unnamed index or a folder's key is an end of an edge only if you say so; "+
		"give --source-column and --target-column two of %.40q", s.names[:min(len(s.names), shownNames)])
}

func (s *sample) namesOf(origins ...origin) (names []string) {
	for _, c := range s.columns {
		if slices.Contains(origins, c.origin) {
			names = append(names, c.name)
		}
	}
	return names
}

func (s *sample) holdsWords(column int) bool {
	return slices.ContainsFunc(s.rows, func(row []string) bool { return !intake.IsNumber(row[column]) })
}
