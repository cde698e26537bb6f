package plot

import (
	"image/color"
	"math"
	"strings"
)

// pixel is a place in the figure, in CSS pixels from its top left corner.
type pixel struct{ x, y float64 }

// A canvas is a back end.
type canvas interface {
	stroke(line []pixel, p paint, width float64, dashed bool)
	// stamp fills a polygon once at each place.
	stamp(polygon, places []pixel, p paint)
	text(l label)
}

// label is a line of text in ink, whose baseline passes through at.
type label struct {
	text string
	at   pixel
	size float64
	// anchor is the share of the text that comes before at.
	anchor float64
	// upward turns the text to read from bottom to top.
	upward bool
}

const start, middle, end = 0, 0.5, 1

const (
	dash, dashGap = 5, 3
	// discCorners marks the polygon that stands for a disc.
	discCorners = 12
)

// paint is a colour, where 0 is the ink and the rest are the palette, and its opacity.
type paint struct {
	colour  int
	opacity float64
}

var (
	ink      = paint{0, 1}
	axisInk  = paint{0, 0.6}
	faintInk = paint{0, 0.12}
)

// colours lacks the yellow of Okabe and Ito, which is lost on white. The ink stands in for their black.
var colours = [...]color.NRGBA{
	{0x1a, 0x1a, 0x1a, 0xff}, {0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff},
	{0xcc, 0x79, 0xa7, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff},
}

func (s Series) paint(opacity float64) paint { return paint{(s.Style + 1) % len(colours), opacity} }
func (s Series) dashed() bool                { return s.Style >= len(colours) }

// marker returns the outline of the series' marker round the origin.
func (s Series) marker(radius float64) []pixel {
	shapes := [...]struct{ corners, turn, outer, inner float64 }{
		{discCorners, 0, 1, 1}, {4, 0.5, 1.25, 1.25}, {3, 0, 1.4, 1.4}, {4, 0, 1.3, 1.3}, // disc, square, triangle, diamond
		{3, 0.5, 1.4, 1.4}, {10, 0, 1.55, 0.7}, {8, 1, 1.6, 0.6}, {3, 0.25, 1.4, 1.4}, // down, star, cross, left
	}
	shape := shapes[s.Style%len(shapes)]
	return polygon(int(shape.corners), shape.turn, radius*shape.outer, radius*shape.inner)
}

// polygon runs clockwise from the top, turned by the given number of corners, which alternate between two radii.
func polygon(corners int, turn float64, radii ...float64) []pixel {
	outline := make([]pixel, corners)
	for i := range outline {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + turn) / float64(corners))
		radius := radii[i%len(radii)]
		outline[i] = pixel{radius * sin, -radius * cos}
	}
	return outline
}

// textWidth is a generous guess, since the font of an SVG is the reader's.
func textWidth(s string, size float64) (width float64) {
	for _, r := range s {
		switch {
		case strings.ContainsRune(" .,:;'()-fijlrt", r):
			width += 0.36
		case r >= 0x2e80 || strings.ContainsRune("mwMW@%", r):
			width++
		default:
			width += 0.62
		}
	}
	return width * size
}

// shorten cuts s to fit a width.
func shorten(s string, size, width float64) string {
	if textWidth(s, size) <= width {
		return s
	}
	for i, r := range s {
		if width -= textWidth(string(r), size); width < size {
			return s[:i] + "…"
		}
	}
	return s
}

func moved(polygon []pixel, by pixel) []pixel {
	out := make([]pixel, len(polygon))
	for i, at := range polygon {
		out[i] = pixel{at.x + by.x, at.y + by.y}
	}
	return out
}
