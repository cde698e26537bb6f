package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// parseLine is the general path, for any row that parsePlain leaves.
func (b *batch) parseLine(text []byte, line int) error {
	if textio.IsComment(text) && b.skipsComment(textio.Trim(text), line) {
		return nil
	}
	if line == b.headerLine || textio.IsBlank(text) {
		return nil
	}
	if b.terminated {
		text = withoutTerminator(text)
	}
	var dict []byte
	if b.weightKey != "" {
		text, dict = cutDict(text, b.sep)
	}
	cells, err := b.split(text)
	if err != nil || len(cells) == 0 {
		return err
	}
	if b.repeatsHeader(cells) {
		b.tally.reheaded.See(line)
		return nil
	}
	if b.filter != nil && len(cells) <= b.width { // A wider row is refused, since its cells may be out of place.
		if kept, err := b.filter.Keep(cells, &b.tally.filtered); !kept {
			return err
		}
	}
	return b.addRow(cells, text, dict, line)
}

func (b *batch) addRow(cells [][]byte, text, dict []byte, line int) (err error) {
	switch {
	case b.opts.SkipMissingEnds && b.lacksEnd(cells):
		b.tally.skipped[intake.ForMissingEnd].See(line)
		return nil
	case b.header != nil && !hasCell(cells, b.source) && !hasCell(cells, b.target):
		b.tally.endless.See(line)
		return nil
	case len(cells) == 1 && b.loneNodes:
		return b.addLoneNode(cells[0])
	case dict != nil && len(cells) > 2:
		return fmt.Errorf("%s is more than two nodes; save the graph with a delimiter that no label holds, such as a tab", wording.Excerpt(text))
	}
	if err := b.checkShape(cells, text); err != nil {
		return err
	}
	if err := b.addLayer(cells); err != nil {
		return err
	}
	r := record{weight: 1}
	if r.u, err = b.end(cells[b.source], b.sides[0]); err != nil {
		return err
	}
	if r.v, err = b.end(cells[b.target], b.sides[1]); err != nil {
		return err
	}
	b.noticeHashtags(cells)
	if b.direction != nil && hasCell(cells, b.direction.Position) {
		r.direction = b.direction.Of(cells[b.direction.Position])
	}
	b.noticeLateNumber(cells, line)
	if r.u|r.v >= textEnd {
		if err := b.checkLabels(cells, text, line); err != nil {
			return err
		}
	}
	weight, err := b.weightText(cells, dict)
	if err == nil {
		err = b.weigh(&r, weight, line)
	}
	b.records = append(b.records, r)
	return err
}

func (b *batch) addLayer(cells [][]byte) error {
	if b.opts.LayerColumn == "" {
		return nil
	}
	var name []byte
	if hasCell(cells, b.layer) {
		name = cells[b.layer]
	}
	b.layers = append(b.layers, name...)
	b.layerEnds = append(b.layerEnds, len(b.layers))
	return CheckLayer(name, b.layer)
}

// lacksEnd leaves a row that is too wide to be refused, since its ends may be in other cells.
func (b *batch) lacksEnd(cells [][]byte) bool {
	isAbsent := func(column int) bool { return column >= len(cells) || intake.IsMissingEnd(cells[column]) }
	if len(cells) == 1 && b.loneNodes {
		return isAbsent(0)
	}
	return len(cells) <= b.width && (isAbsent(b.source) || isAbsent(b.target))
}

func (b *batch) repeatsHeader(cells [][]byte) bool {
	header := b.header
	if len(header) == len(cells)+1 && header[0] == "" {
		header = header[1:]
	}
	return slices.EqualFunc(cells, header, func(c []byte, name string) bool { return string(c) == name })
}

func (b *batch) addLoneNode(label []byte) error {
	u, err := b.end(label, b.sides[0])
	if err != nil {
		return err
	}
	v, _ := b.end(label, b.sides[0])
	b.records = append(b.records, record{u: u, v: v, skip: true})
	b.layerEnds = append(b.layerEnds, len(b.layers))
	b.tally.records--
	return nil
}

func (b *batch) weightText(cells [][]byte, dict []byte) ([]byte, error) {
	if dict != nil {
		value, otherKey, err := dictValue(dict, b.weightKey)
		if b.tally.otherKey == "" {
			b.tally.otherKey = string(otherKey)
		}
		return value, err
	}
	if hasCell(cells, b.weight) {
		return cells[b.weight], nil
	}
	return nil, nil
}

func (b *batch) weigh(r *record, text []byte, line int) error {
	if len(text) == 0 || string(text) == missingValue {
		b.tally.noWeight.See(line)
		return nil
	}
	weight, fault := intake.ParseWeight(text)
	markMatters := b.tally.decimals.point.Count == 0 || b.opts.Decimal == intake.Comma
	if fault != "" || markMatters && slices.Contains(text, '.') {
		plain, err := b.tally.decimals.normalise(b.number[:0], text, b.opts.Decimal, line)
		if err != nil {
			return err
		}
		weight, fault = intake.ParseWeight(plain)
	}
	if fault == "" {
		r.weight = weight
		return nil
	}
	weight, skip, err := b.opts.FlawedWeight(text, fault, "lines")
	if r.weight, r.skip = weight, skip != intake.Kept; r.skip {
		b.tally.skipped[skip].See(line)
	}
	return err
}

// checkLabels looks for signs that a row is split otherwise than those in the head, or lacks a node.
func (b *batch) checkLabels(cells [][]byte, text []byte, line int) error {
	for _, label := range [2][]byte{cells[b.source], cells[b.target]} {
		if b.numberEnds && joinsNumbers(label) {
			return wording.Errorf("%s would be one label, as a %s parts the columns of other rows; mend the line, or give --separator: space takes tabs too", wording.Excerpt(label), b.sep)
		}
		if intake.IsMissingEnd(label) && !bytes.Contains(text, []byte(`"`+string(label)+`"`)) {
			b.tally.absent.See(label, line)
			break
		}
		if b.quoted && bytes.IndexByte(label, '\n') >= 0 {
			b.tally.broken.See(line)
			break
		}
	}
	if last := cells[len(cells)-1]; b.wordEnds && len(cells) == 2 {
		if space := bytes.LastIndexByte(last, ' '); space >= 0 && intake.IsNumber(string(last[space+1:])) {
			b.tally.joined.See(line)
		}
	}
	return nil
}

func joinsNumbers(label []byte) bool {
	const marks = " \t,;"
	if !bytes.ContainsAny(label, marks) {
		return false
	}
	parts := strings.FieldsFunc(string(label), func(c rune) bool { return strings.ContainsRune(marks, c) })
	return intake.Every(parts, intake.IsNumber)
}

func (b *batch) split(text []byte) ([][]byte, error) {
	cells, err := b.splitter.Split(text, b.sep)
	if b.sep == textio.Spaces && len(cells) > len(b.header) && b.comments != noComments {
		cells = dropRemark(cells)
	}
	return cells, err
}

func hasCell(cells [][]byte, column int) bool {
	return column >= 0 && column < len(cells) && len(cells[column]) > 0
}

func (b *batch) checkShape(cells [][]byte, text []byte) error {
	switch {
	case !hasCell(cells, b.source) || !hasCell(cells, b.target):
		return offering(wording.Errorf("%s lacks a node (an edge needs two, in columns %d and %d, with a %s between columns); %s, %s",
			wording.Excerpt(text), b.source+1, b.target+1, b.sep, b.remedyForShortRow(), intake.OrSkipMissingEnds), b.loneNodeRemedies()...)
	case len(cells) <= b.width:
		return nil
	case b.header != nil:
		return fmt.Errorf("%s has %d cells, and the header %d; quote a cell that holds a %s, or name every column",
			wording.Excerpt(text), len(cells), b.width, b.sep)
	}
	return offering(wording.Errorf("%s has %d cells, and at most %d were expected; quote a label that holds a %s, or name every column in a header",
		wording.Excerpt(text), len(cells), b.width, b.sep), asAdjacencyList)
}

// remedyForShortRow offers only what would leave the other rows as they are read now.
func (b *batch) remedyForShortRow() wording.Phrase {
	switch {
	case b.header != nil:
		return "mend the row, choose other ends with " + endsRemedy
	case b.sep == textio.Spaces && b.comments != noComments:
		return "mend it, put # before it if it is not an edge"
	}
	return "mend it"
}

// end stores a label. The side goes before it if each column numbers its own nodes.
func (b *batch) end(label []byte, side string) (end, error) {
	if side == "" {
		if value, size := intake.LeadingInteger(label); size == len(label) {
			return end(value), nil
		}
	}
	label, err := cleanLabel(label, b.sep)
	b.labels = append(append(b.labels, side...), label...)
	return textEnd | end(len(side)+len(label)), err
}
