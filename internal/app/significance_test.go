package app

import (
	"math"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func TestReportStopsTestingNewKindsOfSeedSet(t *testing.T) {
	g := testgraph.Cliques(8, 6).Build(t)
	finder, err := cluster.NewFinder(g, cluster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	tester, err := newTester(g, cluster.Options{}, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, query := range []struct {
		seeds    []graph.Node
		untested string
	}{
		{[]graph.Node{1, 2}, ""},
		{[]graph.Node{1, 2, 3}, tooManySeedSets},
		{[]graph.Node{7, 8}, ""},
		{[]graph.Node{1}, ""},
	} {
		r, err := finder.Find(t.Context(), cluster.Query{Nodes: query.seeds})
		if err != nil {
			t.Fatal(err)
		}
		if err := tester.testCluster(t.Context(), r); err != nil {
			t.Fatal(err)
		}
		if s := r.Significance; s.Untested != query.untested || (s.Trials > 0) != (query.untested == "") {
			t.Errorf("the seeds %v have %+v", query.seeds, s)
		}
	}
}

func TestReportsStopTestingOnceTheSetsAreTooLarge(t *testing.T) {
	tester := must(newTester(testgraph.Cliques(6, 5).Build(t), cluster.Options{}, 0))
	set := []graph.Node{0, 1, 2}
	if last := must(tester.testSet(t.Context(), set)); last.Untested != "" || last.Trials == 0 {
		t.Errorf("the last set within the budget has %+v", last)
	}
	if next := must(tester.testSet(t.Context(), set)); next.Untested != setsTooLarge || !math.IsNaN(next.PValue) {
		t.Errorf("the first set past the budget has %+v", next)
	}
}
