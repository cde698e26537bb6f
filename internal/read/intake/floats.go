package intake

import "math"

// HalfFloat returns the value of a 16-bit float.
func HalfFloat(bits uint64) float64 {
	exponent, fraction := int(bits>>10&31), float64(bits&1023)
	size := math.Ldexp(1024+fraction, exponent-25)
	switch {
	case exponent == 0:
		size = math.Ldexp(fraction, -24)
	case exponent == 31 && fraction == 0:
		size = math.Inf(1)
	case exponent == 31:
		return math.NaN()
	}
	if bits>>15 == 1 {
		return -size
	}
	return size
}

// ExactBelow returns the size from which a float of so many bytes no longer tells whole numbers apart.
func ExactBelow(width int) float64 {
	switch width {
	case 2:
		return 1 << 11
	case 4:
		return 1 << 24
	}
	return 1 << 53
}
