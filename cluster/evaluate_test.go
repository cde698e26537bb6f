package cluster_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func ExampleEvaluate() {
	ctx := context.Background()
	g, _, err := graphio.Load(ctx, "../testdata/barbell.txt", graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	// The graph is two triangles, abc and def, and the edge cd.
	truth := []cluster.Community{
		{Name: "left", Members: []string{"a", "b"}},
		{Name: "right", Members: []string{"e", "f", "nobody"}},
	}
	e, err := cluster.Evaluate(ctx, g, truth, cluster.Options{}, cluster.Protocol{Trials: cluster.AllMembers})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("precision %.2f, recall %.2f, F1 %.2f, missing %v\n", e.Mean.Precision, e.Mean.Recall, e.Mean.F1, e.Missing)
	// Output: precision 0.67, recall 1.00, F1 0.80, missing [nobody]
}

// islands has the triangles abc and def, the edge gh, and the lone nodes y and z. Each cluster is a component.
func islands(t *testing.T) *graph.Graph {
	t.Helper()
	const text = "a b\nb c\nc a\nd e\ne f\nf d\ng h\ny y\nz z\n"
	g, _, err := graphio.Read(t.Context(), strings.NewReader(text), "g", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func communities(lines ...string) (truth []cluster.Community) {
	for _, line := range lines {
		truth = append(truth, cluster.Community{Name: line, Members: strings.Fields(line)})
	}
	return truth
}

func checkAccuracy(t *testing.T, got *cluster.Accuracy, want ...float64) {
	t.Helper()
	if got == nil || !slices.EqualFunc([]float64{got.Precision, got.Recall, got.F1, got.Jaccard, got.ClusterSize}, want, testgraph.Near) {
		t.Errorf("got %+v, want %v", got, want)
	}
}

func TestEvaluateAveragesPerCommunityFirst(t *testing.T) {
	truth := communities("a b g z a q q", "a b c", "d", "y z", "q r", "a b c d e")
	p := cluster.Protocol{Trials: cluster.AllMembers, MaxCommunity: 4}
	e, err := cluster.Evaluate(t.Context(), islands(t), truth, cluster.Options{}, p)
	if err != nil {
		t.Fatal(err)
	}
	// Of abgz, a and b find abc, which shares two; g finds gh, which shares one; z is no seed.
	first := []float64{(2*2./3 + 1./2) / 3, (2*2./4 + 1./4) / 3, (2*4./7 + 2./6) / 3, (2*2./5 + 1./5) / 3, 8. / 3}
	checkAccuracy(t, e.Grades[0].Mean, first...)
	checkAccuracy(t, e.Grades[1].Mean, 1, 1, 1, 1, 3)
	checkAccuracy(t, e.Mean, (first[0]+1)/2, (first[1]+1)/2, (first[2]+1)/2, (first[3]+1)/2, (first[4]+3)/2)
	got := fmt.Sprint(e.Present, e.Missing)
	for _, g := range e.Grades {
		got += fmt.Sprintf(" %d/%d/%d%s", g.Size, g.Missing, g.Queries, g.Skipped)
	}
	if want := "8 [q r] 4/1/3 3/0/3 1/0/0too_small 2/0/0no_seed 0/2/0no_seed 5/0/0filtered"; got != want || e.BestLevel != nil {
		t.Errorf("got %s and best level %v, want %s and none", got, e.BestLevel, want)
	}
}

func TestEvaluateDrawsDistinctMembersOnAnyWorkers(t *testing.T) {
	g, truth := testgraph.Cliques(6, 8).Build(t), make([]cluster.Community, 6)
	for u := range 48 {
		truth[u/8].Members = append(truth[u/8].Members, strconv.Itoa(u))
	}
	draw := func(seed uint64, workers int) (seeds [][]string) {
		p := cluster.Protocol{Trials: 3, SeedsPerTrial: 4, RandomSeed: seed, Workers: workers}
		p.Observe = func(o cluster.Outcome, _, _ int) { seeds = append(seeds, o.Query.Seeds) }
		if _, err := cluster.Evaluate(t.Context(), g, truth, cluster.Options{}, p); err != nil {
			t.Fatal(err)
		}
		return seeds
	}
	seeds, firsts := draw(1, 1), map[string]bool{}
	if !reflect.DeepEqual(seeds, draw(1, 3)) || reflect.DeepEqual(seeds, draw(2, 1)) {
		t.Error("the draws must depend on the random seed, and not on the workers")
	}
	for i, set := range seeds {
		firsts[set[0]] = true
		outside := func(s string) bool { return !slices.Contains(truth[i/3].Members, s) }
		if len(slices.Compact(slices.Sorted(slices.Values(set)))) != 4 || slices.ContainsFunc(set, outside) {
			t.Errorf("query %d has seeds %v, want four members of community %d", i, set, i/3)
		}
	}
	if len(firsts) != 18 {
		t.Errorf("the queries start from %d members, want 18", len(firsts))
	}
}

func TestEvaluateTakesAllFiguresFromTheBestLevel(t *testing.T) {
	g, _, err := graphio.Load(t.Context(), "../testdata/lesmis.csv", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	truth := communities("Favourite Dahlia Zephine Listolier Fameuil Blacheville Tholomyes Fantine Gavroche")
	var levels []cluster.Level
	p := cluster.Protocol{Observe: func(o cluster.Outcome, _, _ int) { levels = o.Result.Levels }}
	e, err := cluster.Evaluate(t.Context(), g, truth, cluster.Options{Levels: true}, p)
	if err != nil || len(levels) < 2 {
		t.Fatalf("got %d levels and error %v", len(levels), err)
	}
	want := make([]float64, 5)
	for _, level := range levels {
		size := float64(len(level.Members))
		shared := float64(len(slices.DeleteFunc(level.Members, func(u graph.Node) bool { return !slices.Contains(truth[0].Members, g.Label(u)) })))
		if f1 := 2 / (size/shared + 9/shared); f1 > want[2] {
			want = []float64{shared / size, shared / 9, f1, f1 / (2 - f1), size}
		}
	}
	checkAccuracy(t, e.BestLevel, want...)
}

func TestEvaluateRefuses(t *testing.T) {
	for _, c := range []struct {
		truth    string
		protocol cluster.Protocol
		want     string
	}{
		{truth: "A B", want: "only 0 of the 2 members"},
		{truth: "a", want: "1 have no more members than seeds"},
		{truth: "a y z", protocol: cluster.Protocol{SeedsPerTrial: 2}, want: "1 have too few members with an edge"},
		{truth: "a b", protocol: cluster.Protocol{Trials: -2}, want: "negative"},
	} {
		_, err := cluster.Evaluate(t.Context(), islands(t), communities(c.truth), cluster.Options{}, c.protocol)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.truth, err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := cluster.Evaluate(ctx, islands(t), communities("a b"), cluster.Options{}, cluster.Protocol{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
