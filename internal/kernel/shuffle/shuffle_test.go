package shuffle_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/shuffle"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func modelOf(t *testing.T, g *csr.Graph) *shuffle.Model {
	t.Helper()
	model, err := shuffle.NewModel(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func kindsAround(model *shuffle.Model, g *csr.Graph, u uint32) (kinds []uint8) {
	for _, v := range g.Neighbors(u) {
		kinds = append(kinds, model.Kind(v))
	}
	slices.Sort(kinds)
	return kinds
}

func weightsOf(g *csr.Graph, first, end uint64) (weights []float64) {
	for arc := first; arc < end; arc++ {
		weights = append(weights, g.Weight(arc))
	}
	slices.Sort(weights)
	return weights
}

func TestShuffleIsAGraphWithTheSameNeighbourCountsWeightsAndSides(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		g := csr.Of(testgraph.Draw(r, 40).Build(r))
		if len(g.Heads) == 0 {
			return
		}
		model := modelOf(t, g)
		s, _, err := model.Draw(t.Context(), testgraph.Rand(1))
		if err != nil {
			r.Fatal(err)
		}
		if err := s.Verify(t.Context()); err != nil {
			r.Fatal(err)
		}
		for u := range uint32(g.NumNodes()) {
			heads := slices.Compact(slices.Sorted(slices.Values(s.Neighbors(u))))
			if len(heads) != len(g.Neighbors(u)) {
				r.Fatalf("node %d has %d neighbours, and had %d", u, len(heads), len(g.Neighbors(u)))
			}
			if !slices.Equal(kindsAround(model, g, u), kindsAround(model, s, u)) {
				r.Fatalf("node %d has neighbours of other kinds", u)
			}
		}
		if arcs := uint64(len(g.Heads)); !slices.Equal(weightsOf(g, 0, arcs), weightsOf(s, 0, arcs)) {
			r.Fatal("the weights changed")
		}
	})
}

func TestShuffleMovesEdgesAndKeepsWeightedDegrees(t *testing.T) {
	g := csr.Of(testgraph.Counts(2000).Build(t))
	s, kept, err := modelOf(t, g).Draw(t.Context(), testgraph.Rand(1))
	if err != nil {
		t.Fatal(err)
	}
	for u := range g.NumNodes() {
		if was, is := g.Rows[u].Degree, s.Rows[u].Degree; is > 2*was || was > 2*is {
			t.Fatalf("node %d has the degree %g, and had %g", u, is, was)
		}
	}
	if kept > 0.2 {
		t.Errorf("%.3f of the edges stayed", kept)
	}
}

// Six nodes of degree 2 form 60 rings and 10 pairs of triangles.
func TestEveryGraphOfTheDegreesIsAsLikely(t *testing.T) {
	var b graph.Builder
	for _, pair := range []string{"ab", "bc", "ca", "de", "ef", "fd"} {
		if err := b.AddEdge(pair[:1], pair[1:], 1); err != nil {
			t.Fatal(err)
		}
	}
	g, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	const draws = 3500
	split, random := 0, testgraph.Rand(1)
	for range draws {
		s, _, err := modelOf(t, csr.Of(g)).Draw(t.Context(), random)
		if err != nil {
			t.Fatal(err)
		}
		split += len(s.Parts) - 1
	}
	if want := draws / 7; split < want-80 || split > want+80 {
		t.Errorf("%d shuffles are two triangles, want about %d", split, want)
	}
}

func TestShuffleKeepsTheTypesOfEachNodesNeighbours(t *testing.T) {
	g := csr.Of(testgraph.Social(600).BuildTyped(t, "account", "device", "contact"))
	s, kept, err := modelOf(t, g).Draw(t.Context(), testgraph.Rand(1))
	if err != nil {
		t.Fatal(err)
	}
	typesAround := func(in *csr.Graph, u uint32) (types []string) {
		for _, v := range in.Neighbors(u) {
			types = append(types, g.Labels.TypeOf(v))
		}
		slices.Sort(types)
		return types
	}
	for u := range uint32(g.NumNodes()) {
		if was, is := typesAround(g, u), typesAround(s, u); !slices.Equal(was, is) {
			t.Fatalf("node %d has the neighbours %v, and had %v", u, is, was)
		}
	}
	if kept > 0.5 {
		t.Errorf("%.2f of the edges stayed", kept)
	}
}
