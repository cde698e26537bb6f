package report

import (
	"cmp"
	"html/template"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
)

const phoneWidth = 680

// profile draws the curve that decided the cut.
func profile(g *graph.Graph, r *cluster.Result, width, height float64) template.HTML {
	f := render.ProfileFigure("", g, r)
	if len(f.Panels) > 1 {
		f.Description = "The curve that decided where the cluster ends, against the size of the group."
		for i := range f.Panels[0].Series {
			f.Panels[0].Series[i].Style = i
		}
	}
	f.Panels, f.PanelWidth, f.PanelHeight = f.Panels[:1], width, height
	panel := &f.Panels[0]
	panel.Title, panel.X.Label = "", "nodes in the group"
	if len(r.Curve) == 0 || len(panel.Series) == 1 {
		panel.Series[0].Name = ""
	}
	for i := range panel.Marks {
		if mark := &panel.Marks[i]; width < phoneWidth { // Longer labels would lie nearer to other marks than to their own.
			mark.Label = cmp.Or(mark.Short, mark.Label)
		}
	}
	return template.HTML(f.InlineSVG())
}
