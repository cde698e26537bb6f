package plot

import (
	"math"
	"slices"
)

const (
	lineWidth, markerRadius, dotRadius = 1.6, 3.6, 2.2
	barOpacity, dotOpacity             = 0.85, 0.5
)

func (s Series) draw(c canvas, f frame) {
	switch s.Kind {
	case Bars:
		s.drawBars(c, f)
	case Scatter:
		c.stamp(s.marker(dotRadius), distinct(slices.Concat(f.runs(s.Points)...)), s.paint(dotOpacity))
	default:
		for _, run := range f.runs(s.Points) {
			if len(run) > 1 {
				c.stroke(thin(run), s.paint(1), lineWidth, s.dashed())
			}
			if s.Kind == MarkedLine || len(run) == 1 {
				c.stamp(s.marker(markerRadius), distinct(run), s.paint(1))
			}
		}
	}
}

func (s Series) drawBars(c canvas, f frame) {
	for i := 1; i < len(s.Points); i++ {
		p, next := s.Points[i-1], s.Points[i]
		if p.Y == 0 || !f.accepts(p) || !f.accepts(next) {
			continue
		}
		top, foot := f.place(p), f.place(Point{next.X, 0})
		if foot.x-top.x > 3 {
			foot.x-- // a gap between bars
		}
		if math.Abs(foot.y-top.y) < 1 { // A count of one still shows beside thousands.
			top.y = foot.y - math.Copysign(1, p.Y)
		}
		c.stamp([]pixel{top, {foot.x, top.y}, foot, {top.x, foot.y}}, []pixel{{}}, s.paint(barOpacity))
	}
}

// runs places the points, and breaks the line at those that have no place.
func (f frame) runs(points []Point) [][]pixel {
	var runs [][]pixel
	run := make([]pixel, 0, len(points))
	for i, p := range points {
		accepted := f.accepts(p)
		if accepted {
			run = append(run, f.place(p))
		}
		if len(run) > 0 && (!accepted || i == len(points)-1) {
			runs, run = append(runs, run), run[len(run):]
		}
	}
	return runs
}

// thin keeps the first, highest, lowest and last of the consecutive points in each column of pixels.
func thin(line []pixel) (kept []pixel) {
	for first := 0; first < len(line); {
		top, bottom, last := first, first, first
		for last+1 < len(line) && math.Floor(line[last+1].x) == math.Floor(line[first].x) {
			if last++; line[last].y < line[top].y {
				top = last
			} else if line[last].y > line[bottom].y {
				bottom = last
			}
		}
		for _, i := range slices.Compact([]int{first, min(top, bottom), max(top, bottom), last}) {
			kept = append(kept, line[i])
		}
		first = last + 1
	}
	return kept
}

// distinct keeps the first place in each pixel.
func distinct(places []pixel) (kept []pixel) {
	seen := map[pixel]bool{}
	for _, p := range places {
		if cell := (pixel{math.Floor(p.x), math.Floor(p.y)}); !seen[cell] {
			seen[cell], kept = true, append(kept, p)
		}
	}
	return kept
}
