package hw

import "math"

// MemoryLimit returns the bytes of physical memory, or the limit of the process's control group if that is less. Where
// neither is known, it returns what can be addressed.
func MemoryLimit() uint64 {
	if limit := systemLimit(); limit > 0 {
		return min(limit, math.MaxInt)
	}
	return math.MaxInt
}
