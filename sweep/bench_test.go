package sweep_test

import (
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

func BenchmarkSweep(b *testing.B) {
	testgraph.EachWorkload(b, func(b *testing.B, w testgraph.Workload, load func() *graph.Graph) {
		g := load()
		seeds := testgraph.Seeds(g, 1)
		v, err := ppr.NewSolver(g).Solve(b.Context(), []ppr.Seed{{Node: seeds[0]}}, ppr.Options{RMax: w.RMax})
		if err != nil {
			b.Fatal(err)
		}
		sweeper, in := sweep.New(g), sweep.Input{Seeds: seeds, Nodes: v.Nodes, Scores: v.Scores, Floor: ppr.DefaultAlpha * w.RMax}
		for _, name := range []string{"local", "full"} {
			b.Run(name, func(b *testing.B) {
				o := sweep.Options{Full: name == "full"}
				swept := len(mustSweep(b, sweeper, in, o).Nodes)
				b.ReportAllocs()
				for b.Loop() {
					mustSweep(b, sweeper, in, o).Least()
				}
				b.ReportMetric(float64(swept), "prefixes")
			})
		}
	})
}
