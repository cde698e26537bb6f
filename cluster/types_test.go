package cluster_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

func accountsAndOthers(g *graph.Graph, nodes []graph.Node) (accounts, others []graph.Node) {
	for _, u := range nodes {
		if strings.HasPrefix(g.Label(u), "account:") {
			accounts = append(accounts, u)
		} else {
			others = append(others, u)
		}
	}
	return accounts, others
}

func drawTyped(t *rapid.T) *graph.Graph {
	return testgraph.Draw(t, 80).BuildTyped(t, "account", "device", "phone")
}

func TestTypeOnlyDividesAnUnlimitedCluster(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawTyped(t)
		o := cluster.Options{
			Cut:    rapid.SampledFrom([]cluster.Cut{cluster.CutMin, cluster.CutNatural}).Draw(t, "cut"),
			Refine: rapid.SampledFrom([]cluster.Refinement{"", cluster.RefineMQI, cluster.RefineFlow}).Draw(t, "refine"),
		}
		whole := find(t, g, o, "account:0")
		o.Type = "account"
		r := find(t, g, o, "0")
		members, via := accountsAndOthers(g, whole.Members)
		if !slices.Equal(r.Members, members) || !slices.Equal(r.Via, via) || r.Via == nil || whole.Via != nil ||
			r.Size != len(members) || r.Conductance != whole.Conductance {
			t.Fatalf("got %+v from %+v", r, whole)
		}
		for i, u := range r.Members {
			if r.Scores[i] != whole.Scores[slices.Index(whole.Members, u)] {
				t.Fatalf("member %d has another's score", u)
			}
		}
	})
}

func TestLimitsChooseTheBestPrefixByItsMembers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, seed := drawTyped(t), rapid.SampledFrom([]string{"account:0", "device:0"}).Draw(t, "seed")
		least := rapid.IntRange(0, 6).Draw(t, "least")
		most := rapid.IntRange(max(least, 1), 9).Draw(t, "most")
		o := cluster.Options{Sweep: sweep.Options{Full: true}, Profile: true}
		best, size := math.Inf(1), 0
		for _, prefix := range find(t, g, o, seed).Profile {
			if strings.HasPrefix(g.Label(prefix.Node), "account:") {
				size++
			}
			if size >= max(least, 1) && size <= most && prefix.Undefined == "" {
				best = min(best, prefix.Conductance)
			}
		}
		if math.IsInf(best, 1) {
			return
		}
		o.Type, o.Sweep.MinSize, o.Sweep.MaxSize = "account", least, most
		if r := find(t, g, o, seed); r.Size < least || r.Size > most || math.Abs(r.Conductance-best) > 1e-7 {
			t.Fatalf("got %+v, want conductance %g", r.Score, best)
		}
	})
}

func checkTypedSet(t *rapid.T, g *graph.Graph, set cluster.Level, most int) {
	members, via := accountsAndOthers(g, slices.Concat(set.Members, set.Via))
	volume := 0.0
	for _, u := range slices.Concat(members, via) {
		volume += g.Degree(u)
	}
	if !slices.Equal(members, set.Members) || set.Size != len(members) || set.Size == 0 || most != 0 && set.Size > most ||
		!testgraph.Near(volume, set.Volume) {
		t.Fatalf("got %+v, of volume %g", set, volume)
	}
}

func TestEverySizeCountsMembers(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		g := drawTyped(t)
		o := rapid.SampledFrom([]cluster.Options{{}, {Cut: cluster.CutNatural}, {Size: 3}, {Level: 1}}).Draw(t, "options")
		o.Refine = rapid.SampledFrom([]cluster.Refinement{"", cluster.RefineMQI, cluster.RefineFlow}).Draw(t, "refine")
		o.Sweep.MaxSize = rapid.SampledFrom([]int{0, 3, 7}).Draw(t, "most")
		o.Significance = rapid.IntRange(0, 9).Draw(t, "tested") == 5
		o.Type, o.Levels, o.Profile = "account", true, true
		r, err := cluster.Find(ctx, g, o, rapid.SampledFrom([]string{"account:0", "device:0"}).Draw(t, "seed"))
		if err != nil && g.NumNodes() < 6 && strings.Contains(err.Error(), "no node of type") {
			return // The accounts rank last, and the whole graph is no cluster.
		}
		if err != nil {
			t.Fatal(err)
		}
		checkTypedSet(t, g, cluster.Level{Members: r.Members, Via: r.Via, Score: r.Score}, o.Sweep.MaxSize)
		for i, level := range r.Levels {
			if checkTypedSet(t, g, level, o.Sweep.MaxSize); i > 0 && 2*level.Size < 3*r.Levels[i-1].Size {
				t.Fatalf("levels of sizes %d and %d", r.Levels[i-1].Size, level.Size)
			}
		}
		if at := r.Profile[r.Unrefined.Size-1]; at.Size != r.Unrefined.Size || !testgraph.Near(at.Volume, r.Unrefined.Volume) {
			t.Fatalf("the profile has %+v in place of %+v", at, r.Unrefined)
		}
	})
}

// rings has 12 rings in a chain, each of 4 accounts that share 4 devices. Ring i has the ids from 4i.
func rings(t *testing.T) *graph.Graph {
	t.Helper()
	var edges testgraph.Edges
	for ring := range 12 {
		for pair := range 16 {
			edges = append(edges, testgraph.Edge{U: 8*ring + pair/4*2, V: 8*ring + pair%4*2 + 1, Weight: 1})
		}
		edges = append(edges, testgraph.Edge{U: 8*ring + 6, V: (8*ring + 15) % 96, Weight: 1})
	}
	edges = append(edges, testgraph.Edge{U: 101, V: 103, Weight: 1}) // Two devices of no account.
	return edges.BuildTyped(t, "account", "device")
}

func TestTypedRings(t *testing.T) {
	g, ctx := rings(t), t.Context()
	o := cluster.Options{Type: "account", Size: 4, Profile: true}
	const ring = "account:0 account:1 account:2 account:3"
	r := find(t, g, o, "device:0")
	if sortedLabels(g, r.Members) != ring || g.Label(r.Via[0]) != "device:0" || len(r.Record(g).Via) != 4 {
		t.Fatalf("got %+v", r.Record(g))
	}
	explainer := cluster.NewExplainer(g, r)
	if x, err := explainer.Explain(ctx, r.Members[0]); err != nil || !x.Member || x.Rank != 1 || len(x.Ties) != 4 {
		t.Errorf("a member is explained as %+v, %v", x, err)
	}
	if x, err := explainer.Explain(ctx, r.Via[1]); err != nil || x.Member || !x.Via || x.Rank != 0 {
		t.Errorf("a device is explained as %+v, %v", x, err)
	}
	if _, err := cluster.Find(ctx, g, o, "device:50"); err == nil || !strings.Contains(err.Error(), `no node of type "account"`) {
		t.Errorf("a seed with no account near it gives %v", err)
	}
	truth := []cluster.Community{{Members: []string{"0", "1", "2", "3", "device:0"}}}
	if e, err := cluster.Evaluate(ctx, g, truth, o, cluster.Protocol{}); err != nil || e.Mean.F1 != 1 {
		t.Errorf("the evaluation is %+v, %v", e, err)
	}
	if _, err := cluster.Evaluate(ctx, g, truth, cluster.Options{}, cluster.Protocol{}); err == nil || !strings.Contains(err.Error(), "device:0") {
		t.Errorf("an ambiguous truth gives %v", err)
	}
}

func TestBatchesTakeTheTypeOnce(t *testing.T) {
	g := rings(t)
	queries := func(yield func(cluster.Query, error) bool) { yield(cluster.Query{Seeds: []string{"0"}}, nil) }
	for _, name := range []string{"device", "phone"} {
		for outcome, err := range cluster.Batch(t.Context(), g, queries, cluster.Options{Type: name}, 1) {
			if outcome.Err != nil || (err != nil) != (name == "phone") {
				t.Errorf("type %s: %v, %v", name, outcome.Err, err)
			}
		}
		for outcome, err := range cluster.RankBatch(t.Context(), g, queries, ppr.Options{}, ppr.Listing{Type: name}, 1) {
			if outcome.Err != nil || (err != nil) != (name == "phone") {
				t.Errorf("type %s: %v, %v", name, outcome.Err, err)
			}
		}
	}
}

func TestRichInComparesWithTheType(t *testing.T) {
	g := rings(t)
	members := find(t, g, cluster.Options{Type: "account", Size: 4}, "0").Members
	flagged := graph.Attribute{Name: "flag", Values: []string{"x", "x", "x", "x"}}
	g, err := g.WithNodeTable(&graph.NodeTable{Nodes: members, Attributes: []graph.Attribute{flagged}})
	if err != nil {
		t.Fatal(err)
	}
	want := cluster.Enrichment{Attribute: "flag", Value: "x", Count: 4, GraphCount: 4, Share: 1, GraphShare: 4.0 / 48, Type: "account"}
	if got := cluster.RichIn(g, members); !slices.Equal(got, []cluster.Enrichment{want}) {
		t.Errorf("got %+v", got)
	}
}
