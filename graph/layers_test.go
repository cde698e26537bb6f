package graph_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/testgraph"
)

type layerArc struct{ layer, u, v int }

// randomLayers interleaves the rows of layers of unlike size and scale. It also returns each layer's merged arcs.
func randomLayers(layers, nodes, rows int, directed bool) (lines string, arcs map[layerArc]float64) {
	random, arcs := rand.New(rand.NewPCG(1, 2)), map[layerArc]float64{}
	var text strings.Builder
	for range rows {
		layer, u, v := random.IntN(1+random.IntN(layers)), random.IntN(nodes), random.IntN(1+random.IntN(nodes))
		w := math.Exp(3*random.NormFloat64()) * float64(1+layer)
		fmt.Fprintln(&text, layer, u, v, w)
		if directed {
			arcs[layerArc{layer, u, v}] += w
		} else if u != v {
			arcs[layerArc{layer, u, v}] += w
			arcs[layerArc{layer, v, u}] += w
		}
	}
	return text.String(), arcs
}

// balancedByHand returns the weight and the sorted layers of each pair of labels.
func balancedByHand(arcs map[layerArc]float64, rule csr.Balance) (weights map[[2]string]float64, holders map[[2]string][]string) {
	out, in, totals, all := map[[2]int]float64{}, map[[2]int]float64{}, map[int]float64{}, 0.0
	for a, w := range arcs {
		out[[2]int{a.layer, a.u}] += w
		in[[2]int{a.layer, a.v}] += w
		totals[a.layer] += w
		all += w
	}
	weights, holders = map[[2]string]float64{}, map[[2]string][]string{}
	for a, w := range arcs {
		pair := [2]string{fmt.Sprint(a.u), fmt.Sprint(a.v)}
		weights[pair] += w * map[csr.Balance]float64{
			csr.BalanceNone:   1,
			csr.BalanceTotal:  all / float64(len(totals)) / totals[a.layer],
			csr.BalanceDegree: 1 / math.Sqrt(out[[2]int{a.layer, a.u}]*in[[2]int{a.layer, a.v}]),
		}[rule]
		holders[pair] = append(holders[pair], fmt.Sprint(a.layer))
		slices.Sort(holders[pair])
	}
	return weights, holders
}

func TestLayersAddUpAsByHand(t *testing.T) {
	for _, directed := range []bool{false, true} {
		lines, arcs := randomLayers(csr.MaxLayers, 120, 9000, directed)
		for _, rule := range []csr.Balance{csr.BalanceNone, csr.BalanceTotal, csr.BalanceDegree} {
			t.Run(fmt.Sprint(rule, " directed ", directed), func(t *testing.T) {
				g := testgraph.Layered(t, csr.BuildOptions{Sum: true, Directed: directed, Balance: rule}, lines)
				weights, holders := balancedByHand(arcs, rule)
				checkLayeredArcs(t, g, weights, holders)
				checkLayerTotals(t, g)
			})
		}
	}
}

func checkLayeredArcs(t *testing.T, g *graph.Graph, weights map[[2]string]float64, holders map[[2]string][]string) {
	t.Helper()
	if got := len(csr.Of(g).Heads); got != len(weights) {
		t.Fatalf("%d arcs, want %d", got, len(weights))
	}
	for u := range graph.Node(g.NumNodes()) {
		for v, w := range g.Arcs(u) {
			pair, names := [2]string{g.Label(u), g.Label(v)}, g.LayerNames(g.LayersOf(u, v))
			if slices.Sort(names); math.Abs(w/weights[pair]-1) > 1e-12 || !slices.Equal(names, holders[pair]) {
				t.Fatalf("%v weighs %g in %v, want %g in %v", pair, w, names, weights[pair], holders[pair])
			}
		}
	}
}

func checkLayerTotals(t *testing.T, g *graph.Graph) {
	t.Helper()
	stats, err := g.Stats(t.Context())
	if err := errors.Join(err, csr.Of(g).Verify(t.Context())); err != nil {
		t.Fatal(err)
	}
	total := 0.0
	for _, layer := range g.Layers() {
		total += layer.Weight
	}
	if len(g.Layers()) != csr.MaxLayers || math.Abs(total/stats.TotalWeight-1) > 1e-12 {
		t.Fatalf("%d layers weigh %g, want %g", len(g.Layers()), total, stats.TotalWeight)
	}
}

func TestLayersHaveTheSameBitsOnAnyCores(t *testing.T) {
	lines, _ := randomLayers(2, 3000, 100_000, false)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	o := csr.BuildOptions{Sum: true, Balance: csr.BalanceTotal}
	alone := csr.Of(testgraph.Layered(t, o, lines))
	runtime.GOMAXPROCS(5)
	if many := csr.Of(testgraph.Layered(t, o, lines)); !reflect.DeepEqual(alone, many) {
		t.Fatal("the graphs differ")
	}
}

func TestEachLayerHasItsOwnOptionsAndFactor(t *testing.T) {
	var b csr.Builder
	x, y, z := b.Node([]byte("x")), b.Node([]byte("y")), b.Node([]byte("z"))
	for _, layer := range []struct {
		name    string
		options csr.BuildOptions
		factor  float64
	}{
		{"counts", csr.BuildOptions{Unweighted: true, Sum: true}, 0},       // 2 and 1
		{"roots", csr.BuildOptions{MinWeight: 2, Transform: math.Sqrt}, 3}, // 9 alone
		{"empty", csr.BuildOptions{MinWeight: 100}, 1},
	} {
		b.SetLayerOptions(layer.options, layer.factor)
		b.SetLayer([]byte(layer.name))
		b.Edge(x, y, 81)
		b.Edge(y, x, 5)
		b.Edge(y, z, 1)
	}
	sealed, report, err := b.Build(t.Context(), csr.BuildOptions{Balance: csr.BalanceTotal})
	if err != nil {
		t.Fatal(err)
	}
	g := (*graph.Graph)(sealed)
	// The mean of the totals 3 and 9 is 6.
	if want := []graph.Layer{{Name: "counts", Edges: 2, Weight: 6}, {Name: "roots", Edges: 1, Weight: 18}, {Name: "empty", Edges: 0, Weight: 0}}; !slices.Equal(g.Layers(), want) {
		t.Errorf("got %v, want %v", g.Layers(), want)
	}
	if g.Degree(x) != 22 || g.LayersOf(y, x) != 0b11 || g.LayersOf(y, z) != 0b01 || g.LayersOf(x, z) != 0 {
		t.Errorf("x has degree %g, and the layers are %v", g.Degree(x), csr.Of(g).Layers.OfArc)
	}
	if report.Repeats != 3 || report.LightEdges != 3 || report.Layers[2].LightEdges != 2 {
		t.Errorf("got %+v", report)
	}
}

func TestTooManyLayersAreRefused(t *testing.T) {
	var b csr.Builder
	for i := range csr.MaxLayers + 5 {
		b.SetLayer(fmt.Append(nil, "day ", i))
		b.Edge(b.Node([]byte("x")), b.Node([]byte("y")), 1)
	}
	if _, _, err := b.Build(t.Context(), csr.BuildOptions{}); !errors.Is(err, fault.ErrLimit) || !strings.Contains(err.Error(), `32 layers, and "day 32"`) {
		t.Fatal(err)
	}
}

func TestViewsAndMotifsKeepLayers(t *testing.T) {
	const triangleAndTail = "p a b 1\np b c 1\nq c a 1\nq b a 1\nr c d 1\nq a b 1"
	for motif, o := range map[string]csr.BuildOptions{"triangle": {}, "m2": {Directed: true}} {
		view := csr.Of(testgraph.Layered(t, o, triangleAndTail)).WithTable(nil)
		counted, err := view.CountMotif(t.Context(), motif)
		if err != nil {
			t.Fatal(err)
		}
		g := (*graph.Graph)(csr.Seal(counted))
		want := []graph.Layer{{Name: "p", Edges: 2, Weight: 2}, {Name: "q", Edges: 2, Weight: 2}, {Name: "r", Edges: 0, Weight: 0}}
		if err := counted.Verify(t.Context()); err != nil || !slices.Equal(g.Layers(), want) || g.LayersOf(0, 2) != 0b10 {
			t.Errorf("%s: got %v and %v, want %v", motif, g.Layers(), err, want)
		}
	}
}
