package testgraph

import (
	"context"
	"fmt"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// BuildTyped makes the graph with the given types in turn: with types a and b, the nodes 0, 1 and 2 are a:0, b:0 and a:1.
func (edges Edges) BuildTyped(t Failer, types ...string) *graph.Graph {
	t.Helper()
	var b csr.Builder
	for _, name := range types {
		b.DeclareType(name, name+":")
	}
	node := func(u int) graph.Node { return b.Node(fmt.Appendf(nil, "%s:%d", types[u%len(types)], u/len(types))) }
	for _, e := range edges {
		b.Edge(node(e.U), node(e.V), e.Weight)
	}
	sealed, _, err := b.Build(context.Background(), csr.BuildOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return (*graph.Graph)(sealed)
}
