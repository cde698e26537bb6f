package natural

import "math"

// The last digits of math.Log and math.Exp depend on the processor, and could decide a tie. These two use only
// operations that round alike everywhere. They are good to nine digits.

// ln is for a normal number above 0.
func ln(x float64) float64 {
	// Split x into a power of two and a factor between √½ and √2.
	const rootHalf, fractionBits = 0x3fe6a09e667f3bcd, 52
	bits := math.Float64bits(x)
	exponent := int64(bits-rootHalf) >> fractionBits
	factor := math.Float64frombits(bits - uint64(exponent)<<fractionBits)
	// The series of 2·artanh s.
	s := (factor - 1) / (factor + 1)
	square := float64(s * s)
	sum := 2.0/7 + float64(square*(2.0/9))
	sum = 2.0/5 + float64(square*sum)
	sum = 2.0/3 + float64(square*sum)
	sum = 2 + float64(square*sum)
	return float64(float64(exponent)*math.Ln2) + float64(s*sum)
}

// exp is for x below 700. It gives 0 below −700.
func exp(x float64) float64 {
	const lowest, bias, fractionBits = -700, 1023, 52
	if x < lowest {
		return 0
	}
	exponent := math.Floor(float64(x*math.Log2E) + 0.5)
	rest := x - float64(exponent*math.Ln2)
	sum := 1.0 / 40320
	for _, coefficient := range [...]float64{1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1} {
		sum = coefficient + float64(rest*sum)
	}
	return float64(sum * math.Float64frombits(uint64(int64(exponent)+bias)<<fractionBits))
}
