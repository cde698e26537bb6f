package testgraph

import (
	"sync"
	"testing"

	"github.com/seedcut/seedcut/graph"
)

// Workload is a benchmark graph with an rmax at which a query takes around a millisecond.
type Workload struct {
	Name  string
	Edges func() Edges
	RMax  float64
}

var workloads = []Workload{
	{"unweighted", func() Edges { return Social(200_000) }, 1e-6},
	{"counts", func() Edges { return Counts(200_000) }, 1e-7},
	{"affinity", func() Edges { return Affinity(3000) }, 5e-6},
}

// EachWorkload runs a sub-benchmark for every workload. The graph is built on the first call of load.
func EachWorkload(b *testing.B, run func(b *testing.B, w Workload, load func() *graph.Graph)) {
	b.Helper()
	for _, w := range workloads {
		b.Run(w.Name, func(b *testing.B) {
			run(b, w, sync.OnceValue(func() *graph.Graph { return w.Edges().Build(b) }))
		})
	}
}

// Seeds returns the same count nodes with an edge on every call.
func Seeds(g *graph.Graph, count int) []graph.Node {
	var seeds []graph.Node
	for rng := Rand(4); len(seeds) < count; {
		if u := graph.Node(rng.IntN(g.NumNodes())); g.Degree(u) > 0 {
			seeds = append(seeds, u)
		}
	}
	return seeds
}
