package graph

import (
	"context"
	"errors"
	"maps"
	"math"
	"strings"
	"testing"
)

func TestAffinityWeights(t *testing.T) {
	line := func(x ...float64) Points { return Points{Dimensions: 1, Coordinates: x} }
	type logs map[string]float64 // the logarithm of each edge's weight
	for name, c := range map[string]struct {
		points     Points
		opts       AffinityOptions
		want       logs
		underflows int64
	}{
		"3-4-5 triangle": {Points{Dimensions: 2, Coordinates: []float64{0, 0, 3, 0, 3, 4}}, AffinityOptions{Sigma: 1}, logs{"12": -4.5, "23": -8, "13": -12.5}, 0},
		// The mean square distance is 6, so 2σ² is 3/4.
		"default, duplicates": {line(0, 0, 3), AffinityOptions{}, logs{"12": 0, "13": -12, "23": -12}, 0},
		"huge":                {line(0, 0, 3e300), AffinityOptions{}, logs{"12": 0, "13": -12, "23": -12}, 0},
		"tiny":                {line(0, 0, 3e-300), AffinityOptions{}, logs{"12": 0, "13": -12, "23": -12}, 0},
		"all equal":           {line(7, 7), AffinityOptions{Standardize: true}, logs{"12": 0}, 0},
		// The nearest are 1, 1 and 4 away, so σ is 2.
		"union": {line(0, 1, 5), AffinityOptions{Neighbors: 1}, logs{"12": -0.125, "23": -2}, 0},
		"tie":   {line(0, 2, -2, 3, -3), AffinityOptions{Neighbors: 1, Sigma: 1}, logs{"12": -2, "24": -0.5, "35": -0.5}, 0},
		// The columns that vary become ±1.
		"standardized": {Points{Dimensions: 3, Coordinates: []float64{0, 5, 1, 1000, 5, 2}}, AffinityOptions{Sigma: 1, Standardize: true}, logs{"12": -4}, 0},
		"underflow":    {line(0, 100, 1), AffinityOptions{Sigma: 1}, logs{"13": -0.5}, 2},
	} {
		g, report, err := Affinity(t.Context(), c.points, c.opts)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got := logs{}
		for u := range Node(g.NumNodes()) {
			for v, w := range g.Arcs(u) {
				got[g.Label(min(u, v))+g.Label(max(u, v))] += math.Log(w) / 2
			}
		}
		if !maps.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) || report.Underflows != c.underflows {
			t.Errorf("%s: got %v and %d underflows, want %v and %d", name, got, report.Underflows, c.want, c.underflows)
		}
	}
}

func TestAffinityRefusals(t *testing.T) {
	for want, points := range map[string]Points{
		"two points":     {Dimensions: 1, Coordinates: []float64{1}},
		"finite":         {Dimensions: 1, Coordinates: []float64{1, math.NaN()}},
		"both labelled":  {Dimensions: 1, Coordinates: []float64{1, 2}, Labels: []string{"a", "a"}},
		"larger --sigma": {Dimensions: 1, Coordinates: []float64{0, 100}},
		"needs 48 TB":    {Dimensions: 1, Coordinates: make([]float64, 2e6)},
	} {
		if _, _, err := Affinity(t.Context(), points, AffinityOptions{Sigma: 1}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Affinity(ctx, Points{Dimensions: 1, Coordinates: []float64{0, 1}}, AffinityOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}
