// Package memory says how much memory the process may use.
package memory

import (
	"fmt"
	"math"
)

// Limit returns the bytes of physical memory, or the limit of the process's control group if that is less. Where
// neither is known, it returns what can be addressed.
func Limit() uint64 {
	if limit := systemLimit(); limit > 0 {
		return min(limit, math.MaxInt)
	}
	return math.MaxInt
}

// Size words a number of bytes.
func Size(bytes float64) string {
	unit := "bytes"
	for _, larger := range []string{"kB", "MB", "GB", "TB", "PB"} {
		if bytes >= 999.5 {
			bytes, unit = bytes/1000, larger
		}
	}
	return fmt.Sprintf("%.3g %s", bytes, unit)
}
