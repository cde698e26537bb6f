package cluster_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
)

// testList tests seeds alone: a mark spares the searches on shuffled edges.
func testList(t *testing.T, null *cluster.Null, seeds []graph.Node) *cluster.Significance {
	t.Helper()
	s, err := null.Test(t.Context(), &cluster.Result{Seeds: seeds, Kept: seeds[:1]})
	must(t, err)
	if s.Untested == "" {
		t.Fatal("a marked cluster was tested")
	}
	return s
}

// drawList takes up to size distinct nodes, each with a chance in proportion to its weight.
func drawList(g *graph.Graph, size int, random *rand.Rand, weight func(graph.Node) float64) (list []graph.Node) {
	waits := make([]float64, g.NumNodes())
	for u := range graph.Node(g.NumNodes()) {
		if g.Degree(u) > 0 && weight(u) > 0 {
			list, waits[u] = append(list, u), random.ExpFloat64()/weight(u)
		}
	}
	slices.SortFunc(list, func(u, v graph.Node) int { return int(math.Copysign(1, waits[u]-waits[v])) })
	return list[:min(size, len(list))]
}

// listsPassing returns the shares of uniform lists, of lists that favour hubs, and of lists from one group that pass.
func (m model) listsPassing(t *testing.T) (shares [3]float64) {
	t.Helper()
	const lists = 100
	for number := range uint64(*calibrationGraphs) {
		g, random := m.draw(t, testgraph.Rand(number)), testgraph.Rand(number+1000)
		null, err := cluster.NewNull(g, cluster.Options{RandomSeed: number})
		must(t, err)
		for i := range lists {
			size := []int{3, 5, 10, 30, 100}[i%5]
			for kind, list := range [][]graph.Node{
				drawList(g, size, random, func(graph.Node) float64 { return 1 }),
				drawList(g, size, random, g.Degree),
				seedsInOneGroup(g, 10, random),
			} {
				if len(list) > 1 && testList(t, null, list).SeedsSignificant() {
					shares[kind] += 1 / float64(lists**calibrationGraphs)
				}
			}
		}
	}
	return shares
}

func TestSeedsCalibration(t *testing.T) {
	for name, m := range map[string]model{
		"unweighted": {edges: 3000, inside: 0.7},
		"islands":    {edges: 450, inside: 0.7},
		"weighted":   {edges: 3000, inside: 0.7, spread: true},
		"bipartite":  {edges: 6000, inside: 0.7, bipartite: true},
	} {
		shares := m.listsPassing(t)
		t.Logf("%s: %.3f of uniform lists, %.3f of lists by degree, %.3f of lists from a group", name, shares[0], shares[1], shares[2])
		if max(shares[0], shares[1]) > 0.11 || shares[2] < 0.6 { // 0.11 is 0.05 and about three standard errors.
			t.Errorf("%s: the shares that pass are %.3f", name, shares)
		}
	}
}

func TestSeedsAreComparedWithinTheirSideAndComponent(t *testing.T) {
	// In both graphs all nodes have two neighbours, and a list that keeps to one part would beat stand-ins from anywhere.
	var ring, ringAndIslands graph.Builder
	join := func(b *graph.Builder, u, v int) { must(t, b.AddEdge(strconv.Itoa(u), strconv.Itoa(v), 1)) }
	for u := range 200 {
		join(&ring, u, (u+1)%200)
	}
	for u := range 201 {
		join(&ringAndIslands, u, (u+1)%201)
	}
	for u := 201; u < 399; u++ {
		join(&ringAndIslands, u, u/3*3+(u+1)%3)
	}
	for name, c := range map[string]struct {
		builder *graph.Builder
		inPart  func(u graph.Node) bool
	}{
		"side":      {&ring, func(u graph.Node) bool { return u%2 == 0 }},
		"component": {&ringAndIslands, func(u graph.Node) bool { return u < 201 }},
	} {
		g, err := c.builder.Build(t.Context())
		must(t, err)
		null, err := cluster.NewNull(g, cluster.Options{})
		must(t, err)
		var whole []graph.Node
		for u := range graph.Node(g.NumNodes()) {
			if c.inPart(u) {
				whole = append(whole, u)
			}
		}
		if p := testList(t, null, whole).SeedsPValue; p != 1 {
			t.Errorf("a whole %s has p = %v, though it is the only list of its kind", name, p)
		}
	}
}

func TestSeedsPValueDependsOnTheSetAlone(t *testing.T) {
	random := testgraph.Rand(1)
	g := model{edges: 3000}.draw(t, random)
	used, err := cluster.NewNull(g, cluster.Options{})
	must(t, err)
	for range 10 {
		list := seedsInOneGroup(g, 6, random)
		fresh, err := cluster.NewNull(g, cluster.Options{})
		must(t, err)
		want := testList(t, fresh, list).SeedsPValue
		slices.Reverse(list)
		if got := testList(t, used, list).SeedsPValue; got != want || got == 0 {
			t.Errorf("p = %v, and %v with a fresh null", got, want)
		}
		if p := testList(t, used, list[:1]).SeedsPValue; p != 0 {
			t.Errorf("a lone seed has p = %v", p)
		}
	}
}

func TestVerdictOnARealClusterAroundRandomSeeds(t *testing.T) {
	s := cluster.Significance{PValue: 0.01, Trials: 99, SeedsPValue: 0.5, SeedsAsClose: 10, SeedsTrials: 20}
	verdict := s.Verdict()
	if !strings.HasPrefix(verdict, "The seeds could be a random list (p = 0.5): 10 of 20") || !strings.Contains(verdict, "says nothing for the list") {
		t.Error(verdict)
	}
}
