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
