package render

import (
	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/seedcut/seedcut/internal/write/parquet"
)

const (
	numberWidth   = 10 // holds a rounded number
	sizeWidth     = 7
	maxLabelWidth = 40 // a longer label shifts its own row instead of widening all
	columnGap     = "  "
)

// A column has a fixed width in the table format, so that rows can be written as they come.
type column struct {
	name  string
	width int
	left  bool
	// holds is its type in Parquet. It must be set if the first cell may be missing and others are not text.
	holds parquet.Type

	// These are set to fit a terminal.
	heading string
	hidden  bool
}

func numberColumn(name string) column {
	return column{name: name, width: max(len(name), numberWidth), holds: realType}
}

func textColumn(name string, width int) column {
	return column{name: name, width: max(len(name), min(width, maxLabelWidth)), left: true}
}

// align pads the cell of a streamed row to its column. Padding is held back so that no line ends in spaces, and a cell
// that overflows takes room from the padding that follows.
func (p *Printer) align(c column) {
	padding := c.width - displayWidth(p.cell)
	if p.next > 0 {
		p.heldPadding += len(columnGap)
	}
	if !c.left || len(p.cell) == 0 {
		p.heldPadding, padding = p.heldPadding+padding, 0
	}
	if len(p.cell) == 0 {
		return
	}
	spaces := p.heldPadding
	if p.next > 0 {
		spaces = max(spaces, len(columnGap))
	}
	for range spaces {
		p.line = append(p.line, ' ')
	}
	p.line = append(p.line, p.cell...)
	p.heldPadding += padding - max(spaces, 0)
}

func displayWidth[T string | []byte](s T) int {
	for i := range len(s) {
		if s[i] >= 0x80 {
			return twwidth.WidthNoCache(string(s))
		}
	}
	return len(s)
}

// widest returns the width that a column needs for n texts.
func widest(n int, item func(int) string) int {
	width := 0
	for i := 0; i < n && width < maxLabelWidth; i++ {
		width = max(width, displayWidth(item(i)))
	}
	return width
}
