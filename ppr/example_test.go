package ppr_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/ppr"
)

func ExampleSolver_Solve() {
	ctx := context.Background()
	g, _, err := graphio.Load(ctx, "../testdata/weighted-star.txt", graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	hub, _ := g.Lookup("hub")
	vector, err := ppr.NewSolver(g).Solve(ctx, []ppr.Seed{{Node: hub}}, ppr.Options{L1: 1e-6})
	if err != nil {
		log.Fatal(err)
	}
	// On a star the hub keeps 1/(2 − α).
	fmt.Printf("%.4f\n", vector.Scores[slices.Index(vector.Nodes, hub)])
	// Output: 0.5556
}
