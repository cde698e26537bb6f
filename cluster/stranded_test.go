package cluster_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/sweep"
)

func TestRejectingAMemberStrandsNoOther(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := testgraph.Draw(rt, 60).Build(rt)
		q := cluster.Query{Nodes: testgraph.Seeds(g, 1)}
		before := answerQuery(t, g, cluster.Options{Cut: cluster.CutNatural}, q)
		if before.Size < 2 {
			return
		}
		q.Reject = []string{g.Label(rapid.SampledFrom(before.Members[1:]).Draw(rt, "rejected"))}
		r := answerQuery(t, g, cluster.Options{Profile: true}, q)
		if reached := reachedWithin(g, r.Members, r.Seeds); len(reached) != r.Size {
			rt.Fatalf("the seed reaches only %v of %v", reached, r.Members)
		}
		for i, prefix := range r.Profile[:min(r.Size, len(r.Profile))] {
			if prefix.Node != r.Members[i] || i == r.Size-1 && !testgraph.Near(prefix.Volume, r.Volume) {
				rt.Fatalf("%v is no prefix of %v", r.Members, r.Profile)
			}
		}
	})
}

func TestStrandedNodesStayOnlyForMinSize(t *testing.T) {
	edges := testgraph.Cliques(6, 6)
	for leaf := 36; leaf < 39; leaf++ {
		edges = append(edges, testgraph.Edge{U: 2, V: leaf, Weight: 1})
	}
	g := edges.Build(t)
	q := cluster.Query{Seeds: []string{"36"}, Reject: []string{"2"}}
	if r := answerQuery(t, g, cluster.Options{}, q); r.Size != 1 || r.Cut != 1 {
		t.Errorf("a seed whose only neighbour is rejected has the cluster %v, of cut %g", r.Members, r.Cut)
	}
	if r := answerQuery(t, g, cluster.Options{Sweep: sweep.Options{MinSize: 4}}, q); r.Size < 4 {
		t.Errorf("--min-size 4 gave %v", r.Members)
	}
}

func TestTheNoteOnPiecesSuitsTheSeeds(t *testing.T) {
	g := testgraph.Cliques(8, 12).Build(t)
	for _, c := range []struct {
		near, far int
		want      string
	}{
		{1, 1, "try each alone"},
		{6, 3, "the largest piece has 6 of the 9 members and 6 of the 9 seeds"},
		{9, 1, ""},
	} {
		var seeds []string
		for i := range c.near {
			seeds = append(seeds, strconv.Itoa(i))
		}
		for i := range c.far {
			seeds = append(seeds, strconv.Itoa(50+i))
		}
		r := find(t, g, cluster.Options{Sweep: sweep.Options{MaxSize: len(seeds)}}, seeds...)
		at := slices.IndexFunc(r.Notes, func(n cluster.Note) bool { return n.Kind == cluster.NoteDisconnected })
		if (at >= 0) != (c.want != "") || at >= 0 && !strings.Contains(r.Notes[at].Text, c.want) {
			t.Errorf("seeds %v have the notes %v, want %q", seeds, r.Notes, c.want)
		}
	}
}
