//go:build !amd64 || purego

package prefetch

import "unsafe"

func items(unsafe.Pointer, uintptr, []uint32) {}
