//go:build !purego

package push

import (
	"unsafe"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/simd"
)

func prefetchRuns(runs []run, arcs *csr.Arcs) {
	weights, size := arcs.Raw()
	prefetchArcs(runs, arcs.Heads, weights, size)
}

func expand(c *chunk, runs []run, arcs *csr.Arcs, lastNode uint32) {
	if !simd.AVX512 {
		expandGo(c, runs, arcs, lastNode)
		return
	}
	weights, size := arcs.Raw()
	expandAVX512(c, runs, arcs.Heads, weights, size, lastNode)
}

func deposit(c *chunk, arcs int, cells []cell) {
	if simd.AVX512 {
		depositAVX512(c, arcs, cells)
	} else {
		depositGo(c, arcs, cells)
	}
}

func sift(c *chunk, arcs int, fresh, due []uint32) (int, int) {
	if simd.AVX512 {
		return siftAVX512(c, arcs, fresh, due)
	}
	return siftGo(c, arcs, fresh, due)
}

//go:noescape
func prefetchArcs(runs []run, heads []uint32, weights unsafe.Pointer, weightSize int)

//go:noescape
func expandAVX512(c *chunk, runs []run, heads []uint32, weights unsafe.Pointer, weightSize int, lastNode uint32)

//go:noescape
func depositAVX512(c *chunk, arcs int, cells []cell)

//go:noescape
func siftAVX512(c *chunk, arcs int, fresh, due []uint32) (freshCount, dueCount int)
