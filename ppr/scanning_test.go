package ppr_test

import (
	"math"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
)

func TestScansOfAnUnbalancedGraphKeepTheGuaranteeAndSaveWork(t *testing.T) {
	g := testgraph.Affinity(400).Build(t)
	exact, pushes := testgraph.PageRank(t, g, map[graph.Node]float64{0: 1}, ppr.DefaultAlpha), map[ppr.Method]int64{}
	for _, method := range []ppr.Method{ppr.EdgePush, ppr.PowForPush} {
		solver := ppr.NewSolver(g)
		for _, l1 := range []float64{1e-2, 1e-5, 1e-8} {
			v, err := solver.Solve(t.Context(), []ppr.Seed{{}}, ppr.Options{Method: method, L1: l1})
			if err != nil {
				t.Fatal(err)
			}
			total := 0.0
			for u, score := range dense(g, v) {
				total += math.Abs(exact[u] - score)
			}
			if total > l1+solveNoise {
				t.Errorf("%s: the error is %g, want %g", method, total, l1)
			}
			pushes[method] = v.Pushes
		}
	}
	if 2*pushes[ppr.EdgePush] > pushes[ppr.PowForPush] {
		t.Errorf("pushes: %v", pushes)
	}
}
