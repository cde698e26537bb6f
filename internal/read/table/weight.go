package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// chooseWeightByHeader finds the weight by name, or takes the only other column if it holds numbers and is not known to
// be something else.
func (c *choice) chooseWeightByHeader() {
	others := slices.DeleteFunc(slices.Clone(c.profiles), func(p *profile) bool { return c.isTaken(p.position) || p.heading == "" })
	for _, key := range slices.Concat(weightNames, scoreNames) {
		if at := slices.IndexFunc(others, func(p *profile) bool { return p.name.key == key }); at >= 0 {
			c.takeNamedWeight(others[at])
			return
		}
	}
	numeric := slices.DeleteFunc(others, func(p *profile) bool { return !c.holdsNumbers(p) })
	likely := slices.DeleteFunc(slices.Clone(numeric), c.isNoWeight)
	named := slices.DeleteFunc(slices.Clone(likely), func(p *profile) bool { return !c.isNamedLikeWeight(p) })
	distance := slices.IndexFunc(numeric, func(p *profile) bool { return p.name.isDistance() })
	named = slices.DeleteFunc(named, func(p *profile) bool { return p.name.isDistance() })
	switch {
	case len(likely) == 1 && !likely[0].name.isDistance() && !likely[0].isMostlyEmpty():
		c.takeWeight(likely[0])
	case len(named) == 1 && !named[0].isMostlyEmpty():
		c.takeWeight(named[0])
		c.weighting = wording.Excerpt(named[0].heading) + " was taken for the weight"
	case distance >= 0 && !c.opts.Unweighted:
		c.doubts = append(c.doubts, DistanceNote(numeric[distance].heading))
	case len(numeric) > 0:
		example := append(likely, numeric...)[0]
		c.weighting = wording.Excerpt(example.heading) + " was not taken for a weight"
	}
}

// isNamedLikeWeight recognises a name such as txn_amount, unless the values are signed or, like a molecular weight, belong
// to one end.
func (c *choice) isNamedLikeWeight(p *profile) bool {
	isTraitOf := func(column int) bool {
		end := c.profile(column)
		return end.repeats() >= leastRepeats && end.determines(p)
	}
	isSigned := slices.ContainsFunc(p.cells, func(cell string) bool { return strings.HasPrefix(cell, "-") })
	return p.name.has(weightWords) && !isSigned && !isTraitOf(c.source) && !isTraitOf(c.target)
}

// holdsNumbers counts any text against a column, even one that stands for no value, since it could not be a weight.
func (c *choice) holdsNumbers(p *profile) bool {
	return c.rows.mostly(p.position, intake.IsCommaNumber)
}

// takeNamedWeight passes over a column of text with a note, unless it is called weight, when parsing refuses it.
func (c *choice) takeNamedWeight(p *profile) {
	isText := p.numbers == 0 && slices.ContainsFunc(c.rows.column(p.position), func(cell string) bool { return !isMissing(cell) })
	switch {
	case strings.Contains(p.name.key, "weight"):
	case isText, slices.Contains(scoreNames, p.name.key) && !c.holdsNumbers(p):
		if p.filled > 0 && !c.opts.Unweighted {
			c.doubtf(
				"Column %s is not all plain numbers (%s), so every edge has weight 1; save it as such numbers to weigh by it.",
				wording.Excerpt(p.heading), p.example())
		}
		return
	}
	c.takeWeight(p)
}

func (c *choice) takeWeight(p *profile) {
	c.weight = p.position
	switch {
	case p.mostly(intake.IsTimestamp):
		c.weightDoubt = wording.Textf("Column %s was taken for the weight, but it looks like timestamps; --unweighted ignores it.", wording.Excerpt(p.heading))
	case !strings.Contains(p.name.key, "weight") && p.filled > 0:
		c.weighting = wording.Excerpt(p.heading) + " was taken for the weight"
	}
}

// isNoWeight reports whether a column's name or values show it to be an id, a time, a place or a flag.
func (c *choice) isNoWeight(p *profile) bool {
	n := p.name
	if n.endsIn(measureWords) && !p.mostly(intake.IsTimestamp) {
		return false
	}
	isYear := func(cell string) bool {
		year, err := strconv.Atoi(cell)
		return err == nil && year >= 1900 && year <= 2100
	}
	return slices.Contains(indexNames, n.key) || n.isID() || n.isTime() || n.endsIn(placeWords) ||
		n.endsIn(categoryWords) || asksIfDirected(n.key) || len(n.words) > 1 && n.words[0] == "is" ||
		p.mostly(intake.IsTimestamp) || p.filled > widestEdge && intake.Every(p.cells, isYear) ||
		p.countsRows() && p.position < c.source
}

// example quotes the first value that is no number, or else the first.
func (p *profile) example() string {
	at := slices.IndexFunc(p.cells, func(cell string) bool { return cell != "" && !mayBeWeight(cell) })
	if at < 0 {
		at = max(slices.IndexFunc(p.cells, isFilled), 0)
	}
	return wording.Excerpt(p.cells[at])
}
