package render

import (
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/plot"
)

// plottedShare is the most of the graph's volume that the natural cut's curves are drawn for.
const plottedShare = 0.9

// WithoutTail shortens the curves of the natural cut. Where little of the graph is left they swing wildly, which would
// flatten the part in which a cluster can end.
func WithoutTail(g *graph.Graph, r *cluster.Result) *cluster.Result {
	end := slices.IndexFunc(r.Profile, func(p cluster.Prefix) bool { return p.Volume > plottedShare*g.Volume() })
	if end < 0 {
		return r
	}
	end = max(end, ChosenPrefix(r).Size+1)
	for _, level := range r.Levels {
		end = max(end, level.Size+1)
	}
	short := *r
	short.Curve, short.LevelCurve = r.Curve[:min(len(r.Curve), end)], r.LevelCurve[:min(len(r.LevelCurve), end)]
	return &short
}

// ProfileFigure draws the conductance of each prefix in r.Profile against its size, and marks the cluster and the levels.
// The curve that decided the natural cut comes first, if the result has one.
func ProfileFigure(title string, g *graph.Graph, r *cluster.Result) plot.Figure {
	figure := plot.Figure{Title: "Sweep profile", Heading: Printable(title), Panels: profilePanels(g, r), PanelWidth: 640, PanelHeight: 360}
	if title != "" {
		figure.Title += ": " + figure.Heading
	}
	if len(r.Curve) > 0 {
		figure.PanelWidth = 520
		figure.Description = fmt.Sprintf("First the curve that decided the cut, at size %d. ", ChosenPrefix(r).Size)
	}
	figure.Description += "Conductance against size for each prefix of the ranking."
	for _, m := range figure.Panels[len(figure.Panels)-1].Marks {
		figure.Description += fmt.Sprintf(" Marked at size %.0f and conductance %.4g: %s.", m.X, m.Y, m.Label)
	}
	return figure
}

func profilePanels(g *graph.Graph, r *cluster.Result) []plot.Panel {
	measured := sweepPanel(r)
	if len(r.Curve) == 0 {
		return []plot.Panel{measured}
	}
	measured.Title = "Measured on the graph as given"
	return []plot.Panel{curvePanel(WithoutTail(g, r)), measured}
}

// curvePanel draws r.Curve, and marks where it was cut. The levels are marked on the curve of their wider search.
func curvePanel(r *cluster.Result) plot.Panel {
	panel := plot.Panel{
		Title:  "What decided the cut",
		X:      sizeAxis(),
		Y:      plot.Axis{Label: "leak on reweighted edges", Include: []float64{0, 1}},
		Series: []plot.Series{curveSeries("curve that decided", 3, r.Curve)},
	}
	if r.LevelCurve != nil && !slices.Equal(r.LevelCurve, r.Curve) {
		panel.Series = append(panel.Series, curveSeries("wider search for levels", 4, r.LevelCurve))
	}
	mark := func(curve []float64, size int, m plot.Mark) {
		at := slices.IndexFunc(panel.Marks, func(other plot.Mark) bool { return other.X == float64(size) })
		switch {
		case at >= 0:
			panel.Marks[at].Label += " = " + m.Label
		case size <= len(curve):
			m.Point = plot.Point{X: float64(size), Y: curve[size-1]}
			panel.Marks = append(panel.Marks, m)
		}
	}
	mark(r.Curve, ChosenPrefix(r).Size, chosenMark(r))
	for i, level := range r.Levels {
		mark(r.LevelCurve, level.Size, levelMark(i+1))
	}
	return panel
}

func curveSeries(name string, style int, curve []float64) plot.Series {
	line := plot.Series{Name: name, Kind: plot.Line, Style: style, Points: make([]plot.Point, len(curve))}
	for i, leak := range curve {
		line.Points[i] = plot.Point{X: float64(i + 1), Y: leak}
	}
	return line
}

// putCurves adds the result's curves to a JSON object that is open.
func (p *Printer) putCurves(r *cluster.Result) {
	put := func(key string, curve []float64) {
		if len(curve) > 0 {
			p.openKey(key)
			p.line = appendJSONList(p.line, curve, appendExact)
		}
	}
	put("curve", r.Curve)
	put("level_curve", r.LevelCurve)
}
