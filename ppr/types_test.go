package ppr_test

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
)

func TestTypeListsAsMatchDoes(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Draw(t, 60).BuildTyped(t, "a", "b")
		solver, seeds, top := ppr.NewSolver(g), []ppr.Seed{{}}, rapid.IntRange(0, 8).Draw(t, "top")
		isB := func(u graph.Node) bool { return strings.HasPrefix(g.Label(u), "b:") }
		want, err := solver.Rank(ctx, seeds, ppr.Options{}, ppr.Listing{Top: top, Match: isB})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := solver.Rank(ctx, seeds, ppr.Options{}, ppr.Listing{Top: top, Type: "b"}); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
		if _, err := ppr.NewRanker(ctx, g, ppr.Options{}, ppr.Listing{Type: "c"}); err == nil {
			t.Fatal("an unknown type was taken")
		}
	})
}
