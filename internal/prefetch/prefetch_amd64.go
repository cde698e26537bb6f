//go:build !purego

package prefetch

import "unsafe"

//go:noescape
func items(array unsafe.Pointer, size uintptr, indices []uint32)
