package cluster_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
)

// Marks correct a cluster, and Ask names the node to look at next.
func ExampleQuery_marks() {
	ctx := context.Background()
	g, _, err := graphio.Load(ctx, "../testdata/lesmis.csv", graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	finder, err := cluster.NewFinder(g, cluster.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := finder.Find(ctx, cluster.Query{
		Seeds: []string{"Fantine"}, Keep: []string{"Tholomyes"}, Reject: []string{"Marguerite"}, Ask: true,
	})
	if err != nil {
		log.Fatal(err)
	}
	record := result.Record(g)
	fmt.Println("Tholomyes is in:", slices.Contains(record.Members, "Tholomyes"))
	fmt.Println("Marguerite is in:", slices.Contains(record.Members, "Marguerite"))
	fmt.Println("Ask next about", *record.Ask)
	// Output:
	// Tholomyes is in: true
	// Marguerite is in: false
	// Ask next about Fauchelevent
}
