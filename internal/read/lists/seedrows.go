package lists

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

var plainWord = regexp.MustCompile(`^[A-Za-z_][\w.]*$`)

var errNoSeedRows = errors.New("the table has no rows; give a row for each seed")

// hold keeps a line of what may be a table, until there are enough to tell.
func (s *setStream) hold(number int, line []byte) bool {
	s.sample = append(s.sample, listLine{number, bytes.Clone(line)})
	return len(s.sample) < tableSample || s.settle()
}

// settle reads the sample as a table, or else its first line as any other and the rest afresh.
func (s *setStream) settle() bool {
	sample := s.sample
	s.sample = nil
	rows := slices.DeleteFunc(slices.Clone(sample), func(l listLine) bool { return s.holdsNothing(l.text) })
	t := s.cutTable(rows)
	if !s.readsAsTable(t, rows) {
		return s.takeLine(sample[0].number, sample[0].text) && s.takeAll(sample[1:])
	}
	if err := t.choose(); err != nil {
		s.fault = err
		return false
	}
	s.skipTitles(s.held)
	s.held, s.started, s.table = nil, true, t
	if t.names != nil {
		if s.Column == "" || !slices.Contains(t.names, s.Column) { // A header that the user quoted is no guess.
			s.Notef("Line %d, %s, was taken for a header.", rows[0].number, wording.Excerpt(rows[0].text))
		}
		rows = rows[1:]
	}
	t.noteColumn()
	return s.takeAll(rows)
}

// SeedRows calls yield with a set of one for each row of a grid that declares its header, until it returns false.
func (r SetReader) SeedRows(grid *intake.Grid, yield func(Set) bool) error {
	if len(grid.Rows) == 0 {
		return errNoSeedRows
	}
	t := &seedTable{SetReader: r, names: grid.Header, width: len(grid.Header), weights: -1}
	for _, row := range grid.Rows[:min(len(grid.Rows), tableSample)] {
		t.rows = append(t.rows, row.Cells)
	}
	hasFirst := func(row []string) bool { return cellAt(row, 0) != "" }
	if first := cellAt(t.names, 0); r.Column == "" && r.isSeedName(first) && !slices.ContainsFunc(t.rows, hasFirst) {
		return wording.Errorf("the column %s holds lists or nothing; give a row for each seed, or name another column with --seed-column",
			wording.Excerpt(first))
	}
	choose := t.choose
	if grid.Indexed {
		choose = t.chooseIndexed
	}
	if err := choose(); err != nil {
		return err
	}
	if err := grid.Inexact[t.seeds]; err != nil {
		return err
	}
	t.noteColumn()
	stream := setStream{SetReader: r, yield: yield, table: t}
	for _, row := range grid.Rows {
		if !stream.sendCells(row.Line, row.Cells) {
			break
		}
	}
	return cmp.Or(stream.fault, t.numbers.Judge(t.sep, r.Note))
}

// noteColumn says which column has the seeds, if that was a guess.
func (t *seedTable) noteColumn() {
	t.noteUnusedWeights(t.names)
	if t.width == 1 || t.Column != "" {
		return
	}
	var hint wording.Phrase
	if t.weights < 0 {
		hint = ", and --seed-weight-column one of weights"
	}
	t.Notef("The seeds were taken from column %s; --seed-column names another%s.", t.flagValue(t.seeds), hint)
}

// noteUnusedWeights speaks up if a column of a table of seeds is headed as their weights, and no flag names one.
func (r SetReader) noteUnusedWeights(names []string) {
	column := intake.FindColumn(names, []string{"weight", "weights", "seedweight", "w", "wt"})
	if column >= 0 && r.Seeds && r.WeightColumn == "" {
		r.Notef("The column %s was ignored, so all seeds count alike; --seed-weight-column %s weighs them by it.",
			wording.Excerpt(names[column]), (&seedTable{names: names}).flagValue(column))
	}
}

func (s *setStream) takeAll(lines []listLine) bool {
	return !slices.ContainsFunc(lines, func(l listLine) bool { return !s.take(l.number, l.text) })
}

func (r SetReader) holdsNothing(line []byte) bool {
	if !isEmptyRow(line) && !textio.IsComment(line) {
		return false
	}
	_, labels := r.parseSet(line)
	return len(labels) == 0
}

func (s *setStream) readsAsTable(t *seedTable, rows []listLine) bool {
	if s.columnsGiven() {
		return t.names != nil || len(s.held) == maxListTitles || !s.mayBeTitle(rows[0].text) || !s.headerFollows(rows[1:])
	}
	if t.names == nil {
		return false
	}
	// Under a usual name for nodes, a cell may hold a set, and other columns of labels do not matter.
	columns, usual := s.header(rows[0].text)
	if !usual || len(columns.names) != len(t.names) {
		return true
	}
	for _, row := range rows[1:] {
		column := s.nodeColumn(columns, row.text)
		if _, known := s.split([]byte(columns.cell(row.text, column))); known > 0 {
			likely, err := t.likelyColumn()
			return t.numbersRows(column) && err == nil && t.isSeedName(cellAt(t.names, likely)) && likely != column
		}
	}
	_, err := t.likelyColumn()
	return err == nil
}

// headerFollows reports whether one of the next lines heads a table.
func (s *setStream) headerFollows(rows []listLine) bool {
	for i := range min(len(rows), maxListTitles) {
		if s.cutTable(rows[i:]).names != nil {
			return true
		}
	}
	return false
}

// sendRow reads a line of a table.
func (s *setStream) sendRow(number int, line []byte) bool {
	t := s.table
	cells := textio.Strings(line, t.sep)
	if cells == nil || t.names != nil && len(cells) > len(t.names) {
		return s.fail(number, fmt.Errorf("%s does not fit the table; put a cell that holds a %s in quotes, and close each quote",
			wording.Excerpt(line), t.sep))
	}
	return s.sendCells(number, cells)
}

// sendCells reads a row. An empty cell is a seed that the graph lacks, so that it can be skipped as those are.
func (s *setStream) sendCells(number int, cells []string) bool {
	t := s.table
	labels, _ := s.resolve([]string{t.idAt(cells, t.seeds, "")})
	set := Set{Line: number, Labels: []string{cellAt(labels, 0)}}
	if t.weights >= 0 {
		weight, err := s.weightOf(number, cellAt(cells, t.weights))
		if err != nil {
			return s.fail(number, fmt.Errorf("seed %s has %w", wording.Excerpt(set.Labels[0]), err))
		}
		set.Weights = []float64{weight}
	}
	return s.sendSet(set)
}

func (s *setStream) weightOf(number int, cell string) (float64, error) {
	if header.IsGap(cell) {
		if !s.notedGap {
			s.Notef("A missing weight, first on line %d, counts as 0.", number)
		}
		s.notedGap = true
		return 0, nil
	}
	weight, err := strconv.ParseFloat(s.table.numbers.Plain(cell, number), 64)
	switch {
	case err != nil || math.IsInf(weight, 0):
		return 0, wording.Errorf("the weight %s, which is no finite number; correct it, or give --seed-weight-column another column", wording.Excerpt(cell))
	case weight < 0:
		return 0, wording.Errorf("the weight %s, and a weight cannot be negative; use a column of absolute values, "+
			"keep the rows of one sign, or leave --seed-weight-column out", cell)
	}
	return weight, nil
}

// isNumberPair reports whether labels could as well be a seed and its weight.
func isNumberPair(labels []string) bool {
	return len(labels) == 2 && intake.Every(labels, intake.IsNumber)
}
