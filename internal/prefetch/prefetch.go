// Package prefetch asks the processor to load memory that will be needed soon. A request never faults.
package prefetch

import "unsafe"

// Items requests array[i] for each of the indices.
func Items[T any](array []T, indices []uint32) {
	var item T
	items(unsafe.Pointer(unsafe.SliceData(array)), unsafe.Sizeof(item), indices)
}

// stride is how many items [Ahead] requests at a time: about as many misses as a core can have in flight.
const stride = 16

// Ahead is for a loop that reads array[indices[i]] in step i. Now and then it requests what later steps will read.
func Ahead[T any](array []T, indices []uint32, i int) {
	if i&(stride-1) == 0 {
		requestLater(array, indices, i)
	}
}

//go:noinline
func requestLater[T any](array []T, indices []uint32, i int) {
	Items(array, indices[min(i+2*stride, len(indices)):min(i+3*stride, len(indices))])
}
