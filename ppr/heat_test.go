package ppr_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
)

func TestHeatIsWithinRMaxOfTheMatrixExponential(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Draw(t, 60).Build(t)
		seeds, shares := drawSeeds(t, g)
		o := ppr.Options{Method: ppr.Heat, Time: drawMagnitude(t, -1, 2), RMax: drawMagnitude(t, -6, 1) / g.Volume()}
		generator := testgraph.Walk(g)
		for u := range g.NumNodes() {
			generator.Set(u, u, -1)
		}
		generator.Scale(o.Time, generator)
		var kernel mat.Dense
		kernel.Exp(generator)
		const noise = 1e-11
		for u, score := range dense(g, solve(t, g, o, seeds...)) {
			exact := 0.0
			for seed, share := range shares {
				exact += share * kernel.At(u, int(seed))
			}
			if lack := exact - score; lack < -noise || lack > o.RMax*g.Degree(graph.Node(u))+noise {
				t.Fatalf("node %d has %g, want %g", u, score, exact)
			}
		}
	})
}

func TestHeatOnOneEdge(t *testing.T) {
	// The walk is at the seed after an even number of steps, which has probability (1 + e^−2t) / 2.
	g := testgraph.Edges{{U: 0, V: 1, Weight: 3}}.Build(t)
	for _, time := range []float64{1e-300, 0.5, 5, 9000} {
		got := dense(g, solve(t, g, ppr.Options{Method: ppr.Heat, Time: time, RMax: 1e-300}, ppr.Seed{}))
		if want := (1 + math.Exp(-2*time)) / 2; !testgraph.Near(got[0], want) {
			t.Errorf("time %g: got %v, want %g", time, got, want)
		}
	}
}

func TestHeatDoesTheSameWorkOnALargerGraph(t *testing.T) {
	o := ppr.Options{Method: ppr.Heat}
	small, large := solve(t, testgraph.Cliques(100, 8).Build(t), o, ppr.Seed{}), solve(t, testgraph.Cliques(5000, 8).Build(t), o, ppr.Seed{})
	if small.Pushes == 0 || small.Pushes != large.Pushes || large.Options.Time != 5 || large.Options.Alpha != 0 {
		t.Errorf("%d and %d pushes, with %+v", small.Pushes, large.Pushes, large.Options)
	}
}
