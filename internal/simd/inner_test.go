package simd

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func TestAddInOrderGivesTheBitsOfItsTwin(t *testing.T) {
	if !AVX512 {
		t.Skip("this processor has no AVX-512")
	}
	rapid.Check(t, func(t *rapid.T) {
		g := csr.Of(testgraph.Draw(t, 400).Build(t))
		var spans []Span
		for _, u := range testgraph.Rand(rapid.Uint64().Draw(t, "order")).Perm(g.NumNodes()) {
			spans = append(spans, SpanOf(g, uint32(u)))
		}
		got, want := make([]float64, len(spans)), make([]float64, len(spans))
		gotInside, wantInside := make([]uint32, len(spans)/32+1), make([]uint32, len(spans)/32+1)
		AddInOrder(g, spans, gotInside, got)
		addInOrderGo(g, spans, wantInside, want)
		if !slices.Equal(got, want) || !slices.Equal(gotInside, wantInside) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
