package setlist

import (
	"math"
	"slices"

	"github.com/seedcut/seedcut/sweep"
)

// Summary sums up sets. It keeps their figures, so that quantiles are exact.
type Summary struct {
	Sets, Connected, Undefined int
	// Partition is set if the sets are one.
	Partition *sweep.PartitionScore
	// ErrorRows is set if the sets are a batch's results.
	ErrorRows *int64

	values [len(summed)][]float64
}

var summed = [...]Field{Size, Volume, Cut, Conductance, Density}

// Add counts a row.
func (s *Summary) Add(r Row) {
	s.Sets++
	if r.Components == 1 {
		s.Connected++
	}
	if r.Undefined != "" {
		s.Undefined++
	}
	for i, f := range summed {
		if !r.lacks(f) {
			s.values[i] = append(s.values[i], r.figure(f))
		}
	}
}

// Spread is how one figure is distributed over the sets that have it. If none has, all are NaN.
type Spread struct {
	Field                          Field
	Min, Q1, Median, Q3, Max, Mean float64
}

// Spreads returns that of each figure. Quantiles are interpolated linearly, as in NumPy and R.
func (s *Summary) Spreads() []Spread {
	spreads := make([]Spread, len(summed))
	for i, values := range s.values {
		slices.Sort(values)
		at := func(share float64) float64 { return quantile(values, share) }
		spreads[i] = Spread{summed[i], at(0), at(0.25), at(0.5), at(0.75), at(1), mean(values)}
	}
	return spreads
}

func quantile(sorted []float64, share float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	whole, part := math.Modf(share * float64(len(sorted)-1))
	below, above := sorted[int(whole)], sorted[min(int(whole)+1, len(sorted)-1)]
	return below + float64(part*(above-below)) // The conversion keeps arm64 from fusing the two.
}

func mean(values []float64) float64 {
	var sum, shares float64
	n := float64(len(values))
	for _, x := range values {
		sum, shares = sum+x, shares+x/n
	}
	if math.IsInf(sum, 0) {
		return shares
	}
	return sum / n
}
