package graphio_test

import (
	"bytes"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func BenchmarkLoad(b *testing.B) {
	testgraph.EachWorkload(b, func(b *testing.B, w testgraph.Workload, _ func() *graph.Graph) {
		text := w.Edges().Text()
		b.SetBytes(int64(len(text)))
		b.ReportAllocs()
		for b.Loop() {
			if _, _, err := graphio.Read(b.Context(), bytes.NewReader(text), w.Name+".txt", graphio.Options{}); err != nil {
				b.Fatal(err)
			}
		}
	})
}
