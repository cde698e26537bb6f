package filter

import (
	"bytes"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// A verdict is what an expression says of a row. As in SQL, a test of a missing value is undecided, and so is its
// negation.
type verdict int

const (
	fails verdict = iota
	passes
	undecided
	// unreadable is for a cell that is not of the kind which its test needs. It is an error unless other terms decide.
	unreadable
)

type expression interface {
	// test also returns the comparison to blame, if the verdict is unreadable.
	test(cells [][]byte) (verdict, *comparison)
}

// A chain is terms joined by "and", which one failure decides, or by "or", which one pass does.
type chain struct {
	terms    []expression
	decisive verdict
}

func (c *chain) test(cells [][]byte) (result verdict, blamed *comparison) {
	for _, term := range c.terms {
		v, culprit := term.test(cells)
		if v == c.decisive {
			return v, nil
		}
		if v > result {
			result, blamed = v, culprit
		}
	}
	return result, blamed
}

type negation struct{ inner expression }

func (n negation) test(cells [][]byte) (verdict, *comparison) {
	v, blamed := n.inner.test(cells)
	if v == passes || v == fails {
		return verdictOf(v == fails), nil
	}
	return v, blamed
}

func verdictOf(passed bool) verdict {
	if passed {
		return passes
	}
	return fails
}

// orders is a set of the ways in which a cell may stand to a value.
type orders int

const (
	less orders = 1 << iota
	equal
	greater
)

// judge takes the -1, 0 or 1 of a comparison.
func (o orders) judge(sign int) verdict { return verdictOf(o&(1<<(sign+1)) != 0) }

func (o orders) isInequality() bool { return o != equal && o != less|greater }

// A comparison tests a column against one value, or for equality with any of a sorted list.
type comparison struct {
	name    token
	accepts orders
	// Only one of these is set.
	texts   [][]byte
	numbers []number
	moment  *moment

	column  int
	heading string // for messages
	decimal string // as in intake.Options
}

// addText takes a date in an inequality for a time, so that cells which spell theirs otherwise are not ordered as text.
func (c *comparison) addText(text string) {
	if t, ok := parseDate([]byte(text)); ok && c.accepts.isInequality() {
		c.moment = &moment{Time: t}
		return
	}
	c.texts = append(c.texts, []byte(text))
}

func (c *comparison) sortValues() {
	slices.SortFunc(c.texts, bytes.Compare)
	slices.SortFunc(c.numbers, number.compare)
}

func cellAt(cells [][]byte, column int) []byte {
	if column < len(cells) {
		return cells[column]
	}
	return nil
}

func (c *comparison) test(cells [][]byte) (verdict, *comparison) {
	cell := cellAt(cells, c.column)
	switch {
	case c.texts != nil:
		return c.testText(cell), nil
	case c.numbers != nil:
		if v := c.testNumber(cell); v != unreadable {
			return v, nil
		}
	default:
		if m, ok := parseMoment(cell); ok && m.isComparable(*c.moment) {
			return c.accepts.judge(m.Compare(c.moment.Time)), nil
		}
	}
	if intake.IsMissingEnd(cell) {
		return undecided, nil
	}
	return unreadable, c
}

func (c *comparison) testText(cell []byte) verdict {
	switch {
	case len(c.texts) > 1:
		_, found := slices.BinarySearchFunc(c.texts, cell, bytes.Compare)
		return verdictOf(found)
	case len(cell) == 0 && c.accepts.isInequality():
		return undecided
	}
	return c.accepts.judge(bytes.Compare(cell, c.texts[0]))
}

func (c *comparison) testNumber(cell []byte) verdict {
	if c.decimal != "" {
		var room [64]byte
		cell = withPoint(room[:0], cell, c.decimal)
	}
	n, ok := parseNumber(cell)
	switch {
	case !ok:
		return unreadable
	case len(c.numbers) > 1:
		_, found := slices.BinarySearchFunc(c.numbers, n, number.compare)
		return verdictOf(found)
	}
	return c.accepts.judge(n.compare(c.numbers[0]))
}
