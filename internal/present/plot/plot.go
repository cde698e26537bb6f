// Package plot draws charts as standalone SVG, as SVG for use inside an HTML page, and as PNG.
//
// It has one layout and two back ends of its own. The SVG of gonum/plot has fixed colours and no title or description,
// so it cannot follow a page's dark mode, and its packages add about 2 ms to every start of the program. Here
// nothing happens until a figure is drawn.
package plot

// Figure is a grid of panels, up to three side by side, with one legend.
type Figure struct {
	// Title and Description are for screen readers, and are not drawn. Heading is drawn above the legend.
	Title, Description, Heading string
	Panels                      []Panel
	// PanelWidth and PanelHeight are in CSS pixels, 420 by 320 by default. One such column is legible on a phone.
	PanelWidth, PanelHeight float64
}

// Panel is one pair of axes.
type Panel struct {
	Title  string
	X, Y   Axis
	Series []Series
	Marks  []Mark
}

// Axis spans the values drawn on it. A point is left out, and the panel says so, if a coordinate is not finite or is
// negative on a log axis.
type Axis struct {
	Label string
	// Log spaces the powers of ten evenly. Zeros get a place of their own, beyond a dashed line.
	Log bool
	// Whole keeps ticks at whole numbers.
	Whole bool
	// Include lists values that the axis spans whatever the data.
	Include []float64
}

// Kind is a way to draw a series.
type Kind int

const (
	// MarkedLine joins the points in order and gives each a marker.
	MarkedLine Kind = iota
	// Line has no markers. Of each run of points within a pixel's width it keeps the ends, the lowest and the highest.
	Line
	// Scatter draws small translucent markers, and only one of those that would coincide.
	Scatter
	// Bars rise from zero to Y, and reach from X to the next point's X. The last point only ends the last bar.
	Bars
)

// Point is a place in the units of the data.
type Point struct{ X, Y float64 }

// Series is points drawn alike.
type Series struct {
	// Name, unless empty, is listed in the legend, once however many panels have it.
	Name string
	Kind Kind
	// Style, from 0, picks a colour of Okabe and Ito's palette and a marker. From 7 on, colours return with dashed lines.
	Style  int
	Points []Point
}

// Mark is a ring round a point, with a label.
type Mark struct {
	Point
	Label string
	// Short, unless empty, may stand for Label where there is little room.
	Short string
}
