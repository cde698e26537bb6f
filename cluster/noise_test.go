package cluster_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
)

// sharePassing tests the natural clusters of 20 seeds in each of five graphs.
func sharePassing(t *testing.T, draw func(*rand.Rand) *graph.Graph) float64 {
	t.Helper()
	const graphs, queries = 5, 20
	passed := 0.0
	for number := range uint64(graphs) {
		g := draw(testgraph.Rand(number))
		finder, err := cluster.NewFinder(g, cluster.Options{Cut: cluster.CutNatural, Significance: true})
		must(t, err)
		for i := range queries {
			r, err := finder.Find(t.Context(), cluster.Query{Nodes: []graph.Node{graph.Node(i * g.NumNodes() / queries)}})
			must(t, err)
			if r.Significance.Untested != "" {
				t.Fatal(r.Significance.Untested)
			}
			if r.Significance.Significant() {
				passed++
			}
		}
	}
	return passed / (graphs * queries)
}

func TestWeightsThatAreProductsOfSizes(t *testing.T) {
	const nodes, edges, groups = 400, 2000, 20
	products := func(inside float64) func(*rand.Rand) *graph.Graph {
		return func(random *rand.Rand) *graph.Graph {
			var sizes [nodes]float64
			for u := range sizes {
				sizes[u] = math.Exp(random.NormFloat64())
			}
			var b graph.Builder
			for range edges {
				u, v := random.IntN(nodes), random.IntN(nodes)
				if random.Float64() < inside {
					v += u%groups - v%groups
				}
				must(t, b.AddEdge(fmt.Sprint(u), fmt.Sprint(v), sizes[u]*sizes[v]))
			}
			g, err := b.Build(t.Context())
			must(t, err)
			return g
		}
	}
	if noise, planted := sharePassing(t, products(0)), sharePassing(t, products(0.85)); noise > 0.08 || planted < 0.7 {
		t.Errorf("%.2f pass in noise, and %.2f with groups", noise, planted)
	}
	g := products(0.95)(testgraph.Rand(0))
	r, err := cluster.Find(t.Context(), g, cluster.Options{Cut: cluster.CutNatural, Significance: true}, g.Label(0))
	must(t, err)
	if verdict := r.Significance.Verdict(); !strings.Contains(verdict, "products of their ends' sizes") {
		t.Errorf("the verdict has no caveat: %s", verdict)
	}
}

func TestNoNumberForALattice(t *testing.T) {
	const side = 12
	var b graph.Builder
	for x := range side {
		for y := range side {
			must(t, b.AddEdge(fmt.Sprint(x, y), fmt.Sprint((x+1)%side, y), 1))
			must(t, b.AddEdge(fmt.Sprint(x, y), fmt.Sprint(x, (y+1)%side), 1))
		}
	}
	g, err := b.Build(t.Context())
	must(t, err)
	r, err := cluster.Find(t.Context(), g, cluster.Options{Significance: true}, "0 0")
	must(t, err)
	if !strings.Contains(r.Significance.Untested, "lattice") {
		t.Error(r.Significance.Verdict())
	}
}
