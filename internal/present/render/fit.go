package render

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"
)

const (
	usualScreen = 80
	ellipsis    = "..."
	// The least room for a column of labels, and for a list at the end of a row.
	leastLabel, leastList = 12, 22
)

// narrowColumns holds the heading and width of a column in a table that is too wide for the terminal.
var narrowColumns = []struct {
	name, heading string
	width         int
}{
	{"volume", "", 8}, {"cut", "", 8}, {"conductance", "cond.", 7}, {"density", "", 7}, {"rmax", "", 7},
	{"min", "", 9}, {"q1", "", 9}, {"median", "", 9}, {"q3", "", 9}, {"max", "", 9}, {"mean", "", 9},
	{"parameter", "param", 5}, {"seconds", "", 9}, {"pushes", "", 9},
	{"normalized_error", "norm_error", 10}, {"normalized_precision", "norm_prec", 9},
	{"missing", "miss", 4}, {"size", "", 7}, {"cluster_size", "found", 6}, {"precision", "prec.", 6},
	{"recall", "", 6}, {"f1", "", 6}, {"jaccard", "jacc.", 6}, {"best_level_f1", "best_f1", 7}, {"levels", "", 19},
}

// dispensable lists the columns that a terminal goes without if it must, the first to go first.
var dispensable = []string{"query_seeds", "volume", "cut", "cluster", "density", "missing", "jaccard"}

// fits reports whether the output is a table on a terminal, whose lines must not wrap.
func (p *Printer) fits() bool { return p.style.Terminal && p.style.Format == Table }

func (p *Printer) screen() int { return cmp.Or(p.style.Width, usualScreen) }

// fit lays the columns out for the terminal. It goes by their widths alone, so that rows can still be streamed.
func (p *Printer) fit(wanted []column) []column {
	columns, last := slices.Clone(wanted), len(wanted)-1
	if c := &columns[last]; c.name == "members" || c.name == "adds" {
		c.width = leastList
	} else if c.left {
		c.width = 0 // A remark can move to a line of its own.
	}
	spare := func() int {
		room := p.screen() + len(columnGap)
		for _, c := range columns {
			if !c.hidden && c.width > 0 {
				room -= c.width + len(columnGap)
			}
		}
		return room
	}
	if spare() < 0 {
		for i := range columns {
			columns[i].narrow(i < last)
		}
	}
	for _, name := range dispensable {
		if i := slices.IndexFunc(columns, func(c column) bool { return c.name == name }); i > 0 && spare() < 0 {
			columns[i].hidden, p.shortened = true, true
		}
	}
	for i, c := range columns[:last] {
		if c.left && !c.hidden && c.heading == "" {
			columns[i].width += max(0, min(spare(), wanted[i].width-c.width))
		}
	}
	if c := &columns[last]; c.left {
		if c.width == 0 {
			c.width = max(0, spare()-len(columnGap))
		} else {
			c.width += max(0, spare())
		}
	}
	return columns
}

func (c *column) narrow(inner bool) {
	for _, n := range narrowColumns {
		if n.name == c.name {
			c.heading, c.width = n.heading, n.width
			return
		}
	}
	if c.left && inner {
		c.width = min(c.width, leastLabel)
	}
}

// fitCell keeps the cell to its column on a terminal. A remark at the end of the row moves to a line of its own.
func (p *Printer) fitCell(c column) {
	switch {
	case c.hidden || !c.left || displayWidth(p.cell) <= c.width:
	case p.next < len(p.columns)-1:
		p.cutCell(c.width)
	case string(p.cell) == c.name: // A heading with no room is left out.
		p.cell = p.cell[:0]
	default:
		p.cell = []byte("\n" + columnGap + p.wrapped(string(p.cell), len(columnGap)))
	}
}

// cutCell ends the cell with an ellipsis within the width.
func (p *Printer) cutCell(width int) {
	end := 0
	for end < len(p.cell) {
		_, size := utf8.DecodeRune(p.cell[end:])
		if displayWidth(p.cell[:end+size]) > width-len(ellipsis) {
			break
		}
		end += size
	}
	p.cell, p.shortened = append(bytes.TrimRight(p.cell[:end], " "), ellipsis...), true
}

// putWords writes a list for people as the next cell. A terminal gets the items that its column has room for.
func (p *Printer) putWords(n int, separator string, item func(int) string) {
	c, kept := p.columns[p.next], 0
	for i := range n {
		if i > 0 {
			p.cell = append(p.cell, separator...)
		}
		if p.cell = p.appendText(p.cell, item(i)); !p.fits() {
			continue
		}
		width := displayWidth(p.cell)
		if width+len(separator)+len(ellipsis) <= c.width {
			kept = len(p.cell)
		}
		if width <= c.width {
			continue
		}
		if p.shortened = true; kept == 0 {
			p.cutCell(c.width)
		} else {
			p.cell = append(p.cell[:kept], separator+ellipsis...)
		}
		break
	}
	p.endCell()
}

// roundToFit gives up digits of x, down to two, while the cell is wider than its column.
func (p *Printer) roundToFit(x float64) {
	for digits := 3; digits >= 2 && len(p.cell) > p.columns[p.next].width; digits-- {
		if shorter := strconv.FormatFloat(x, 'g', digits, 64); len(shorter) < len(p.cell) {
			p.cell = append(p.cell[:0], shorter...)
		}
	}
}
