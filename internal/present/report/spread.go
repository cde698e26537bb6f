package report

import (
	"html/template"
	"maps"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/sweep"
)

const (
	histogramBins = 20
	// The plot of conductance against size has at most one dot in each cell of this grid.
	cellsPerDecade, cellsHigh = 32, 100
)

// spread sums up the sizes and conductances of any number of clusters in bounded memory.
type spread struct {
	sizes, conductances quantiles
	bins                [histogramBins]int
	dots                []plot.Point
	taken               map[[2]int]bool
	// larger counts those whose conductance is measured from the rest of the graph.
	islands, larger int
}

func (s *spread) add(score sweep.Score) {
	size := float64(score.Size)
	s.sizes.add(size)
	if score.Undefined != "" {
		return
	}
	s.conductances.add(score.Conductance)
	if isIsland(score) {
		s.islands++
	} else if score.Conductance > (1+1e-9)*score.Cut/score.Volume {
		s.larger++
	}
	s.bins[min(int(score.Conductance*histogramBins), histogramBins-1)]++
	if s.taken == nil {
		s.taken = map[[2]int]bool{}
	}
	if cell := [2]int{int(math.Log10(size) * cellsPerDecade), int(score.Conductance * cellsHigh)}; !s.taken[cell] {
		s.taken[cell], s.dots = true, append(s.dots, plot.Point{X: size, Y: score.Conductance})
	}
}

func (s *spread) scatter() template.HTML {
	return chart("Conductance against size", plot.Panel{
		X:      plot.Axis{Label: "members", Log: true, Whole: true},
		Y:      plot.Axis{Label: "conductance", Include: []float64{0, 1}},
		Series: []plot.Series{{Kind: plot.Scatter, Points: s.dots}},
	})
}

func (s *spread) histogram(noun string) template.HTML {
	bars := make([]plot.Point, histogramBins+1)
	for i, n := range s.bins {
		bars[i] = plot.Point{X: float64(i) / histogramBins, Y: float64(n)}
	}
	bars[histogramBins].X = 1
	return chart("The distribution of conductance", plot.Panel{
		X:      plot.Axis{Label: "conductance"},
		Y:      plot.Axis{Label: noun + "s", Whole: true, Include: []float64{0}},
		Series: []plot.Series{{Kind: plot.Bars, Points: bars}},
	})
}

func chart(title string, panel plot.Panel) template.HTML {
	return template.HTML(plot.Figure{Title: title, Panels: []plot.Panel{panel}, PanelWidth: 440, PanelHeight: 310}.InlineSVG())
}

// quantiles counts numbers that are not negative. Those that agree in their first 15 bits count as the least of them.
type quantiles struct {
	count   int
	largest float64
	buckets map[uint64]bucket
}

type bucket struct {
	least float64
	count int
}

func (q *quantiles) add(x float64) {
	const droppedBits = 38
	if q.buckets == nil {
		q.buckets = map[uint64]bucket{}
	}
	key := math.Float64bits(x) >> droppedBits
	b := q.buckets[key]
	if b.count == 0 || x < b.least {
		b.least = x
	}
	b.count++
	q.buckets[key], q.count, q.largest = b, q.count+1, max(q.largest, x)
}

// at interpolates between the two numbers nearest to the fraction p of the way from the least to the largest.
func (q *quantiles) at(p float64) float64 {
	keys := slices.Sorted(maps.Keys(q.buckets))
	ranked := func(rank int) float64 {
		for _, key := range keys {
			if rank -= q.buckets[key].count; rank < 0 {
				return q.buckets[key].least
			}
		}
		return q.largest
	}
	below, fraction := math.Modf(p * float64(q.count-1))
	return (1-fraction)*ranked(int(below)) + fraction*ranked(int(below)+1)
}
