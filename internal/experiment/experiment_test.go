package experiment

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
)

// star has the hub 0, and leaves from 1 on with the given weights.
func star(t *testing.T, weights ...float64) *graph.Graph {
	var edges testgraph.Edges
	for i, weight := range weights {
		edges = append(edges, testgraph.Edge{U: 0, V: i + 1, Weight: weight})
	}
	return edges.Build(t)
}

func TestAccuracyByHand(t *testing.T) {
	j := newScorer(star(t, 0.25, 1, 2))
	j.setTruth(&ppr.Vector{Nodes: []graph.Node{0, 1, 2}, Scores: []float64{0.5, 0.125, 0.375}})
	// The gaps are 0.25, 0.125, 0 and 0.0625, over degrees of 3.25, 0.25, 1 and 2. Two of the three true nodes are found.
	got := j.accuracy(&ppr.Vector{Nodes: []graph.Node{3, 0, 2}, Scores: []float64{0.0625, 0.25, 0.375}})
	want := Figures{L1Error: 0.4375, MaxError: 0.25, NormalizedError: 0.5, Precision: 2.0 / 3, NormalizedPrecision: 2.0 / 3}
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTiesAreNotMisses(t *testing.T) {
	// Leaves 1 to 70 tie by score. The lighter leaves 71 to 80 score less, but more over their degree.
	j := newScorer(star(t, slices.Concat(slices.Repeat([]float64{1}, 70), slices.Repeat([]float64{0.1}, 10))...))
	var truth, backwards ppr.Vector
	for u := graph.Node(1); u <= 80; u++ {
		score := 0.01 * (1 - 1e-15*float64(u))
		if u > 70 {
			score = 0.005
		}
		truth.Nodes, truth.Scores = append(truth.Nodes, u), append(truth.Scores, score)
		backwards.Nodes, backwards.Scores = append(backwards.Nodes, u), append(backwards.Scores, float64(u))
	}
	j.setTruth(&truth)
	if got := j.accuracy(&backwards); got[Precision] != 0.8 || got[NormalizedPrecision] != 1 {
		t.Errorf("precisions are %g and %g, want 0.8 and 1", got[Precision], got[NormalizedPrecision])
	}
}

func TestRowsAgreeWithADirectSolveAndWithCluster(t *testing.T) {
	g := append(testgraph.Counts(80), testgraph.Edge{U: 900, V: 901, Weight: 1}).Build(t)
	p := Protocol{Series: AllSeries(), Alpha: 0.3, Seeds: 2, RandomSeed: 5, Budget: 1000 * time.Hour}
	result, err := Run(t.Context(), g, p)
	if err != nil || len(result.Rows) < 4*len(p.Series) {
		t.Fatalf("got %v, %v", result, err)
	}
	truths := map[graph.Node][]float64{}
	for _, seed := range result.Nodes {
		truths[seed] = testgraph.PageRank(t, g, map[graph.Node]float64{seed: 1}, p.Alpha)
	}
	for _, row := range result.Rows {
		var want Figures
		for _, seed := range result.Nodes {
			options := row.options(row.Value, p)
			v, err := ppr.NewSolver(g).Solve(t.Context(), []ppr.Seed{{Node: seed}}, options)
			found, findErr := cluster.Find(t.Context(), g, cluster.Options{Diffusion: options}, g.Label(seed))
			if err := errors.Join(err, findErr); err != nil {
				t.Fatal(err)
			}
			gaps, worst := slices.Clone(truths[seed]), 0.0
			for i, u := range v.Nodes {
				gaps[u] = math.Abs(gaps[u] - v.Scores[i])
			}
			for u, gap := range gaps {
				want[L1Error] += gap / 2
				worst = max(worst, gap/g.Degree(graph.Node(u)))
			}
			want[NormalizedError] += worst / 2
			want[MaxError] += slices.Max(gaps) / 2
			want[Pushes] += float64(v.Pushes) / 2
			want[Conductance] += found.Conductance / 2
		}
		for _, m := range []Measure{Pushes, NormalizedError, Conductance, L1Error, MaxError} {
			if !(math.Abs(row.Figures[m]-want[m]) < 1e-12) {
				t.Errorf("%v %g: %v is %g, want %g", row.Series, row.Value, m, row.Figures[m], want[m])
			}
		}
	}
}

func TestSeedsFollowDegree(t *testing.T) {
	var counts [3]float64
	for _, u := range drawSeeds(star(t, 1, 4), 10000, 1) {
		counts[u]++
	}
	for u, want := range []float64{5000, 1000, 4000} {
		if math.Abs(counts[u]-want) > 200 {
			t.Errorf("node %d was drawn %g times, want about %g", u, counts[u], want)
		}
	}
}

func TestRMaxFollowsTheUnitOfWeight(t *testing.T) {
	edges, s := testgraph.Cliques(3, 5), Series{ppr.EdgePush, RMax}
	plain, heavy := s.values(edges.Build(t)), s.values(edges.Scaled(1e6).Build(t))
	if !slices.EqualFunc(plain, heavy, func(a, b float64) bool { return testgraph.Near(a, b*1e6) }) {
		t.Errorf("got %v, and %v for a million times the weights", plain, heavy)
	}
}

func TestCancellingIsNotACutOff(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	p := Protocol{Series: AllSeries(), Alpha: 0.2, Seeds: 1, Budget: time.Hour, Progress: func(int64, int64) { cancel() }}
	if _, err := Run(ctx, star(t, 1, 1), p); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

func TestAllowance(t *testing.T) {
	p := Protocol{Series: AllSeries()[:2], Seeds: 5, Budget: 200}
	for _, c := range []struct {
		left time.Duration
		done int
		want time.Duration
	}{{100, 0, 20}, {80, 1, 30}, {25, 4, 25}, {-50, 2, 10}} {
		if got := p.allowance(c.left, c.done); got != c.want {
			t.Errorf("with %d left after %d seeds: got %d, want %d", c.left, c.done, got, c.want)
		}
	}
}
