package cluster_test

import (
	"context"
	"fmt"
	"log"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
)

func Example() {
	ctx := context.Background()
	g, _, err := graphio.Load(ctx, "../testdata/lesmis.csv", graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := cluster.Find(ctx, g, cluster.Options{}, "Fantine")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d members, conductance %.3f, from %s\n", result.Size, result.Conductance, g.Label(result.Members[0]))
	// Output: 60 members, conductance 0.100, from Fantine
}

func ExampleBatch() {
	ctx := context.Background()
	g, _, err := graphio.Load(ctx, "../testdata/barbell.txt", graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	queries := func(yield func(cluster.Query, error) bool) {
		for _, seed := range []string{"a", "nobody", "f"} {
			if !yield(cluster.Query{Seeds: []string{seed}}, nil) {
				return
			}
		}
	}
	for outcome, err := range cluster.Batch(ctx, g, queries, cluster.Options{Cut: cluster.CutNatural}, 0) {
		switch {
		case err != nil:
			log.Fatal(err)
		case outcome.Err != nil:
			fmt.Println(outcome.Query.Seeds, "failed")
		default:
			fmt.Println(outcome.Query.Seeds, outcome.Result.Size)
		}
	}
	// Output:
	// [a] 3
	// [nobody] failed
	// [f] 3
}
