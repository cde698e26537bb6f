package ppr_test

import (
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
)

func BenchmarkPush(b *testing.B) {
	testgraph.EachWorkload(b, func(b *testing.B, w testgraph.Workload, load func() *graph.Graph) {
		for _, method := range []ppr.Method{ppr.EdgePush, ppr.LocalPush} {
			b.Run(string(method), func(b *testing.B) { benchmarkQueries(b, load(), ppr.Options{Method: method, RMax: w.RMax}, 32) })
		}
	})
}

// benchmarkQueries times one round of queries on a warm solver, so that every method meets the same seeds.
func benchmarkQueries(b *testing.B, g *graph.Graph, o ppr.Options, queries int) {
	solver, nodes, seeds := ppr.NewSolver(g), testgraph.Seeds(g, queries), make([]ppr.Seed, 1)
	round := func() (pushes int64) {
		for _, seeds[0].Node = range nodes {
			estimate, err := solver.Estimate(b.Context(), seeds, o)
			if err != nil {
				b.Fatal(err)
			}
			pushes += estimate.AtLeast(estimate.Options().Alpha * o.RMax).Pushes
		}
		return pushes
	}
	pushes := round()
	b.ReportAllocs()
	for b.Loop() {
		round()
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*queries), "µs/query")
	b.ReportMetric(float64(pushes)/float64(queries), "pushes/query")
}
