package testgraph

import (
	"context"
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// Layered builds a graph from lines of the form "layer source target weight".
func Layered(t Failer, o csr.BuildOptions, lines string) *graph.Graph {
	var b csr.Builder
	for line := range strings.Lines(lines) {
		var layer, source, target []byte
		var weight float64
		if _, err := fmt.Sscan(line, &layer, &source, &target, &weight); err != nil {
			t.Fatal(err)
		}
		b.SetLayer(layer)
		b.Edge(b.Node(source), b.Node(target), weight)
	}
	g, _, err := b.Build(context.Background(), o)
	if err != nil {
		t.Fatal(err)
	}
	return (*graph.Graph)(g)
}
