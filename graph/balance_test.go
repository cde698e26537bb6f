package graph_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func shareBySorting(g *graph.Graph, a float64) (share float64) {
	for u := range graph.Node(g.NumNodes()) {
		var weights []float64
		for _, w := range g.Arcs(u) {
			weights = append(weights, w)
		}
		slices.Sort(weights)
		slices.Reverse(weights)
		for i, w := range weights {
			share += w * min(max(a*float64(len(weights))-float64(i), 0), 1) / g.Volume()
		}
	}
	return share
}

func TestUnbalancedness(t *testing.T) {
	fractions := []float64{0.1, 1, 0.01, 0.5, 0, 0.5}
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Draw(t, 600).Build(t)
		shares, err := g.Unbalancedness(t.Context(), fractions...)
		stats, errStats := g.Stats(t.Context())
		if err != nil || errStats != nil {
			t.Fatal(err, errStats)
		}
		for i, a := range fractions {
			b := shares[i]
			if want := shareBySorting(g, a); !testgraph.Near(b, want) {
				t.Fatalf("at a = %g, b is %g, want %g", a, b, want)
			}
			// The paper's lemma on (a, b)-unbalanced nodes holds for the average too.
			if root := math.Sqrt(a*b) + math.Sqrt((1-a)*(1-b)); stats.Cos2Phi > root*root+1e-9 {
				t.Fatalf("cos²φ is %g, above the bound %g for (%g, %g)", stats.Cos2Phi, root*root, a, b)
			}
		}
	})
	for _, a := range []float64{-0.1, 1.1, math.NaN()} {
		if _, err := testgraph.Cliques(2, 3).Build(t).Unbalancedness(t.Context(), a); err == nil {
			t.Errorf("the fraction %g was accepted", a)
		}
	}
}
