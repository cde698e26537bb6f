package table

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// minusSign is the typographer's.
const minusSign = "\u2212"

// summaryNames label a row that a spreadsheet adds below the data.
var summaryNames = []string{"total", "totals", "grandtotal", "sum", "mean", "average"}

// Points is a table of points as it was read.
type Points struct {
	Dimensions  int
	Coordinates []float64
	// Names are distinct, or nil. Classes is the class column, or else the label column if its values do not tell the points apart.
	Names, Classes []string
}

type pointReader struct {
	*pointSheet
	pointColumns
	values                   []float64
	labels, classes, indices []string
	count                    int
	marks                    decimals
	room                     [numberRoom]byte
}

// ReadPoints reads one point a row.
func ReadPoints(in *intake.Input, asked PointChoices) (*Points, error) {
	if err := in.Options.Check(); err != nil {
		return nil, err
	}
	s, err := openPointSheet(in)
	if err != nil {
		return nil, err
	}
	r := &pointReader{pointSheet: s}
	if r.pointColumns, err = s.chooseColumns(&asked); err != nil {
		return nil, err
	}
	if err := s.blockReader().eachRow(r.add); err != nil {
		return nil, err
	}
	if r.count == 0 {
		return nil, errNoPoints
	}
	if err := r.marks.judge("number", in, s.sep); err != nil {
		return nil, err
	}
	s.doubtCoordinates(r.pointColumns, r.values, asked.LabelColumn)
	if n := len(r.labels); n > 0 && slices.Contains(summaryNames, intake.ColumnKey(r.labels[n-1])) {
		in.Notef("The last row, %s, was read as a point; delete it if it sums up the others.", wording.Excerpt(r.labels[n-1]))
	}
	points := &Points{Dimensions: len(r.coordinates), Coordinates: r.values}
	r.namePoints(points)
	if r.class >= 0 {
		points.Classes = r.classes
		in.Notef("The classes are those of %s.", r.name(r.class))
	}
	return points, nil
}

func (r *pointReader) add(line int, cells [][]byte) error {
	if r.sep == textio.Spaces {
		cells = dropRemark(cells)
	}
	r.count++
	cell := func(column int) []byte {
		if column < len(cells) {
			return cells[column]
		}
		return nil
	}
	for column, text := range cells {
		if len(text) > 0 && (column >= r.width || slices.Contains(r.blank, column)) {
			return fmt.Errorf("row %d has %s in column %d, where other rows have nothing; mend the row, or quote a label that holds a %s",
				r.count, wording.Excerpt(text), column+1, r.sep)
		}
	}
	for _, column := range r.coordinates {
		x, fault := r.number(cell(column), line)
		if fault != nil {
			return wording.Errorf("row %d, %s: %w; put a number there, delete the row, or leave the column out with --ignore-column %d%s",
				r.count, r.name(column), fault, column+1, r.headerHint())
		}
		r.values = append(r.values, x)
	}
	var err error
	if r.labels, err = r.appendLabel(r.labels, r.label, cell); err != nil {
		return err
	}
	if r.classes, err = r.appendLabel(r.classes, r.class, cell); err != nil {
		return err
	}
	r.indices, err = r.appendLabel(r.indices, r.index, cell)
	return err
}

func (r *pointReader) headerHint() wording.Phrase {
	if r.count == 1 && r.header == nil {
		return " (if this row names the columns, give --header yes)"
	}
	return ""
}

func (r *pointReader) appendLabel(to []string, column int, cell func(int) []byte) (_ []string, err error) {
	if column < 0 {
		return nil, nil
	}
	text := cell(column)
	if len(text) > 0 {
		text, err = cleanLabel(text, r.sep)
	}
	return append(to, string(text)), err
}

// number returns the value of a cell, or else what is wrong with it.
func (r *pointReader) number(cell []byte, line int) (x float64, fault error) {
	if len(cell) == 0 {
		return 0, errors.New("the cell is empty")
	}
	digits, sign := bytes.TrimPrefix(cell, []byte("+")), 1.0
	for _, minus := range [...]string{"-", minusSign} {
		if rest, ok := bytes.CutPrefix(cell, []byte(minus)); ok {
			digits, sign = rest, -1
		}
	}
	plain, err := r.marks.normalise(r.room[:0], digits, r.in.Options.Decimal, line)
	if err != nil {
		return 0, wording.Errorf("%s has a decimal point, against --decimal comma", wording.Excerpt(cell))
	}
	x, err = strconv.ParseFloat(string(plain), 64)
	switch {
	case math.IsInf(x, 0):
		return 0, fmt.Errorf("%s is infinite or too large", wording.Excerpt(cell))
	case err != nil || math.IsNaN(x) || math.Signbit(x):
		return 0, fmt.Errorf("%s is not a number", wording.Excerpt(cell))
	}
	return sign * x, nil
}

// namePoints names the points by their labels, or else by the index column, if that tells them apart.
func (r *pointReader) namePoints(p *Points) {
	if tellsApart(r.labels) && !r.scikit {
		p.Names = r.labels
		r.in.Notef("Nodes are named by %s.", r.name(r.label))
		return
	}
	by := "row, from 1"
	if tellsApart(r.indices) {
		p.Names, by = r.indices, r.name(r.index)
	}
	if r.label < 0 {
		r.in.Notef("Nodes are named by %s.", by)
		return
	}
	p.Classes = r.labels
	for i, class := range p.Classes {
		if number, err := strconv.Atoi(class); err == nil && number >= 0 && number < len(r.classNames) && r.label == r.width-1 {
			p.Classes[i] = r.classNames[number]
		}
	}
	r.in.Notef("Nodes are named by %s, since labels in %s repeat or are missing.", by, r.name(r.label))
}

func tellsApart(labels []string) bool {
	seen := map[string]bool{"": true}
	for _, label := range labels {
		key := norm.NFC.String(label)
		if seen[key] {
			return false
		}
		seen[key] = true
	}
	return len(labels) > 0
}
