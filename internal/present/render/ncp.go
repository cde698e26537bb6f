package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/sweep"
)

// EverySize is the number of bins that keeps every point of a community profile.
const EverySize = -1

const (
	binsForPeople = 5
	ncpColumns    = 72
)

// NCP writes a community profile, with the given bins for each tenfold in size; 0 leaves that to the format. JSON has
// the protocol before the rows, and people get a plot and the protocol after them.
func (p *Printer) NCP(g *graph.Graph, r *cluster.NCP, randomSeed uint64, bins int) error {
	format, points := p.style.Format, r.Points
	if bins == 0 && format.isForPeople() {
		bins = binsForPeople
	}
	if bins > 0 {
		points = bestOfBins(points, bins)
	}
	if format == JSON {
		p.putObject(`{"protocol":`, append([]fact{
			{name: "queries", value: count(r.Queries)},
			{name: "random_seed", value: unsigned(randomSeed)},
		}, p.motifFields()...))
		p.raw(`,"rows":`)
	}
	seedWidth := widest(len(points), func(i int) string { return p.displayName(g, points[i].Seed) })
	figures := figuresOf(func(point cluster.NCPPoint) sweep.Score { return point.Score })
	fields := withMotif(p, []field[cluster.NCPPoint]{
		figures.size, figures.conductance, figures.volume, figures.cut,
		valued(textColumn("seed", seedWidth), func(point cluster.NCPPoint) value { return text(p.displayName(g, point.Seed)) }),
		valued(column{name: "alpha", width: len("alpha")}, func(point cluster.NCPPoint) value { return number(point.Alpha) }),
		numeric("rmax", func(point cluster.NCPPoint) float64 { return point.RMax }),
	})
	if p.style.Tested {
		fields = append(fields, valued(column{name: "shuffled_conductance", width: len("shuffled_conductance"), holds: realType},
			func(point cluster.NCPPoint) value {
				if point.Size > len(r.Shuffled) {
					return null
				}
				return number(r.Shuffled[point.Size-1].Conductance)
			}))
	}
	if err := writeRows(p, fields, points); err != nil {
		return err
	}
	if format == JSON {
		p.raw("\n]}\n")
	}
	if !format.isForPeople() {
		return p.flush()
	}
	p.explainShortening(cutToFit)
	return p.explainNCP(r, randomSeed, bins)
}

func (p *Printer) explainNCP(r *cluster.NCP, randomSeed uint64, bins int) error {
	width := ncpColumns
	if p.fits() {
		width = min(width, p.screen())
	}
	p.raw("\n")
	if err := p.textPlot(ncpPanel(r), width); err != nil {
		return err
	}
	p.raw("\n")
	recipe := "seedcut cluster GRAPH --seed SEED --alpha ALPHA --rmax RMAX --min-size SIZE --max-size SIZE"
	if p.style.Motif != "" {
		recipe += " --motif " + string(p.style.Motif)
	}
	rows := "the best set found at each size"
	if bins > 0 {
		rows = fmt.Sprintf("the best set found in each of %d bins per tenfold in size; --bins all gives every size", bins)
	}
	return p.summary("Protocol", append([]fact{
		{title: "Queries", value: text(fmt.Sprintf("%d, with --random-seed %d", r.Queries, randomSeed))},
		{title: "Rows", value: text(rows)},
		{title: "Sets", value: text("at most half the volume of their component, so never a whole one")},
		{title: "Members", value: text(recipe)},
	}, p.motifFields()...))
}

// bestOfBins keeps the point of least conductance in each bin of sizes.
func bestOfBins(points []cluster.NCPPoint, perTenfold int) (best []cluster.NCPPoint) {
	const rounding = 1e-9 // A power of ten starts its bin.
	last := -1.0
	for _, point := range points {
		if bin := math.Floor(float64(perTenfold)*math.Log10(float64(point.Size)) + rounding); bin != last {
			best, last = append(best, point), bin
		} else if point.Conductance < best[len(best)-1].Conductance {
			best[len(best)-1] = point
		}
	}
	return best
}

func ncpPanel(r *cluster.NCP) plot.Panel {
	pointsOf := func(points []cluster.NCPPoint) []plot.Point {
		return mapped(points, func(point cluster.NCPPoint) plot.Point { return pointOf(point.Score) })
	}
	curve := plot.Series{Kind: plot.Line, Points: pointsOf(r.Points)}
	var least plot.Point
	if len(curve.Points) > 0 {
		least = slices.MinFunc(curve.Points, func(a, b plot.Point) int { return cmp.Compare(a.Y, b.Y) })
	}
	// A series and not a mark, whose label would cross the valley that it lies in.
	lowest := plot.Series{Name: fmt.Sprintf("lowest: %.3g at size %.0f", least.Y, least.X), Style: 1, Points: []plot.Point{least}}
	series := []plot.Series{curve, lowest}
	if r.Shuffled != nil {
		series[0].Name = "the graph"
		series = append(series, plot.Series{Name: "edges shuffled", Kind: plot.Line, Style: 2, Points: pointsOf(r.Shuffled)})
	}
	return plot.Panel{
		X:      plot.Axis{Label: "size (nodes)", Log: true, Whole: true},
		Y:      plot.Axis{Label: "least conductance found", Log: true},
		Series: series,
	}
}

// NCPFigure draws every point of a community profile on log-log axes.
func NCPFigure(graphName string, r *cluster.NCP) plot.Figure {
	heading := fmt.Sprintf("Community profile of %s (queries: %d)", Printable(graphName), r.Queries)
	panel := ncpPanel(r)
	return plot.Figure{
		Title: heading, Heading: heading, Panels: []plot.Panel{panel}, PanelWidth: 640, PanelHeight: 400,
		Description: "The least conductance found at each size of set; " + panel.Series[1].Name + ".",
	}
}
