package plot

import (
	"math"
	"strings"
	"testing"
)

func TestTextKeepsANarrowValleyAtAnyWidth(t *testing.T) {
	points := make([]Point, 100000)
	for i := range points {
		points[i] = Point{float64(i + 1), 1}
	}
	points[70000].Y = 0
	panel := Panel{
		X: Axis{Label: "size", Log: true}, Series: []Series{{Kind: Line, Points: points}},
		Marks: []Mark{{Point: Point{1, 1}, Label: "a label that is longer than the narrowest plot"}},
	}
	for _, width := range []int{24, 41, 80} {
		lines := strings.Split(panel.Text(width, 6), "\n")
		if !strings.HasPrefix(lines[0], "  1 +A*") || !strings.HasPrefix(lines[5], "  0 +") || strings.Count(lines[5], "*") != 1 {
			t.Errorf("width %d:\n%s", width, strings.Join(lines, "\n"))
		}
		for _, line := range lines {
			if len(line) > width {
				t.Errorf("%q is wider than %d", line, width)
			}
		}
	}
}

func TestTextOfAwkwardPanels(t *testing.T) {
	log := Axis{Log: true}
	for want, panel := range map[string]Panel{
		"no data":                       {},
		"1 of 2 points cannot be shown": {Series: []Series{{Points: []Point{{1, 1}, {2, math.NaN()}}}}},
		"A zero (0, 0)":                 {X: log, Y: log, Marks: []Mark{{Point: Point{0, 0}, Label: "zero"}, {Point: Point{1e300, 1e-300}, Label: "far"}}},
		"A one (1, 1)\nA two (1, 1)":    {Marks: []Mark{{Point: Point{1, 1}, Label: "one"}, {Point: Point{1, 1}, Label: "two"}}},
	} {
		if got := panel.Text(40, 0); !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}
