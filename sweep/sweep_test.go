package sweep_test

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/sweep"
)

// inOrder returns an input that ranks the first count nodes by number, with node 0 as the seed.
func inOrder(g *graph.Graph, count int) sweep.Input {
	in := sweep.Input{Seeds: []graph.Node{0}}
	for u := range graph.Node(count) {
		in.Nodes, in.Scores = append(in.Nodes, u), append(in.Scores, g.Degree(u)/float64(u+1))
	}
	return in
}

func mustSweep(t testgraph.Failer, s *sweep.Sweeper, in sweep.Input, o sweep.Options) *sweep.Profile {
	t.Helper()
	p, err := s.Sweep(context.Background(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestSweepAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Draw(t, 120).Build(t)
		sweeper, rng := sweep.New(g), testgraph.Rand(rapid.Uint64().Draw(t, "order"))
		for range 3 {
			var in sweep.Input
			ratio := map[graph.Node]float64{}
			for _, u := range rng.Perm(g.NumNodes())[:1+rng.IntN(g.NumNodes())] {
				ratio[graph.Node(u)] = math.Ldexp(float64(1+rng.IntN(20)), -rng.IntN(4)*20) // Many ties.
				in.Nodes, in.Scores = append(in.Nodes, graph.Node(u)), append(in.Scores, ratio[graph.Node(u)]*g.Degree(graph.Node(u)))
			}
			in.Seeds = in.Nodes[:1]
			want := slices.Clone(in.Nodes)
			slices.SortFunc(want[1:], func(a, b graph.Node) int { return cmp.Or(cmp.Compare(ratio[b], ratio[a]), cmp.Compare(a, b)) })
			want = want[:min(len(want), g.NumNodes()-1)]
			p := mustSweep(t, sweeper, in, sweep.Options{Full: true})
			if !slices.Equal(p.Nodes, want) {
				t.Fatalf("ranking %v, want %v", p.Nodes, want)
			}
			checkPrefixes(t, g, p)
		}
	})
}

func checkPrefixes(t *rapid.T, g *graph.Graph, p *sweep.Profile) {
	least := math.Inf(1)
	for size := 1; size <= len(p.Nodes); size++ {
		volume, _, want := testgraph.Conductance(g, p.Nodes[:size])
		if got := p.Score(size); !testgraph.Near(got.Volume, volume) || math.Abs(got.Conductance-want) > 1e-9 {
			t.Fatalf("prefix %d: %+v, want volume %g and conductance %g", size, got, volume, want)
		}
		least = min(least, want)
	}
	if got := p.Score(p.Least()).Conductance; got > least+1e-9 {
		t.Fatalf("chose conductance %g over %g", got, least)
	}
}

func TestLimits(t *testing.T) {
	// Each clique has volume 22, and any run of whole cliques a cut of 2, so three of the six are best.
	g := testgraph.Cliques(6, 5).Build(t)
	for o, want := range map[sweep.Options]int{
		{}: 15, {MaxSize: 14}: 10, {MaxVolume: 43}: 5, {MaxVolume: 44}: 10, {MinSize: 16}: 20, {MinSize: 7, MaxSize: 7}: 7, {MinSize: 99}: 29,
	} {
		if got := mustSweep(t, sweep.New(g), inOrder(g, 30), o).Least(); got != want {
			t.Errorf("%+v: size %d, want %d", o, got, want)
		}
	}
}

func TestATieGoesToTheShorterPrefixAtAnyScale(t *testing.T) {
	for _, factor := range []float64{1, 0.1, 1.0 / 3, 7e-200, 3e200} {
		g := testgraph.Cliques(5, 4).Scaled(factor).Build(t) // Two cliques and three have the same conductance.
		if got := mustSweep(t, sweep.New(g), inOrder(g, 20), sweep.Options{}).Least(); got != 8 {
			t.Errorf("weights of %g: size %d", factor, got)
		}
	}
}

func TestAGiantComponentIsNotTheAnswer(t *testing.T) {
	for _, c := range []struct {
		cliques int
		o       sweep.Options
		want    int
	}{{22, sweep.Options{}, 55}, {22, sweep.Options{Full: true}, 110}, {20, sweep.Options{}, 100}} {
		g := append(testgraph.Cliques(c.cliques, 5), testgraph.Edge{U: 500, V: 501, Weight: 1}).Build(t)
		if got := mustSweep(t, sweep.New(g), inOrder(g, 5*c.cliques), c.o).Least(); got != c.want {
			t.Errorf("%d cliques, %+v: size %d, want %d", c.cliques, c.o, got, c.want)
		}
	}
}

func TestALocalSweepStopsAtTheFloorOnlyOnALargeGraph(t *testing.T) {
	g := testgraph.Cliques(200, 33).Build(t) // About 32 arcs a node.
	in := inOrder(g, g.NumNodes())
	for floorRank, want := range map[float64][2]int{10.5: {2040, 2048}, 3000.5: {3000, 3000}} {
		in.Floor = 1 / floorRank
		if got := len(mustSweep(t, sweep.New(g), in, sweep.Options{}).Nodes); got < want[0] || got > want[1] {
			t.Errorf("floor at rank %g: swept %d, want %v", floorRank, got, want)
		}
	}
	if got := len(mustSweep(t, sweep.New(g), in, sweep.Options{Full: true}).Nodes); got != g.NumNodes()-1 {
		t.Errorf("a full sweep covers %d", got)
	}
}

func TestOneHugeEdgeDoesNotDrownTheRest(t *testing.T) {
	// Nodes 0 and 1 hold all the volume that floating point can see. The rest has volume 7, of which 1 is cut.
	g := testgraph.Edges{{U: 0, V: 1, Weight: 1e300}, {U: 1, V: 2, Weight: 1}, {U: 2, V: 3, Weight: 1}, {U: 3, V: 4, Weight: 1}, {U: 2, V: 4, Weight: 1}}.Build(t)
	sweeper := sweep.New(g)
	direct, err := sweeper.Score(t.Context(), []graph.Node{0, 1})
	if err != nil || direct.Conductance != 1.0/7 {
		t.Errorf("scored %+v, %v", direct, err)
	}
	for count := 2; count <= 5; count++ {
		if p := mustSweep(t, sweeper, inOrder(g, count), sweep.Options{}); p.Least() != 2 || p.Score(2) != direct {
			t.Errorf("of %d nodes: size %d, %+v", count, p.Least(), p.Score(2))
		}
	}
}

func TestImpossibleSweepsAreExplained(t *testing.T) {
	g := testgraph.Cliques(1, 3).Build(t)
	for _, c := range []struct {
		in   sweep.Input
		o    sweep.Options
		want string
	}{
		{sweep.Input{Seeds: []graph.Node{0, 1, 2}}, sweep.Options{}, "the whole graph"},
		{sweep.Input{Seeds: []graph.Node{0, 1}}, sweep.Options{MaxSize: 1}, "--max-size is 1"},
		{sweep.Input{Seeds: []graph.Node{0}}, sweep.Options{MaxVolume: 1}, "--max-volume is 1"},
		{sweep.Input{Seeds: []graph.Node{0}}, sweep.Options{MinSize: 3, MaxSize: 2}, "above --max-size"},
		{sweep.Input{Seeds: []graph.Node{3}}, sweep.Options{}, "not a node"},
		{sweep.Input{Nodes: []graph.Node{0}}, sweep.Options{}, "one score per node"},
		{sweep.Input{Nodes: []graph.Node{0}, Scores: []float64{1}}, sweep.Options{}, "at least one seed"},
	} {
		if _, err := sweep.New(g).Sweep(t.Context(), c.in, c.o); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestScore(t *testing.T) {
	g := append(testgraph.Cliques(3, 3), testgraph.Edge{U: 9, V: 9}).Build(t)
	sweeper := sweep.New(g)
	for _, c := range []struct {
		set  []graph.Node
		want sweep.Score
	}{
		{[]graph.Node{0, 1, 2, 1}, sweep.Score{Size: 3, Volume: 8, Cut: 2, Conductance: 0.25}},
		{[]graph.Node{0, 1, 2, 3, 4, 5}, sweep.Score{Size: 6, Volume: 16, Cut: 2, Conductance: 0.25}},
		{nil, sweep.Score{Undefined: "the set is empty"}},
		{[]graph.Node{9}, sweep.Score{Size: 1, Undefined: "no member has an edge"}},
		{[]graph.Node{0, 1, 2, 3, 4, 5, 6, 7, 8}, sweep.Score{Size: 9, Volume: 24, Undefined: "the set holds every node that has an edge"}},
	} {
		if got, err := sweeper.Score(t.Context(), c.set); err != nil || got != c.want {
			t.Errorf("%v: got %+v and %v, want %+v", c.set, got, err, c.want)
		}
	}
}

func TestAWarmSweeperAllocatesNothing(t *testing.T) {
	g := testgraph.Counts(2000).Build(t)
	sweeper, in := sweep.New(g), inOrder(g, 1500)
	if allocations := testing.AllocsPerRun(5, func() { mustSweep(t, sweeper, in, sweep.Options{}) }); allocations != 0 {
		t.Errorf("%g allocations a sweep", allocations)
	}
}
