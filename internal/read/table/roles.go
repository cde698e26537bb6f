package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/filter"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// roles are the uses of a table's columns other than as the ends and the weight.
type roles struct {
	filter *filter.Filter // nil if every row is kept
	layer  int            // from 0, if Options.LayerColumn is given
	// reserved lists the columns of times and of layers, which guessing passes over.
	reserved []int
}

// rowFlags are those that need a table with a row for each edge.
var rowFlags = []intake.Flag{intake.Where, intake.TimeColumn, intake.Since, intake.Until, intake.SourceType, intake.TargetType, intake.LayerColumn}

// refuseRowFlags fails if one is given for a table that turned out to be something else.
func refuseRowFlags(opts intake.Options, title string) error {
	for _, flag := range opts.Given() {
		if slices.Contains(rowFlags, flag) {
			return flag.Refuse(title)
		}
	}
	return nil
}

func (c *choice) findRoles(width int) (err error) {
	names := c.header
	if names == nil {
		names = make([]string, width)
	}
	if c.filter, err = filter.New(c.opts, names); err != nil {
		return err
	}
	if c.layer, err = askedColumn(intake.LayerColumn.Option(), c.opts.LayerColumn, c.header, width); err != nil {
		return err
	}
	times, err := askedColumn(intake.TimeColumn.Option(), c.opts.TimeColumn, c.header, width)
	c.reserved = slices.DeleteFunc([]int{c.layer, times}, func(column int) bool { return column < 0 })
	return err
}

func (c *choice) hasRoles() bool { return c.filter != nil || len(c.reserved) > 0 }

func (c *choice) isTested(column int) bool { return slices.Contains(c.filter.Columns(), column) }

// refuseTestedEnd fails if a guess made an end of a column that the filter reads. To pass over that column would not do:
// it may well be an end, and the next guess would then be wrong.
func (c *choice) refuseTestedEnd() error {
	source, target := classicEnds(c.header)
	if max(len(c.header), c.rows.width()) <= 2 || c.source == source && c.target == target {
		return nil
	}
	if c.opts.SourceColumn == "" && c.isTested(c.source) || c.opts.TargetColumn == "" && c.isTested(c.target) {
		return wording.Errorf("columns %s look like the ends of an edge, but one that --where tests is an end only if you say so; "+
			"give --source-column %s --target-column %s, or choose others", c.endsInWords(), c.argument(c.profile(c.source)), c.argument(c.profile(c.target)))
	}
	return nil
}

// chooseAroundRoles reads a table with no header as "u v" or "u v weight", once the columns with other uses are set aside.
func (c *choice) chooseAroundRoles() error {
	c.width = c.rows.width()
	c.guessedEnds = c.source < 0 || c.target < 0
	c.takeFirstFree(func(int) bool { return true })
	if max(c.source, c.target) >= c.width {
		return wording.Errorf("the table lacks two columns of nodes beside those of times and layers; choose the ends with %s", endsRemedy)
	}
	left := slices.DeleteFunc(slices.Clone(c.profiles), func(p *profile) bool { return c.isTaken(p.position) })
	untested := slices.DeleteFunc(slices.Clone(left), func(p *profile) bool { return c.isTested(p.position) })
	if len(untested) > 0 {
		left = untested
	}
	switch {
	case len(untested) > 1 && c.guessedEnds:
		return c.refuseUnnamed()
	case c.weight >= 0, len(left) == 0, c.opts.NoWeights:
	case (len(left) == 1 || len(untested) == 0) && left[0].isNumeric() && left[0].position == max(c.source, c.target)+1:
		c.weight = left[0].position
		c.weighting = fmt.Sprintf("column %d is the weight", c.weight+1)
		c.doubtTimestamps()
	default:
		c.weighting = "every edge has weight 1"
	}
	return nil
}

// CheckLayer refuses a cell of the layer column that names no layer. The column counts from 0.
func CheckLayer(name []byte, column int) error {
	if len(name) > 0 && len(name) <= intake.MaxLabel {
		return nil
	}
	return wording.Errorf("the row's cell for --layer-column is empty or too long; name its layer, or drop such rows with --where %s",
		strconv.Quote(strconv.Itoa(column+1)+" != ''"))
}
