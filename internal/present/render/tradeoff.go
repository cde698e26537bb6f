package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/experiment"
	"github.com/seedcut/seedcut/internal/present/plot"
)

// TradeOffs draws each measure against time. With every series present, a measure of accuracy shows only the family
// that aims at it, as in the paper. A series looks the same in every figure.
func TradeOffs(graphName string, r *experiment.Result, measures []experiment.Measure) plot.Figure {
	all := experiment.AllSeries()
	figure := plot.Figure{Heading: fmt.Sprintf("%s (α = %g, seeds: %d)", Printable(graphName), r.Alpha, r.Seeds)}
	for _, m := range measures {
		panel := plot.Panel{X: plot.Axis{Label: "query time (seconds)", Log: true}, Y: measureAxes[m]}
		for _, series := range r.Series {
			if len(r.Series) == len(all) && m != experiment.Pushes && (series.Parameter == experiment.L1) != (m >= experiment.L1Error) {
				continue
			}
			drawn := plot.Series{Name: series.String(), Style: slices.Index(all, series)}
			for _, row := range r.Rows {
				if row.Series == series && !row.CutOff {
					drawn.Points = append(drawn.Points, plot.Point{X: row.Figures[experiment.Seconds], Y: row.Figures[m]})
				}
			}
			if drawn.Points == nil {
				drawn.Name += " (cut off)"
			}
			panel.Series = append(panel.Series, drawn)
		}
		figure.Panels = append(figure.Panels, panel)
	}
	labels := mapped(figure.Panels, func(p plot.Panel) string { return p.Y.Label })
	figure.Title = "PageRank methods on " + figure.Heading
	figure.Description = "Query time against " + strings.Join(labels, ", ") + ", with a line for each method and a point for each accuracy."
	return figure
}

var measureAxes = [...]plot.Axis{
	experiment.Seconds:             {Label: "seconds", Log: true},
	experiment.Pushes:              {Label: "pushes", Log: true},
	experiment.NormalizedError:     {Label: "normalized maximum error", Log: true},
	experiment.NormalizedPrecision: {Label: "normalized precision@50", Include: []float64{1}},
	experiment.Conductance:         {Label: "conductance"},
	experiment.L1Error:             {Label: "ℓ1 error", Log: true},
	experiment.MaxError:            {Label: "maximum error", Log: true},
	experiment.Precision:           {Label: "precision@50", Include: []float64{1}},
}
