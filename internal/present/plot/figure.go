package plot

import "cmp"

const (
	tickSize, labelSize, headingSize = 12.0, 13.0, 15.0
	margin, lineHeight               = 12.0, 20.0
	// keyWidth is the room for the sample before a name in the legend.
	keyWidth = 34.0
)

type box struct{ left, top, right, bottom float64 }

func (b box) overlaps(c box) bool {
	return b.left < c.right && c.left < b.right && b.top < c.bottom && c.top < b.bottom
}

// layout is a figure with its defaults filled in and its parts placed.
type layout struct {
	Figure
	columns       int
	width, height float64
	panelsTop     float64
	legend        []key
}

type key struct {
	Series
	at pixel
}

func (f Figure) layOut() layout {
	columns := min(max(len(f.Panels), 1), 3)
	if len(f.Panels) == 4 {
		columns = 2
	}
	f.PanelWidth, f.PanelHeight = max(cmp.Or(f.PanelWidth, 420), 200), max(cmp.Or(f.PanelHeight, 320), 160)
	l := layout{Figure: f, columns: columns, width: float64(columns) * f.PanelWidth}
	if f.Heading != "" {
		l.panelsTop = margin + lineHeight
	}
	l.placeLegend()
	l.height = l.panelsTop + float64(max((len(f.Panels)+columns-1)/columns, 1))*f.PanelHeight
	return l
}

// placeLegend fills as many rows as it takes, and moves the panels down.
func (l *layout) placeLegend() {
	listed, x := map[string]bool{"": true}, l.width
	for _, panel := range l.Panels {
		for _, s := range panel.Series {
			if listed[s.Name] {
				continue
			}
			listed[s.Name] = true
			s.Name = shorten(s.Name, labelSize, l.width-keyWidth-2*margin)
			width := keyWidth + textWidth(s.Name, labelSize)
			if x+width > l.width-margin {
				x, l.panelsTop = margin, l.panelsTop+lineHeight
			}
			l.legend = append(l.legend, key{s, pixel{x, l.panelsTop - 6}})
			x += width + margin
		}
	}
}

func (l layout) draw(c canvas) {
	if l.Heading != "" {
		c.text(label{text: shorten(l.Heading, headingSize, l.width-2*margin), at: pixel{margin, margin + 12}, size: headingSize})
	}
	for _, k := range l.legend {
		k.draw(c)
	}
	for i, panel := range l.Panels {
		left, top := float64(i%l.columns)*l.PanelWidth, l.panelsTop+float64(i/l.columns)*l.PanelHeight
		panel.draw(c, box{left, top, left + l.PanelWidth, top + l.PanelHeight})
	}
}

func (k key) draw(c canvas) {
	const length = keyWidth - 6
	if k.Kind == Line || k.Kind == MarkedLine {
		c.stroke([]pixel{k.at, {k.at.x + length, k.at.y}}, k.paint(1), lineWidth, k.dashed())
	}
	if k.Kind != Line {
		c.stamp(k.marker(markerRadius), []pixel{{k.at.x + length/2, k.at.y}}, k.paint(1))
	}
	c.text(label{text: k.Name, at: pixel{k.at.x + keyWidth, k.at.y + 4}, size: labelSize})
}
