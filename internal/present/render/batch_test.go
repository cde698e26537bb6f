package render

import (
	"io"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func TestBatchAllocatesNothingPerLabel(t *testing.T) {
	g := testgraph.Cliques(20, 10).Build(t)
	result := &cluster.Result{Seeds: []graph.Node{0}}
	for u := range graph.Node(g.NumNodes()) {
		result.Members = append(result.Members, u)
	}
	for _, format := range Formats() {
		records := NewPrinter(io.Discard, Style{Format: format}).Batch(g)
		allocations := testing.AllocsPerRun(200, func() { // Parquet's buffers grow over the first records.
			if err := records.Write(cluster.Outcome{Result: result}); err != nil {
				t.Fatal(err)
			}
		})
		if allocations > 8 {
			t.Errorf("%s: %g allocations for a record of %d members", format, allocations, len(result.Members))
		}
	}
}
