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
	var labels []string
	for _, m := range measures {
		panel := plot.Panel{X: plot.Axis{Label: "query time (seconds)", Log: true}, Y: measureAxis(m)}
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
		figure.Panels, labels = append(figure.Panels, panel), append(labels, panel.Y.Label)
	}
	figure.Title = "PageRank methods on " + figure.Heading
	figure.Description = "Query time against " + strings.Join(labels, ", ") + ", with a line for each method and a point for each accuracy."
	return figure
}

func measureAxis(m experiment.Measure) plot.Axis {
	switch m {
	case experiment.NormalizedError:
		return plot.Axis{Label: "normalized maximum error", Log: true}
	case experiment.NormalizedPrecision:
		return plot.Axis{Label: "normalized precision@50", Include: []float64{1}}
	case experiment.Conductance:
		return plot.Axis{Label: "conductance"}
	case experiment.L1Error:
		return plot.Axis{Label: "ℓ1 error", Log: true}
	case experiment.MaxError:
		return plot.Axis{Label: "maximum error", Log: true}
	case experiment.Precision:
		return plot.Axis{Label: "precision@50", Include: []float64{1}}
	default:
		return plot.Axis{Label: m.String(), Log: true}
	}
}
