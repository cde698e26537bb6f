package sweep_test

import (
	"context"
	"fmt"
	"log"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/sweep"
)

// Scores from any source can be swept. The graph is two triangles, of nodes 0 to 2 and 3 to 5, joined by one edge.
func ExampleSweeper_Sweep() {
	ctx := context.Background()
	g, _, err := graphio.Load(ctx, "../testdata/barbell.txt", graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	input := sweep.Input{Seeds: []graph.Node{0}, Nodes: []graph.Node{0, 1, 2, 3, 4}, Scores: []float64{9, 6, 6, 3, 1}}
	profile, err := sweep.New(g).Sweep(ctx, input, sweep.Options{})
	if err != nil {
		log.Fatal(err)
	}
	best := profile.Score(profile.Least())
	fmt.Printf("%d nodes, cut %g, conductance %.3f\n", best.Size, best.Cut, best.Conductance)
	// Output: 3 nodes, cut 1, conductance 0.143
}
