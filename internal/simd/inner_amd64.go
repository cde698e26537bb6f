//go:build !purego

package simd

import (
	"unsafe"

	"github.com/seedcut/seedcut/internal/csr"
)

// AddInOrder sets the bits of the spans' nodes in inside one by one, and stores in inner the weight from each node to
// those that were inside before it.
func AddInOrder(g *csr.Graph, spans []Span, inside []uint32, inner []float64) {
	if !AVX512 {
		addInOrderGo(g, spans, inside, inner)
		return
	}
	weights, size := g.Raw()
	lastNode := g.NumNodes() - 1
	addInOrderAVX512(spans, g.Heads, weights, size, inside[:lastNode/32+1], inner[:len(spans)], uint32(lastNode))
}

//go:noescape
func addInOrderAVX512(spans []Span, heads []uint32, weights unsafe.Pointer, weightSize int, inside []uint32, inner []float64, lastNode uint32)
