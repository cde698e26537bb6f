package table

import (
	"errors"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// WeightColumn reads the numbers of another table as those of an edge list are read. No flag names their decimal mark.
type WeightColumn struct{ marks decimals }

// Plain returns a cell with a decimal point and no thousands marks, or as it is if it is no number.
func (c *WeightColumn) Plain(cell string, line int) string {
	plain, _ := c.marks.normalise(nil, []byte(cell), "", line) // Only a named mark can be contradicted.
	return string(plain)
}

// Judge refuses the numbers if they could have been misread, or tells note what was assumed.
func (c *WeightColumn) Judge(sep textio.Separator, note func(wording.Text)) error {
	var in intake.Input
	if doubt, ok := errors.AsType[*textio.LineError](c.marks.judge("weight", &in, sep)); ok {
		return textio.OnLine(doubt.Line, errors.New("the weight's comma may mark decimals or thousands; write all weights with a decimal point and no other mark"))
	}
	if len(in.Result.Notes) > 0 {
		note(wording.Textf("The mark in weights such as 1,234 or 1.234 was read as decimal; if it marks thousands, take it out."))
	}
	return nil
}
