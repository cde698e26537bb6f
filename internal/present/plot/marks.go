package plot

import (
	"math"
	"slices"
)

const ringRadius = 5

// obstacles is what a label should keep clear of.
type obstacles struct {
	// taken holds the rings, and the labels and leaders placed so far.
	taken []box
	// lines holds points along the series.
	lines []box
}

// drawMarks puts each label near its ring, where it hides least. A leader joins the two unless it is right below or above.
func (f frame) drawMarks(c canvas, marks []Mark, series []Series) {
	marks = slices.DeleteFunc(slices.Clone(marks), func(m Mark) bool { return !f.accepts(m.Point) })
	if len(marks) == 0 {
		return
	}
	around := obstacles{lines: f.traces(series)}
	for _, m := range marks {
		at := f.place(m.Point)
		ring := moved(polygon(16, 0, ringRadius), at)
		c.stroke(append(ring, ring[0]), ink, 1.5, false)
		around.taken = append(around.taken, box{at.x - ringRadius, at.y - ringRadius, at.x + ringRadius, at.y + ringRadius})
	}
	for _, m := range marks {
		if m.Label == "" {
			continue
		}
		text := shorten(m.Label, tickSize, f.right-f.left-4)
		room, leader := f.placeLabel(f.place(m.Point), textWidth(text, tickSize)/2, around)
		if leader != nil {
			c.stroke(leader, axisInk, 1, false)
		}
		around.taken = append(append(around.taken, room), trace(leader)...)
		c.text(label{text: text, at: pixel{(room.left + room.right) / 2, room.bottom - 3}, size: tickSize, anchor: middle})
	}
}

// placeLabel weighs the places for a label of the given half width. The costs are in pixels of distance from the ring.
func (f frame) placeLabel(at pixel, half float64, around obstacles) (best box, leader []pixel) {
	const outside, covering, crossing, onLine = 2000, 1000, 100, 60
	least := math.Inf(1)
	for _, down := range []float64{15, -15, 30, -30, 45, -45, 60, -60, 75, -75} {
		for _, aside := range []float64{0, -half / 2, half / 2, -half - 8, half + 8} {
			x := min(max(at.x+aside, f.left+half+2), f.right-half)
			room := box{x - half, at.y + down - 7, x + half, at.y + down + 7}
			cost := math.Abs(down) + math.Abs(x-at.x)/4
			var line []pixel
			if math.Abs(down) > 15 || math.Abs(x-at.x) > half/2 {
				to := pixel{min(max(at.x, x-half/2), x+half/2), min(max(at.y, room.top), room.bottom)}
				rim := ringRadius / math.Hypot(to.x-at.x, to.y-at.y)
				line = []pixel{{at.x + (to.x-at.x)*rim, at.y + (to.y-at.y)*rim}, to}
			}
			if room.top < f.top || room.bottom > f.bottom {
				cost += outside
			}
			if slices.ContainsFunc(around.taken, room.overlaps) {
				cost += covering
			}
			if slices.ContainsFunc(around.lines, room.overlaps) {
				cost += onLine
			}
			if cost < least && around.blocks(line, at) {
				cost += crossing
			}
			if cost < least {
				least, best, leader = cost, room, line
			}
		}
	}
	return best, leader
}

// blocks reports whether a leader from the ring at from runs over anything but that ring.
func (c obstacles) blocks(leader []pixel, from pixel) bool {
	steps := trace(leader)
	return slices.ContainsFunc(c.taken, func(b box) bool { return !b.overlaps(speck(from)) && slices.ContainsFunc(steps, b.overlaps) })
}

func (f frame) traces(series []Series) (specks []box) {
	for _, s := range series {
		if s.Kind == Line || s.Kind == MarkedLine {
			for _, run := range f.runs(s.Points) {
				specks = append(specks, trace(thin(run))...)
			}
		}
	}
	return specks
}

// trace returns specks along a line, close enough that no label fits between them.
func trace(line []pixel) (specks []box) {
	const gap = 4
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		steps := math.Ceil(math.Hypot(b.x-a.x, b.y-a.y) / gap)
		for step := 1.0; step <= steps; step++ {
			specks = append(specks, speck(pixel{a.x + (b.x-a.x)*step/steps, a.y + (b.y-a.y)*step/steps}))
		}
	}
	return specks
}

func speck(at pixel) box { return box{at.x - 0.5, at.y - 0.5, at.x + 0.5, at.y + 0.5} }
