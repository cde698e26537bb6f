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
