package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/filter"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

const endsRemedy wording.Phrase = "--source-column and --target-column"

// A choice is the columns that hold the edges of a table, and what is to be said about them.
type choice struct {
	header []string // nil if there is none
	rows   table
	opts   intake.Options

	source, target, weight int // from 0, or -1
	// width is the most cells that a row may have.
	width int

	roles

	// direction is nil unless direction is kept and a column gives it.
	direction *DirectionColumn

	profiles []*profile
	// guessedEnds says that neither a flag nor the usual names chose the ends.
	guessedEnds bool
	// weighting words a weight, or the lack of one, that the user may not expect.
	weighting string
	// doubts are notes on what may well be wrong.
	doubts []wording.Text
	// weightDoubt is one for when the weight column turns out to hold values.
	weightDoubt wording.Text
}

// choose finds the ends and the weight: by flag, or else by the evidence of names and values.
func (c *choice) choose() error {
	if err := c.obeyFlags(); err != nil {
		return err
	}
	c.profiles = profilesOf(c.header, c.rows)
	guess := c.chooseByHeader
	if c.header == nil && c.hasRoles() {
		guess = c.chooseAroundRoles
	} else if c.header == nil {
		guess = c.chooseByPlace
	}
	if err := guess(); err != nil {
		return err
	}
	return c.refuseTestedEnd()
}

func (c *choice) chooseByHeader() error {
	c.width = len(c.header)
	if c.source < 0 || c.target < 0 {
		if err := c.chooseEndsByHeader(); err != nil {
			return err
		}
	}
	c.findDirection() // Its 0 and 1 could pass for weights.
	if c.weight < 0 && !c.opts.NoWeights {
		c.chooseWeightByHeader()
	}
	c.doubtKinds()
	return nil
}

func (c *choice) obeyFlags() error {
	width := max(len(c.header), c.rows.width())
	c.source, c.target, c.weight = -1, -1, -1
	for _, asked := range []struct {
		flag   intake.Flag
		value  string
		column *int
	}{
		{intake.SourceColumn, c.opts.SourceColumn, &c.source},
		{intake.TargetColumn, c.opts.TargetColumn, &c.target},
		{intake.WeightColumn, c.opts.WeightColumn, &c.weight},
	} {
		column, err := askedColumn(asked.flag.Option(), asked.value, c.header, width)
		if err != nil {
			return err
		}
		if column >= 0 && c.isTaken(column) {
			return asked.flag.Option().Errorf(string(asked.flag)+" chooses column %d, which another flag has chosen; give each its own", column+1)
		}
		*asked.column = column
	}
	return c.findRoles(width)
}

func (c *choice) isTaken(column int) bool {
	return column == c.source || column == c.target || column == c.weight || slices.Contains(c.reserved, column) ||
		c.direction != nil && column == c.direction.Position
}

// profile returns that of any column, even one past those that are weighed.
func (c *choice) profile(column int) *profile {
	if column < len(c.profiles) {
		return c.profiles[column]
	}
	return profileOf(c.header, c.rows, column)
}

// candidates ranks the pairs of columns that agree with the flags.
func (c *choice) candidates() []ends {
	given := max(c.source, c.target)
	free := slices.DeleteFunc(slices.Clone(c.profiles), func(p *profile) bool {
		return p.position == c.weight || p.position != given && slices.Contains(c.reserved, p.position)
	})
	isTested := func(p *profile) bool { return p.position != given && c.isTested(p.position) }
	return slices.DeleteFunc(rankEnds(free, c.header != nil), func(e ends) bool {
		if !e.isEvident() && len(free) > 2 && (isTested(e.source) || isTested(e.target)) {
			return true
		}
		return given >= 0 && e.source.position != given && e.target.position != given
	})
}

// take fills in the ends that no flag chose.
func (c *choice) take(source, target int) {
	if c.source == target || c.target == source {
		source, target = target, source
	}
	if c.source < 0 {
		c.source = source
	}
	if c.target < 0 {
		c.target = target
	}
}

// takeFirstFree fills in the ends with the first columns that no flag chose and that pass test.
func (c *choice) takeFirstFree(test func(column int) bool) {
	for _, end := range []*int{&c.source, &c.target} {
		for column := 0; *end < 0; column++ {
			if !c.isTaken(column) && test(column) {
				*end = column
			}
		}
	}
}

func (c *choice) chooseEndsByHeader() error {
	if source, target := classicEnds(c.header); (source < 0 || target < 0) && c.isSquareMatrix() {
		return errMatrixOfCells
	}
	ranked := c.candidates()
	if c.isLabelledMatrix(ranked) {
		return errOblongMatrix
	}
	if len(ranked) == 0 {
		return c.chooseOnlyEnds()
	}
	readings := settle(ranked)
	best := readings[0]
	if len(readings) > 1 || best.points < 0 && len(ranked) > 1 {
		return c.refuse(readings)
	}
	c.take(best.source.position, best.target.position)
	c.guessedEnds = best.pairing != classic
	if !best.isEvident() && len(ranked) > 1 {
		c.doubtEnds("only their place speaks for them")
	}
	return nil
}

// chooseOnlyEnds deals with a table in which no two columns look like nodes. A narrow one has no other reading.
func (c *choice) chooseOnlyEnds() error {
	isSpare := func(column int) bool {
		n := c.profile(column).name
		return column < len(c.header) && len(c.header) > 2 && (n.key == "" || slices.Contains(weightNames, n.key))
	}
	if source, target := classicEnds(c.header); source >= 0 && target >= 0 {
		c.take(source, target)
		return nil
	}
	unaided := c.source < 0 && c.target < 0
	c.takeFirstFree(func(column int) bool { return !isSpare(column) })
	last := max(c.source, c.target)
	if last >= len(c.header) || c.profile(c.source).name.key == "weight" || c.profile(c.target).name.key == "weight" {
		return errOneEnd
	}
	if err := c.refuseLoneEnd(); err != nil && unaided {
		return err
	}
	if len(c.header) > widestEdge {
		return c.refuse([]ends{{source: c.profile(c.source), target: c.profile(c.target)}})
	}
	c.guessedEnds = true
	second := c.profile(c.target)
	isMeasure := unaided && second.isNumeric() && second.name.endsIn(measureWords)
	if how, _ := pair(c.profile(c.source).name, second.name); how == unpaired && (len(c.header) > 2 || isMeasure) {
		c.doubtEnds("they do not look like nodes")
	}
	return nil
}

// isLabelledMatrix recognises rows of numbers under names, where a row is one node's ties and no edge.
func (c *choice) isLabelledMatrix(ranked []ends) bool {
	if len(c.profiles) < 3 || len(ranked) > 0 && ranked[0].pairing == classic {
		return false
	}
	first, rest := c.profiles[0], c.profiles[1:]
	if first.kind != words || first.repeats() > 0 || slices.ContainsFunc(rest, func(p *profile) bool { return p.kind == words || p.kind == dates }) {
		return false
	}
	isNamed := func(e ends) bool { return e.pairing != unpaired }
	// Two columns of zeros and ones share their values too.
	isSure := func(e ends) bool {
		return isNamed(e) && e.sharing > 0 && max(len(e.source.values), len(e.target.values)) > 2
	}
	if first.heading == "" && !slices.ContainsFunc(ranked, isSure) {
		return true
	}
	isTrait := func(p *profile) bool { return p.name.isUsual() || p.name.isTime() }
	return len(rest) > 2 && !slices.ContainsFunc(ranked, isNamed) && !slices.ContainsFunc(rest, isTrait)
}

// classicEnds finds columns named source and target, or the like. A short row with a number in it is an edge, even
// between nodes of those names.
func classicEnds(header []string) (source, target int) {
	if len(header) <= 3 && slices.ContainsFunc(header, intake.IsNumber) {
		return -1, -1
	}
	keys := make([]string, len(header))
	for i, text := range header {
		keys[i] = strings.TrimLeft(text, "#%~: ")
	}
	return intake.FindColumn(keys, sourceNames), intake.FindColumn(keys, targetNames)
}

// askedNames lists the columns that the user chose by name.
func askedNames(opts intake.Options) []string {
	names := slices.DeleteFunc([]string{opts.SourceColumn, opts.TargetColumn, opts.WeightColumn, opts.LayerColumn}, func(choice string) bool {
		_, err := strconv.Atoi(choice)
		return choice == "" || err == nil
	})
	return append(names, filter.Names(opts)...)
}

// askedColumn returns the column that a flag chooses, or -1 if it was not given.
func askedColumn(asked option.Option, choice string, first []string, width int) (int, error) {
	if choice == "" {
		return -1, nil
	}
	if number, err := strconv.Atoi(choice); err == nil {
		if number < 1 || number > width {
			return 0, asked.Errorf(asked.Flag()+" %d is not a column; give a name, or a number from 1 to %d", number, width)
		}
		return number - 1, nil
	}
	column := intake.FindName(first, choice)
	switch {
	case first == nil:
		return 0, asked.Errorf(asked.Flag()+" %s needs a header, and there is none; give a number from 1", wording.Excerpt(choice))
	case column < 0:
		return 0, asked.Errorf(asked.Flag()+" %s is not among the columns, %.300q; give one of them, or a number from 1", wording.Excerpt(choice), strings.Join(first, ", "))
	}
	return column, nil
}
