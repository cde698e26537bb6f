package render

import (
	"fmt"
	"math"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/sweep"
)

// sweepPanel draws r.Profile. Levels that are no prefix of this ranking lie off the line, and the legend says why.
func sweepPanel(r *cluster.Result) plot.Panel {
	line := plot.Series{Name: "prefixes of the ranking", Kind: plot.Line, Points: make([]plot.Point, 0, len(r.Profile))}
	for _, prefix := range r.Profile {
		if prefix.Undefined == "" {
			line.Points = append(line.Points, pointOf(prefix.Score))
		}
	}
	panel := plot.Panel{
		X:      sizeAxis(),
		Y:      plot.Axis{Label: "conductance", Include: []float64{0, 1}},
		Series: []plot.Series{line},
	}
	var marked []sweep.Score
	mark := func(s sweep.Score, m plot.Mark) {
		if i := slices.IndexFunc(marked, func(t sweep.Score) bool { return coincide(s, t) }); i >= 0 {
			panel.Marks[i].Label += " = " + m.Label
		} else if s.Undefined == "" {
			m.Point = pointOf(s)
			marked = append(marked, s)
			panel.Marks = append(panel.Marks, m)
		}
	}
	chosen := ChosenPrefix(r)
	if chosen != r.Score {
		mark(r.Score, plot.Mark{Label: "refined cluster"})
		panel.Series = append(panel.Series, plot.Series{
			Name: "refined by " + string(r.Refinement), Kind: plot.Scatter, Style: 2, Points: []plot.Point{pointOf(r.Score)},
		})
	}
	mark(chosen, chosenMark(r))
	apart := plot.Series{Name: "levels from another ranking, so off the line", Kind: plot.Scatter, Style: 1}
	for i, level := range r.Levels {
		mark(level.Score, levelMark(i+1))
		if level.Undefined == "" && !onProfile(r, level.Score) {
			apart.Points = append(apart.Points, pointOf(level.Score))
		}
	}
	if apart.Points != nil {
		panel.Series = append(panel.Series, apart)
	}
	return panel
}

func chosenMark(r *cluster.Result) plot.Mark {
	if ChosenPrefix(r) == r.Score {
		return plot.Mark{Label: "cluster"}
	}
	return plot.Mark{Label: "chosen prefix"}
}

func levelMark(level int) plot.Mark {
	return plot.Mark{Label: fmt.Sprint("level ", level), Short: fmt.Sprint(level)}
}

func sizeAxis() plot.Axis {
	return plot.Axis{Label: "size (nodes)", Log: true, Whole: true, Include: []float64{1, 10}}
}

func pointOf(s sweep.Score) plot.Point { return plot.Point{X: float64(s.Size), Y: s.Conductance} }

// ChosenPrefix returns the figures of the cluster before any refining.
func ChosenPrefix(r *cluster.Result) sweep.Score {
	if r.Refinement == "" {
		return r.Score
	}
	return r.Unrefined
}

// coincide allows for the rounding of sums taken in different orders.
func coincide(a, b sweep.Score) bool {
	return a.Size == b.Size && math.Abs(a.Conductance-b.Conductance) <= 1e-9
}

func onProfile(r *cluster.Result, s sweep.Score) bool {
	return s.Size > 0 && s.Size <= len(r.Profile) && coincide(s, r.Profile[s.Size-1].Score)
}
