package table

import (
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// chooseByPlace reads a table with no header. That is "u v", "u v weight" or "u v weight time", unless the values
// show it to be something else.
func (c *choice) chooseByPlace() error {
	endsChosen := c.source >= 0 || c.target >= 0
	if !endsChosen && c.weight < 0 && len(c.profiles) > 2 {
		if err := c.chooseUnusualEnds(); err != nil {
			return err
		}
	}
	width := c.rows.width()
	c.takeFirstFree(func(column int) bool {
		return column >= width-1 || width < 3 || slices.ContainsFunc(c.rows.column(column), isFilled)
	})
	if c.weight >= 0 {
		c.width = width
		return nil
	}
	c.chooseWeightByPlace(endsChosen)
	if c.opts.NoWeights {
		c.weight = -1
	}
	if c.source == 0 && !endsChosen && width > 2 && c.profile(0).mostly(intake.IsTimestamp) && !c.profile(1).mostly(intake.IsTimestamp) {
		c.doubtEnds("the first looks like timestamps")
	}
	return nil
}

// chooseUnusualEnds sets the ends only if they are not the first two columns, and refuses if that is not clear.
func (c *choice) chooseUnusualEnds() error {
	first, second, third := c.profiles[0], c.profiles[1], c.profiles[2]
	plain, later := ends{source: first, target: second}, ends{source: second, target: third}
	switch {
	case first.kind == nothing:
		return nil
	case first.kind == dates && second.kind != dates && (third.kind == second.kind || third.kind == words):
		return c.takeGuess(later)
	case startsWithIndex(first, second) && len(c.profiles) == widestEdge && third.kind == second.kind && third.kind != fractions:
		return c.takeGuess(later)
	case startsWithTime(first, second, third) && first.mostly(intake.IsTimestamp):
		return c.takeGuess(later)
	case startsWithTime(first, second, third):
		return c.refuse([]ends{later, plain})
	case len(c.profiles) > widestEdge && c.rows.isEven():
		return c.refuseUnnamed()
	case len(c.profiles) == widestEdge && third.holdsCodes() && !c.opts.NoWeights:
		return c.refuse([]ends{plain})
	case renames(first, second) && shared(first, second) == 0 && len(c.profiles) == widestEdge && renames(third, c.profiles[3]):
		return c.takeGuess(ends{source: first, target: third})
	case third.kind == words || second.kind == words && first.kind == integers && third.kind == integers:
		return c.chooseAmongTriples()
	case startsWithIndex(first, second):
		c.doubtf("The first column was read as nodes, though it counts the rows; %s choose others.", endsRemedy)
	}
	return nil
}

func (c *choice) takeGuess(e ends) error {
	c.take(e.source.position, e.target.position)
	c.guessedEnds = true
	return nil
}

// startsWithIndex reports whether the first column numbers the rows from 0, as pandas does, and the rows are no path.
func startsWithIndex(first, second *profile) bool {
	return first.countsRows() && first.cells[0] == "0" && !second.countsRows() && 2*shared(first, second) <= len(first.values)
}

// startsWithTime recognises "t i j": a number that rises, and then two columns that have far more in common.
func startsWithTime(t, i, j *profile) bool {
	if t.filled <= widestEdge || len(t.values) < 2 && !t.mostly(intake.IsTimestamp) || !t.rises() || mostlyEqual(i, j) {
		return false
	}
	if t.mostly(intake.IsTimestamp) && !i.mostly(intake.IsTimestamp) {
		return shared(i, j) > 0 && areAlike(i, j)
	}
	return overlap(i, j) >= 0.25 && overlap(i, j) > 4*overlap(t, i) && len(j.values) > widestEdge
}

// chooseAmongTriples tells "u v type" from "subject relation object".
func (c *choice) chooseAmongTriples() error {
	first, second, third := c.profiles[0], c.profiles[1], c.profiles[2]
	typed, triple, later := ends{source: first, target: second}, ends{source: first, target: third}, ends{source: second, target: third}
	near, far, late := shared(first, second), shared(first, third), shared(second, third)
	isRelation := len(second.values) < len(third.values) && 2*len(second.values) <= second.filled
	mayBeObject := isRelation && areAlike(first, third) && !third.hasFewValues()
	switch {
	case third.kind == integers && !mayBeObject:
		return nil // a weight
	case third.numbers > 0 && third.kind == words && far == 0 && 10*third.numbers >= third.filled:
		return nil // a weight with bad cells, for parsing to report
	case far > 0 && 4*(near+late) < far:
		return c.takeGuess(triple)
	case late > 0 && 4*(near+far) < late && first.repeats() == 0:
		return c.takeGuess(later)
	case far > 0 && near < 4*far:
		return c.refuse([]ends{triple, typed})
	case late > 0 && near < 4*late:
		return c.refuse([]ends{later, typed})
	case near == 0 && isRelation && second.filled > widestEdge:
		return c.refuse([]ends{triple, typed})
	}
	return nil
}

// chooseWeightByPlace takes the column after the ends, if it may hold numbers. Wider or ragged rows are refused when
// they are parsed, unless the ends are elsewhere than usual.
func (c *choice) chooseWeightByPlace(endsChosen bool) {
	width, next := c.rows.width(), max(c.source, c.target)+1
	c.weight, c.width = next, next+1
	p := c.profile(next)
	switch {
	case c.guessedEnds && next == width-1 && p.isNumeric() && !p.mostly(intake.IsTimestamp):
		c.weighting = fmt.Sprintf("column %d is the weight", next+1)
	case c.guessedEnds, endsChosen && (next != 2 || width > 3):
		c.weight, c.width = -1, width
		if width > 2 {
			c.weighting = "every edge has weight 1"
		}
	case p.kind == dates, p.kind == words && 10*p.numbers < p.filled:
		c.weight, c.width = -1, max(width, 3)
		c.weighting = fmt.Sprintf("column %d holds text such as %s, so every edge has weight 1", next+1, p.example())
	case width == widestEdge && next == 2 && c.rows.isEven():
		c.width = widestEdge
		c.weighting = "the fourth column was ignored"
	}
	c.doubtTimestamps()
}

func (c *choice) doubtTimestamps() {
	if c.weight >= 0 && c.rows.mostly(c.weight, intake.IsTimestamp) {
		c.weightDoubt = wording.Textf("Column %d was taken for the weight, but it looks like timestamps; --unweighted ignores it.", c.weight+1)
	}
}
