package plot

import (
	"fmt"
	"slices"
)

// frame is a panel's area for data, with its scales.
type frame struct {
	box
	x, y *scale
}

func (f frame) accepts(p Point) bool { return f.x.accepts(p.X) && f.y.accepts(p.Y) }
func (f frame) place(p Point) pixel  { return pixel{f.x.place(p.X), f.y.place(p.Y)} }

// fit returns scales that span the panel's data, and words what they cannot show.
func (p Panel) fit() (f frame, remark string) {
	f = frame{x: newScale(p.X), y: newScale(p.Y)}
	var shown, omitted int
	include := func(point Point) {
		if !f.accepts(point) {
			omitted++
			return
		}
		shown++
		f.x.include(point.X)
		f.y.include(point.Y)
	}
	for _, s := range p.Series {
		if s.Kind == Bars {
			f.y.include(0)
		}
		for _, point := range s.Points {
			include(point)
		}
	}
	for _, m := range p.Marks {
		include(m.Point)
	}
	f.x.settle()
	f.y.settle()
	if omitted > 0 {
		remark = fmt.Sprintf("%d of %d points cannot be shown", omitted, shown+omitted)
	} else if shown == 0 {
		remark = "no data"
	}
	return f, remark
}

func widestLabel(ticks []tick) (width float64) {
	for _, t := range ticks {
		width = max(width, textWidth(t.label, tickSize))
	}
	return width
}

func (p Panel) draw(c canvas, outer box) {
	f, remark := p.fit()
	f.box = box{top: outer.top + margin, right: outer.right - 1.5*margin, bottom: outer.bottom - 46}
	if p.Title != "" {
		f.top += lineHeight
	}
	f.y.from, f.y.to = f.bottom, f.top
	yTicks := f.y.ticks(28)
	f.left = outer.left + 34 + max(widestLabel(yTicks), 24)
	f.x.from, f.x.to = f.left, f.right
	xTicks := f.x.ticks(44)
	xTicks = f.x.ticks(max(44, widestLabel(xTicks)+8))

	f.drawAxes(c, xTicks, yTicks)
	width, centre := f.right-f.left, pixel{(f.left + f.right) / 2, (f.top + f.bottom) / 2}
	for _, l := range []label{
		{shorten(p.Title, labelSize, width), pixel{centre.x, f.top - 8}, labelSize, middle, false},
		{shorten(p.X.Label, labelSize, width), pixel{centre.x, f.bottom + 37}, labelSize, middle, false},
		{shorten(p.Y.Label, labelSize, f.bottom-f.top+2*margin), pixel{outer.left + 18, centre.y}, labelSize, middle, true},
		{remark, pixel{f.right - 4, f.top + 14}, tickSize, end, false},
	} {
		if l.text != "" {
			c.text(l)
		}
	}
	for _, s := range slices.Backward(p.Series) { // The first lies on top.
		s.draw(c, f)
	}
	f.drawMarks(c, p.Marks, p.Series)
}

func (f frame) drawAxes(c canvas, xTicks, yTicks []tick) {
	for _, t := range xTicks {
		x := f.x.place(t.value)
		c.stroke([]pixel{{x, f.bottom}, {x, f.bottom + 3}}, axisInk, 1, false)
		if t.label != "" {
			c.stroke([]pixel{{x, f.top}, {x, f.bottom}}, faintInk, 1, false)
			c.text(label{text: t.label, at: pixel{x, f.bottom + 17}, size: tickSize, anchor: middle})
		}
	}
	for _, t := range yTicks {
		y := f.y.place(t.value)
		c.stroke([]pixel{{f.left - 3, y}, {f.left, y}}, axisInk, 1, false)
		if t.label != "" {
			c.stroke([]pixel{{f.left, y}, {f.right, y}}, faintInk, 1, false)
			c.text(label{text: t.label, at: pixel{f.left - 7, y + 4}, size: tickSize, anchor: end})
		}
	}
	c.stroke([]pixel{{f.left, f.top}, {f.left, f.bottom}, {f.right, f.bottom}}, axisInk, 1, false)
	if x := f.x.along(zeroRoom); f.x.hasZero {
		c.stroke([]pixel{{x, f.top}, {x, f.bottom + 6}}, axisInk, 1, true)
	}
	if y := f.y.along(zeroRoom); f.y.hasZero {
		c.stroke([]pixel{{f.left - 6, y}, {f.right, y}}, axisInk, 1, true)
	}
}
