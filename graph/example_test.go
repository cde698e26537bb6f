package graph_test

import (
	"context"
	"fmt"
	"log"

	"github.com/seedcut/seedcut/graph"
)

func ExampleBuilder() {
	b := graph.Builder{Merge: graph.MergeSum}
	for _, call := range [][2]string{{"ann", "bo"}, {"bo", "ann"}, {"bo", "cy"}} {
		if err := b.AddEdge(call[0], call[1], 1); err != nil {
			log.Fatal(err)
		}
	}
	g, err := b.Build(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	bo, _ := g.Lookup("bo")
	fmt.Println(g.NumNodes(), "nodes,", g.NumEdges(), "edges; bo has degree", g.Degree(bo))
	// Output: 3 nodes, 2 edges; bo has degree 3
}
