package cluster_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
)

// joinByBruteForce returns the earliest of the most similar representatives, or their number if none is similar enough.
func joinByBruteForce(representatives [][]graph.Node, set []graph.Node, threshold float64) int {
	best, highest := len(representatives), 0.0
	for i, other := range representatives {
		shared := 0
		for _, u := range set {
			if slices.Contains(other, u) {
				shared++
			}
		}
		if similarity := float64(shared) / float64(len(set)+len(other)-shared); similarity >= threshold && similarity > highest {
			best, highest = i, similarity
		}
	}
	return best
}

func TestMergingEqualsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Draw(t, 300).Build(t)
		threshold := rapid.SampledFrom([]float64{1e-9, 0.1, 0.2, 1.0 / 3, 0.5, 0.6, 0.7, 0.8, 0.9, 1}).Draw(t, "threshold")
		random := testgraph.Rand(rapid.Uint64().Draw(t, "sets"))
		merger, err := cluster.NewMerger(g, threshold)
		if err != nil {
			t.Fatal(err)
		}
		var representatives [][]graph.Node
		for range 60 {
			// Most sets are an earlier one with nodes dropped and added, and some repeat a node.
			var members []graph.Node
			if len(representatives) > 0 && random.IntN(4) > 0 {
				members = slices.Clone(representatives[random.IntN(len(representatives))])
				random.Shuffle(len(members), func(a, b int) { members[a], members[b] = members[b], members[a] })
				members = members[random.IntN(len(members)/2+1):]
			}
			for extra := random.IntN(1 + g.NumNodes()>>random.IntN(8)); extra > 0 || len(members) == 0; extra-- {
				members = append(members, graph.Node(random.IntN(g.NumNodes())))
			}
			set := slices.Compact(slices.Sorted(slices.Values(members)))
			want := joinByBruteForce(representatives, set, threshold)
			got, isNew, err := merger.Add(members)
			if err != nil || got != want || isNew != (want == len(representatives)) {
				t.Fatalf("%v joins %d (new: %t, error: %v), want %d of %v", set, got, isNew, err, want, representatives)
			}
			if isNew {
				representatives = append(representatives, set)
			}
		}
	})
}

func TestMergerRefuses(t *testing.T) {
	g := testgraph.Cliques(3, 3).Build(t)
	for _, threshold := range []float64{0, -1, 1.01, math.NaN()} {
		if _, err := cluster.NewMerger(g, threshold); err == nil {
			t.Errorf("threshold %g is accepted", threshold)
		}
	}
	merger, err := cluster.NewMerger(g, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, members := range [][]graph.Node{nil, {0, 9}} {
		if _, _, err := merger.Add(members); err == nil {
			t.Errorf("members %v are accepted", members)
		}
	}
}
