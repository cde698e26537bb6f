package plot

import (
	"math"
	"strconv"
	"strings"
)

// zeroRoom is the length that a log axis sets aside for zeros, and inset what keeps markers off the frame.
const zeroRoom, inset = 24.0, 8.0

// scale maps the values of an axis to pixels.
type scale struct {
	Axis
	// low and high are logarithms on a log axis.
	low, high float64
	hasZero   bool
	// from and to are the pixels at the ends.
	from, to float64
}

type tick struct {
	value float64
	label string // empty for a minor tick
}

func newScale(a Axis) *scale {
	s := &scale{Axis: a, low: math.Inf(1), high: math.Inf(-1)}
	for _, v := range a.Include {
		if s.accepts(v) {
			s.include(v)
		}
	}
	return s
}

func (s *scale) accepts(v float64) bool { return math.Abs(v) <= math.MaxFloat64 && (v >= 0 || !s.Log) }

func (s *scale) include(v float64) {
	if s.Log && v == 0 {
		s.hasZero = true
		return
	}
	if s.Log {
		v = math.Log10(v)
	}
	s.low, s.high = min(s.low, v), max(s.high, v)
}

// settle widens a range that is too narrow to have ticks.
func (s *scale) settle() {
	size := max(math.Abs(s.low), math.Abs(s.high))
	switch {
	case s.low > s.high, !s.Log && size < 1e-300:
		s.low, s.high = 0, 1
	case s.Log && s.high-s.low < 1:
		spare := (1 - (s.high - s.low)) / 2
		s.low, s.high = s.low-spare, s.high+spare
	case !s.Log && s.high-s.low <= size*1e-9:
		s.low, s.high = max(s.low-size/2, -math.MaxFloat64), min(s.high+size/2, math.MaxFloat64)
	}
}

// along returns the pixel at a distance from the low end.
func (s *scale) along(distance float64) float64 { return s.from + math.Copysign(distance, s.to-s.from) }

// room returns where the range starts, as a distance from the low end, and its length.
func (s *scale) room() (skip, length float64) {
	skip = inset
	if s.hasZero {
		skip += zeroRoom
	} else if !s.Log && s.low == 0 {
		skip = 0
	}
	return skip, max(math.Abs(s.to-s.from)-skip-inset, 1)
}

func (s *scale) place(v float64) float64 {
	if s.Log && v == 0 {
		return s.along(zeroRoom / 2)
	}
	if s.Log {
		v = math.Log10(v)
	}
	skip, length := s.room()
	return s.along(skip + length*((v/2-s.low/2)/(s.high/2-s.low/2))) // Halves cannot overflow.
}

// ticks returns round values whose labels are at least gap pixels apart.
func (s *scale) ticks(gap float64) []tick {
	_, length := s.room()
	most := max(length/gap, 2)
	if s.Log {
		return s.logTicks(most)
	}
	least := s.high/most - s.low/most
	if s.Whole {
		least = max(least, 1)
	}
	exponent, factor := int(math.Floor(math.Log10(least))), 10.0
	for _, f := range []float64{5, 2, 1} {
		if f*math.Pow10(exponent) >= least {
			factor = f
		}
	}
	var ticks []tick
	step := factor * math.Pow10(exponent)
	for i := math.Ceil(s.low/step - 1e-9); i <= s.high/step+1e-9; i++ {
		ticks = append(ticks, tick{i * step, numeral(i * step)})
	}
	return ticks
}

func (s *scale) logTicks(most float64) (ticks []tick) {
	if s.hasZero {
		ticks = append(ticks, tick{0, "0"})
	}
	perDecade := most / (s.high - s.low)
	stride := int(math.Ceil(1 / perDecade))
	for exponent := int(math.Floor(s.low)); float64(exponent) <= s.high+1e-9; exponent++ {
		for digit := 1; digit <= 9; digit++ {
			t := tick{value: float64(digit) * math.Pow10(exponent)}
			at := float64(exponent) + math.Log10(float64(digit))
			switch {
			case at < s.low-1e-9 || at > s.high+1e-9 || s.Whole && exponent < 0 || !s.accepts(t.value):
			case digit == 1 && exponent%stride == 0, (digit == 2 || digit == 5) && perDecade >= 3:
				if t.label = numeral(t.value); s.low < -4 && exponent < 0 || s.high >= 6 && exponent > 1 { // One notation.
					t.label = strconv.Itoa(digit) + "e" + strconv.Itoa(exponent)
				}
				ticks = append(ticks, t)
			case digit == 1 && stride <= 5, perDecade >= 1:
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}

// numeral writes a tick's value without the noise of its last bits.
func numeral(v float64) string {
	if v == 0 {
		return "0"
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 13, 64), 64)
	if size := math.Abs(v); size >= 1e-4 && size < 1e6 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return digits + "e" + strconv.Itoa(power)
}
