package cluster_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

func plainRing(tb testing.TB, nodes int) *graph.Graph {
	tb.Helper()
	var edges strings.Builder
	for i := range nodes {
		fmt.Fprintf(&edges, "n%d n%d\n", i, (i+1)%nodes)
	}
	g, _, err := graphio.Read(tb.Context(), strings.NewReader(edges.String()), "ring.txt", graphio.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func nodeRange(first, count int) (nodes []graph.Node) {
	for u := range count {
		nodes = append(nodes, graph.Node(first+u))
	}
	return nodes
}

func annotate(tb testing.TB, g *graph.Graph, sets map[string][]graph.Node) *cluster.Annotations {
	tb.Helper()
	a, err := cluster.NewAnnotations(g, sets, "")
	if err != nil {
		tb.Fatal(err)
	}
	return a
}

// countedTail counts the draws in whole numbers.
func countedTail(all, marked, drawn, overlap int) float64 {
	choose := func(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }
	ways := new(big.Int)
	for k := overlap; k <= min(marked, drawn); k++ {
		ways.Add(ways, new(big.Int).Mul(choose(marked, k), choose(all-marked, drawn-k)))
	}
	tail, _ := new(big.Rat).SetFrac(ways, choose(all, drawn)).Float64()
	return tail
}

func TestEnrichedMatchesCounting(t *testing.T) {
	const all = 1000
	g := plainRing(t, all)
	for _, c := range []struct{ marked, drawn, overlap int }{
		{1, 1, 1}, {50, 20, 1}, {50, 20, 2}, {150, 150, 150}, {500, 100, 1}, {500, 100, 49}, {500, 100, 50}, {500, 100, 51},
		{900, 200, 100}, {900, 200, 101}, {900, 200, 199}, {all, 10, 10},
	} {
		a := annotate(t, g, map[string][]graph.Node{"set": nodeRange(c.drawn-c.overlap, c.marked)})
		got, want := a.Enriched(nodeRange(0, c.drawn))[0], countedTail(all, c.marked, c.drawn, c.overlap)
		if got.Overlap != c.overlap || got.Size != c.marked || math.Abs(got.PValue/want-1) > 1e-10 {
			t.Errorf("%+v gives %+v, want the p-value %g", c, got, want)
		}
	}
}

func TestEnrichedOrdersTailsThatUnderflow(t *testing.T) {
	a := annotate(t, plainRing(t, 4000), map[string][]graph.Node{"a": nodeRange(0, 900), "b": nodeRange(0, 1000)})
	if got := a.Enriched(nodeRange(0, 1000)); got[0].Name != "b" || got[1].PValue != 0 {
		t.Errorf("got %+v, want b first, and p-values of 0", got)
	}
}

func TestQValuesCountTheSetsWithNoOverlap(t *testing.T) {
	a := annotate(t, plainRing(t, 10), map[string][]graph.Node{"pair": {0, 1, 1}, "three": {0, 1, 2}, "far": {5}, "empty": {}})
	got := a.Enriched([]graph.Node{0, 1})
	// Of 45 pairs, one is in the first set and three are in the second. Three sets are tested.
	for i, want := range []float64{1.0 / 45 * 3, 3.0 / 45 * 3 / 2} {
		if len(got) != 2 || math.Abs(got[i].QValue-want) > 1e-12 {
			t.Fatalf("got %+v, want the q-value %g at %d", got, want, i)
		}
	}
}

func TestFindEnrichesOnlyOnItsOwnGraph(t *testing.T) {
	g := plainRing(t, 10)
	options := cluster.Options{Annotations: annotate(t, g, map[string][]graph.Node{"near": {0, 1}})}
	r, err := cluster.Find(t.Context(), g, options, "n0")
	if err != nil || len(r.Enriched) != 1 || !slices.Equal(r.Record(g).Enriched, options.Annotations.Enriched(r.Members)) {
		t.Errorf("got %+v, %v, want the one set", r, err)
	}
	if _, err := cluster.Find(t.Context(), plainRing(t, 11), options, "n0"); err == nil {
		t.Error("the annotations of another graph were accepted")
	}
}

// BenchmarkEnriched has 20,000 sets of 100 nodes on average. The largest cluster overlaps nearly all of them.
func BenchmarkEnriched(b *testing.B) {
	const nodes = 20_000
	random, sets := rand.New(rand.NewPCG(1, 2)), map[string][]graph.Node{}
	for i := range 20_000 {
		set := make([]graph.Node, 5+min(int(100*random.ExpFloat64()), 2000))
		for k := range set {
			set[k] = graph.Node(random.IntN(nodes))
		}
		sets[fmt.Sprint("set ", i)] = set
	}
	a := annotate(b, plainRing(b, nodes), sets)
	for _, size := range []int{20, 200, 5000} {
		members := nodeRange(0, size)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				a.Enriched(members)
			}
		})
	}
}
