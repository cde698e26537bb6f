package ppr_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
)

// checkAdjusted holds r to the promises of a settled list, given the exact scores.
func checkAdjusted(t interface{ Fatalf(string, ...any) }, g *graph.Graph, r *ppr.Ranking, list ppr.Listing, exact []float64) {
	adjust := func(u graph.Node, score float64) float64 { return score / math.Pow(g.Degree(u), list.DegreePower) }
	for i, u := range r.Nodes {
		if math.Abs(r.Adjusted[i]/adjust(u, r.Scores[i])-1) > 1e-12 || !list.Match(u) {
			t.Fatalf("node %d has %g for a score of %g", u, r.Adjusted[i], r.Scores[i])
		}
		if i > 0 && (r.Adjusted[i] > r.Adjusted[i-1] || adjust(u, exact[u]-1e-12) > 1.1*r.Adjusted[i-1]) {
			t.Fatalf("node %d is too low in place %d", u, i)
		}
	}
	bar, better := 0.0, 0
	if len(r.Nodes) == list.Top {
		bar = r.Adjusted[list.Top-1] * 1.001
	}
	for u := range graph.Node(g.NumNodes()) {
		if exact[u] > 1e-9 && adjust(u, exact[u]) > bar && list.Match(u) && !slices.Contains(r.Nodes, u) {
			better++
		}
	}
	if better > list.Top/100 || r.Unsettled {
		t.Fatalf("power %v, top %d: %d better nodes are left out; unsettled is %v", list.DegreePower, list.Top, better, r.Unsettled)
	}
}

func twoInThree(u graph.Node) bool { return u%3 != 0 }

func TestDegreePowerListsTheBest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Draw(t, 40).Build(t)
		seeds, shares := drawSeeds(t, g)
		exact := testgraph.PageRank(t, g, shares, ppr.DefaultAlpha)
		solver := ppr.NewSolver(g)
		for _, power := range []float64{0.5, 1, rapid.Float64Range(0.01, 1).Draw(t, "power")} {
			list := ppr.Listing{Top: rapid.IntRange(1, 12).Draw(t, "top"), Match: twoInThree, DegreePower: power}
			r, err := solver.Rank(t.Context(), seeds, ppr.Options{}, list)
			if err != nil {
				t.Fatal(err)
			}
			checkAdjusted(t, g, r, list, exact)
		}
	})
}

func TestDegreePowerInLanesAndOnALargerGraph(t *testing.T) {
	g := testgraph.Social(5000).Build(t)
	sets := singleSeeds(g, 5)
	for _, list := range []ppr.Listing{{Top: 20, DegreePower: 0.3}, {Top: 100, DegreePower: 0.5}, {Top: 50, DegreePower: 1}} {
		list.Match = twoInThree
		ranker := newRanker(t, g, ppr.Options{}, list, 16)
		together, errs := ranker.Rank(t.Context(), sets)
		for i, seeds := range sets {
			pushed, err := ppr.NewSolver(g).Rank(t.Context(), seeds, ppr.Options{}, list)
			if err := errors.Join(err, errs[i]); err != nil {
				t.Fatal(err)
			}
			_, exact := trueRanking(t, g, seeds, ppr.Listing{})
			checkAdjusted(t, g, pushed, list, exact)
			checkAdjusted(t, g, together[i], list, exact)
			if alone, _ := ranker.Rank(t.Context(), sets[i:i+1]); !reflect.DeepEqual(alone[0], together[i]) {
				t.Errorf("list %d depends on the others", i)
			}
		}
	}
}

// A leaf's score over its degree is 1−α times that of its neighbour, however light the edge.
func TestDegreePowerFindsANodeWithHardlyAnyMass(t *testing.T) {
	edges := testgraph.Cliques(2, 10)
	g := append(edges, testgraph.Edge{U: 0, V: 99, Weight: 1e-30}).Build(t)
	seed, _ := g.Lookup("0")
	r, err := ppr.NewSolver(g).Rank(t.Context(), []ppr.Seed{{Node: seed}}, ppr.Options{}, ppr.Listing{Top: 2, DegreePower: 1})
	if err != nil {
		t.Fatal(err)
	}
	if g.Label(r.Nodes[1]) != "99" || math.Abs(r.Adjusted[1]/r.Adjusted[0]-0.8) > 0.08 {
		t.Errorf("the list is %v, with %v", r.Nodes, r.Adjusted)
	}
}

func TestDegreePowerOutOfRange(t *testing.T) {
	for _, power := range []float64{-0.1, 1.1, math.NaN()} {
		if _, ok := errors.AsType[*graph.OptionError](ppr.Listing{DegreePower: power}.Validate()); !ok {
			t.Errorf("%v is accepted", power)
		}
	}
}
