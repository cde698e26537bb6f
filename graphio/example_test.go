package graphio_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/seedcut/seedcut/graphio"
)

func ExampleLoad() {
	g, report, err := graphio.Load(context.Background(), "../testdata/lesmis.csv", graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumNodes(), "nodes,", g.NumEdges(), "edges, weighted:", report.Weighted)

	for set, err := range graphio.ReadSets(context.Background(), strings.NewReader("Valjean\nMarius, Cosette\n"), "seeds", g, graphio.ListOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(set.Name, set.Labels)
	}
	// Output:
	// 77 nodes, 254 edges, weighted: true
	// 1 [Valjean]
	// 2 [Marius Cosette]
}
