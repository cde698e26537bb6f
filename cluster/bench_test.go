package cluster_test

import (
	"fmt"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
)

func BenchmarkBatch(b *testing.B) {
	testgraph.EachWorkload(b, func(b *testing.B, w testgraph.Workload, load func() *graph.Graph) {
		for _, workers := range []int{1, 2} {
			b.Run(fmt.Sprint("workers=", workers), func(b *testing.B) {
				benchmarkBatch(b, load(), cluster.Options{Diffusion: ppr.Options{RMax: w.RMax}}, workers)
			})
		}
	})
}

func benchmarkBatch(b *testing.B, g *graph.Graph, o cluster.Options, workers int) {
	seeds := testgraph.Seeds(g, 500)
	queries := func(yield func(cluster.Query, error) bool) {
		for _, u := range seeds {
			if !yield(cluster.Query{Seeds: []string{g.Label(u)}}, nil) {
				return
			}
		}
	}
	for b.Loop() {
		for outcome, err := range cluster.Batch(b.Context(), g, queries, o, workers) {
			if err != nil || outcome.Err != nil {
				b.Fatal(err, outcome.Err)
			}
		}
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(seeds)), "µs/query")
}
