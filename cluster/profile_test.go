package cluster_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func TestTheProfileMeasuresEveryPrefixAndHoldsTheCluster(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Draw(t, 60).Build(t)
		cut := rapid.SampledFrom([]cluster.Cut{cluster.CutMin, cluster.CutNatural}).Draw(t, "cut")
		r := find(t, g, cluster.Options{Cut: cut, Levels: rapid.Bool().Draw(t, "levels"), Profile: true}, "0")
		if len(r.Profile) < r.Size {
			t.Fatalf("%d prefixes for %d members", len(r.Profile), r.Size)
		}
		var nodes []graph.Node
		for i, prefix := range r.Profile {
			nodes = append(nodes, prefix.Node)
			volume, cut, _ := testgraph.Conductance(g, nodes)
			if prefix.Size != i+1 || !testgraph.Near(prefix.Volume, volume) || !testgraph.Near(prefix.Cut+volume, cut+volume) ||
				i < r.Size && prefix.Node != r.Members[i] {
				t.Fatalf("prefix %d is %+v, want volume %g and cut %g", i+1, prefix, volume, cut)
			}
		}
	})
}

func TestACutSurvivesBesideHugeWeights(t *testing.T) {
	g := testgraph.Edges{{U: 0, V: 1, Weight: 1e17}, {U: 1, V: 2, Weight: 1}, {U: 2, V: 3, Weight: 1e17}, {U: 3, V: 4, Weight: 1}, {U: 4, V: 5, Weight: 1e17}}.Build(t)
	ncp, err := cluster.FindNCP(t.Context(), g, cluster.NCPOptions{Queries: 100})
	if err != nil {
		t.Fatal(err)
	}
	if pair := find(t, g, cluster.Options{Profile: true}, "0").Profile[1]; pair.Cut != 1 || ncp.Points[1].Cut != 1 {
		t.Errorf("got %+v and %+v, want the cut 1", pair, ncp.Points[1])
	}
}
