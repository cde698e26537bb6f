package sweep_test

import (
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/sweep"
)

// splitAtM returns the characters of Les Misérables whose names start with M, and the others.
func splitAtM(t *testing.T) (s *sweep.Sweeper, m, rest []graph.Node) {
	t.Helper()
	g, _, err := graphio.Load(t.Context(), "../testdata/lesmis.csv", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for u := range graph.Node(g.NumNodes()) {
		if strings.HasPrefix(g.Label(u), "M") {
			m = append(m, u)
		} else {
			rest = append(rest, u)
		}
	}
	return sweep.New(g), m, rest
}

// The values in this file come from networkx.
func TestDescribe(t *testing.T) {
	s, m, rest := splitAtM(t)
	for _, c := range []struct {
		nodes                   []graph.Node
		size, edges, components int
		conductance, density    float64
	}{
		{m, 17, 9, 9, 0.7375886524822695, 0.0661764705882353},
		{append(rest, rest...), 60, 170, 9, 0.7375886524822695, 0.096045197740113},
		{m[:1], 1, 0, 1, 1, 0},
		{nil, 0, 0, 0, 0, 0},
	} {
		d, err := s.Describe(t.Context(), c.nodes)
		if err != nil || d.Size != c.size || d.Edges != c.edges || d.Components != c.components ||
			!testgraph.Near(d.Conductance, c.conductance) || !testgraph.Near(d.Density, c.density) {
			t.Errorf("got %+v, %v; want %+v", d, err, c)
		}
	}
}

func TestScorePartition(t *testing.T) {
	s, m, rest := splitAtM(t)
	score := func(groups ...[]graph.Node) sweep.PartitionScore {
		p, err := s.ScorePartition(t.Context(), groups)
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	if p := score(m, rest); !testgraph.Near(p.Coverage, 0.7463414634146341) || !testgraph.Near(p.Modularity, 0.031109458655562094) {
		t.Errorf("got %+v", p)
	}
	if alone, out := score(m[:1], m[1:2], m[2:], rest), score(m[2:], rest); out.Unassigned != 2 || !testgraph.Near(alone.Modularity, out.Modularity) {
		t.Errorf("two nodes left out give %+v, and as groups of their own %+v", out, alone)
	}
	if p := score(m, m[:3], m[:2], rest); p.Overlapping != 3 || p.Undefined == "" {
		t.Errorf("overlapping groups give %+v", p)
	}
}
