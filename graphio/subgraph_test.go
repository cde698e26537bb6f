package graphio_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

// fourClique has the given label at node 0.
func fourClique(t *testing.T, first string) *graph.Graph {
	t.Helper()
	var b graph.Builder
	labels := []string{first, "b", "c", "d"}
	for i, from := range labels {
		for _, to := range labels[i+1:] {
			if err := b.AddEdge(from, to, 2); err != nil {
				t.Fatal(err)
			}
		}
	}
	g, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestSubgraphReadsBackWithoutEdgesWithinTheBoundary(t *testing.T) {
	part := graphio.Subgraph{Nodes: []graph.Node{1, 0}, Boundary: []graph.Node{2, 3}, Attributes: []graphio.Attribute{
		{Name: "score", Reals: []float64{1, 1e-9}}, {Name: "node", Integers: []int32{-1}}, {Name: "kind", Texts: []string{`<"&>`}},
	}}
	for _, format := range []string{"graphml", "gexf", "dot", "gml"} {
		for label, wantNotes := range map[string]int{"a": 0, "a\x00\\": 1} {
			var file bytes.Buffer
			notes, err := graphio.WriteSubgraph(t.Context(), &file, fourClique(t, label), format, part)
			if err != nil || len(notes) != wantNotes || strings.Count(file.String(), "x5c") != wantNotes {
				t.Fatalf("%s: %v, notes %q\n%s", format, err, notes, &file)
			}
			back, _, err := graphio.Read(t.Context(), &file, "part", graphio.Options{})
			if err != nil {
				t.Fatalf("%s: %v", format, err)
			}
			if back.NumNodes() != 4 || back.NumEdges() != 5 || back.Volume() != 20 {
				t.Errorf("%s: %d nodes, %d edges, volume %g", format, back.NumNodes(), back.NumEdges(), back.Volume())
			}
		}
	}
}

func TestSubgraphRefusals(t *testing.T) {
	one := []graph.Node{0}
	with := func(a graphio.Attribute) graphio.Subgraph {
		return graphio.Subgraph{Nodes: one, Attributes: []graphio.Attribute{a}}
	}
	for want, part := range map[string]graphio.Subgraph{
		"listed twice":   {Nodes: one, Boundary: one},
		"no node number": {Nodes: []graph.Node{4}},
		"cannot name":    with(graphio.Attribute{Name: "a b"}),
		"needs one list": with(graphio.Attribute{Name: "a", Reals: []float64{1, 2}}),
		"cannot hold":    with(graphio.Attribute{Name: "a", Texts: []string{"\x00"}}),
	} {
		var file bytes.Buffer
		_, err := graphio.WriteSubgraph(t.Context(), &file, fourClique(t, "a"), "graphml", part)
		if err == nil || !strings.Contains(err.Error(), want) || file.Len() > 0 {
			t.Errorf("got %v after %d bytes, want %q", err, file.Len(), want)
		}
	}
}
