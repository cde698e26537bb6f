// Package prefetch asks the processor to load memory that will be needed soon. A request never faults.
package prefetch

import "unsafe"

// Items requests array[i] for each of the indices.
func Items[T any](array []T, indices []uint32) {
	var item T
	items(unsafe.Pointer(unsafe.SliceData(array)), unsafe.Sizeof(item), indices)
}
