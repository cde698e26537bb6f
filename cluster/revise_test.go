package cluster_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/sweep"
)

func TestAnyMarksAreHonoured(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		scale := rapid.SampledFrom([]float64{1, 1e-200, 1e200}).Draw(rt, "scale")
		g := testgraph.Draw(rt, 30).Scaled(scale).Build(rt)
		q := cluster.Query{Nodes: testgraph.Seeds(g, 1), Ask: true}
		for u := range graph.Node(g.NumNodes()) {
			switch mark := rapid.IntRange(0, 5).Draw(rt, "mark"); {
			case mark == 4:
				q.Keep = append(q.Keep, g.Label(u))
			case mark == 5 && u != q.Nodes[0]:
				q.Reject = append(q.Reject, g.Label(u))
			}
		}
		most := len(q.Keep) + rapid.IntRange(1, 30).Draw(rt, "room")
		finder, err := cluster.NewFinder(g, cluster.Options{Profile: true, Sweep: sweep.Options{MaxSize: most}})
		must(t, err)
		r, err := finder.Find(t.Context(), q)
		keepsAll := true
		for u := range graph.Node(g.NumNodes()) {
			keepsAll = keepsAll && (g.Degree(u) == 0 || u == q.Nodes[0] || slices.Contains(q.Keep, g.Label(u)))
		}
		if keepsAll != (err != nil) || keepsAll && !strings.Contains(err.Error(), "kept nodes are the whole graph") {
			rt.Fatalf("keeping every node: %t; got the error %v", keepsAll, err)
		}
		if keepsAll {
			return
		}
		for u := range graph.Node(g.NumNodes()) {
			mark := r.MarkOf(u)
			if mark != "" && slices.Contains(r.Members, u) != (mark == cluster.Kept) {
				rt.Fatalf("node %d is %s, and the members are %v", u, mark, r.Members)
			}
			if slices.Contains(r.Ask, u) && (mark != "" || u == q.Nodes[0]) {
				rt.Fatalf("node %d is asked about, though it is known", u)
			}
		}
		if r.Size > most || r.Size != len(r.Members) || slices.ContainsFunc(r.Curve, math.IsNaN) {
			rt.Fatalf("got the size %d of at most %d, the members %v and the curve %v", r.Size, most, r.Members, r.Curve)
		}
	})
}

func cliqueLabels(first, end int) (labels []string) {
	for u := first; u < end; u++ {
		labels = append(labels, strconv.Itoa(u))
	}
	return labels
}

func TestMarksMoveWholeCliques(t *testing.T) {
	g := testgraph.Cliques(400, 8).Build(t)
	for _, c := range []struct {
		keep, reject string
		limits       sweep.Options
		end, most    int
	}{
		{"", "", sweep.Options{}, 8, 8},
		{"", "1600", sweep.Options{}, 8, 8},
		{"", "12", sweep.Options{}, 8, 8},
		{"11 12", "20", sweep.Options{}, 16, 19}, // A median may lie a little past a boundary.
		{"", "3196", sweep.Options{MinSize: 16, MaxSize: 16}, 16, 16},
	} {
		q := markedQuery("3", c.keep, c.reject)
		q.Ask = true
		r := answerQuery(t, g, cluster.Options{Sweep: c.limits}, q)
		if !hasAll(g, r, cliqueLabels(0, c.end)) || r.Size > c.most || len(r.Ask) != 1 {
			t.Errorf("%+v: got %v, and the question %v", c, r.Members, r.Ask)
		}
	}
}

func hasAll(g *graph.Graph, r *cluster.Result, labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool {
		u, _ := g.Lookup(label)
		return !slices.Contains(r.Members, u)
	})
}

func TestLimitsAndQuestionsUnderMarksFollowTheType(t *testing.T) {
	g := testgraph.Social(3000).BuildTyped(t, "a", "b", "c")
	wanted := g.TypeOf(0)
	q := cluster.Query{Nodes: []graph.Node{0}, Keep: []string{g.Label(1), g.Label(2)}, Reject: []string{g.Label(3)}, Ask: true}
	for _, size := range []int{5, 600} {
		r := answerQuery(t, g, cluster.Options{Type: wanted, Sweep: sweep.Options{MinSize: size, MaxSize: size}}, q)
		if len(r.Members) != size || len(r.Ask) != 1 || g.TypeOf(r.Ask[0]) != wanted {
			t.Errorf("got %d members for a size of %d, and the question %v", len(r.Members), size, r.Ask)
		}
	}
}

func TestManyRejectedOutsidersDoNotShrinkACommunity(t *testing.T) {
	const size = 150
	g := testgraph.Cliques(12, size).Build(t)
	r := answerQuery(t, g, cluster.Options{}, cluster.Query{Seeds: []string{"3"}, Reject: cliqueLabels(size+2, 2*size-2)})
	if !hasAll(g, r, cliqueLabels(0, size)) {
		t.Errorf("the members %v lack some of the seed's clique", r.Members)
	}
}

// BenchmarkMarks keeps the top of each seed's ranking, and rejects what follows it.
func BenchmarkMarks(b *testing.B) {
	g := testgraph.Social(100_000).Build(b)
	for _, count := range []int{0, 10, 100} {
		b.Run("marks="+strconv.Itoa(count), func(b *testing.B) {
			queries := queriesWithMarks(b, g, count)
			finder, err := cluster.NewFinder(g, cluster.Options{Cut: cluster.CutNatural})
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				for _, q := range queries {
					if _, err := finder.Find(b.Context(), q); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(queries)), "µs/query")
		})
	}
}

func queriesWithMarks(b *testing.B, g *graph.Graph, count int) (queries []cluster.Query) {
	b.Helper()
	finder, err := cluster.NewFinder(g, cluster.Options{Sweep: sweep.Options{MinSize: 4*count + 1}})
	if err != nil {
		b.Fatal(err)
	}
	for _, u := range testgraph.Seeds(g, 20) {
		q := cluster.Query{Nodes: []graph.Node{u}}
		r, err := finder.Find(b.Context(), q)
		if err != nil {
			b.Fatal(err)
		}
		for i := range count / 2 {
			q.Keep = append(q.Keep, g.Label(r.Members[1+i]))
			q.Reject = append(q.Reject, g.Label(r.Members[4*count-i]))
		}
		queries = append(queries, q)
	}
	return queries
}
