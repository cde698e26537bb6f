package intake

import (
	"bytes"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// LeadingInteger reads the digits that start text and returns how many it
// took: none unless printing the value gives the same digits, since 007 is not 7.
func LeadingInteger(text []byte) (value uint64, size int) {
	for size < len(text) && text[size]-'0' <= 9 {
		value = value*10 + uint64(text[size]-'0')
		size++
	}
	if size > 18 || size > 1 && text[0] == '0' {
		return 0, 0
	}
	return value, size
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// LeadingDecimal reads a number such as 12.5 that starts text, and returns how
// many bytes it took. With at most 15 digits both sides of the division are
// exact, so the value is the one strconv gives; longer numbers are not taken.
func LeadingDecimal(text []byte) (value float64, size int) {
	var mantissa uint64
	digits, point := 0, -1
	for ; size < len(text); size++ {
		if c := text[size]; c-'0' <= 9 {
			mantissa = mantissa*10 + uint64(c-'0')
			digits++
		} else if c == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	switch {
	case digits == 0 || digits >= len(powersOfTen):
		return 0, 0
	case point < 0:
		return float64(mantissa), size
	}
	return float64(mantissa) / powersOfTen[digits-point], size
}

const negative wording.Phrase = "is negative"

// ParseWeight returns the weight that text spells, or else what is wrong with it. A positive weight that is too
// small for a float64 is [csr.Underflow].
func ParseWeight(text []byte) (weight float64, fault wording.Phrase) {
	if weight, size := LeadingDecimal(text); size > 0 && size == len(text) {
		return weight, ""
	}
	weight, err := strconv.ParseFloat(string(text), 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, "is too large"
	case err != nil && IsCommaNumber(string(text)):
		return 0, "holds a comma (--decimal says whether it marks decimals)"
	case err != nil:
		return 0, "is not a number (quote a label that holds a separator)"
	case math.IsNaN(weight):
		return 0, "is not a number"
	case math.IsInf(weight, 0):
		return 0, "is infinite"
	case weight < 0 || math.Signbit(weight) && underflowed(text):
		return 0, negative
	case weight == 0 && underflowed(text):
		return csr.Underflow, ""
	}
	return weight, ""
}

// underflowed reports whether text, which parsed as zero, spells something else.
func underflowed(text []byte) bool {
	if exponent := bytes.IndexAny(text, "eEpP"); exponent >= 0 {
		text = text[:exponent]
	}
	return bytes.ContainsAny(text, "123456789")
}

// IsNumber reports whether text spells a number, usable as a weight or not.
func IsNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil || errors.Is(err, strconv.ErrRange)
}

// IsCommaNumber is IsNumber with a decimal comma allowed.
func IsCommaNumber(text string) bool {
	return !strings.HasSuffix(text, ",") && IsNumber(strings.Replace(text, ",", ".", 1))
}

// IsTimestamp reports whether text could be a Unix time from 1990 to 2040, in
// seconds or down to nanoseconds, or a date of those years such as 20200131.
func IsTimestamp(text string) bool {
	const from, to = 6.3e8, 2.2e9
	t, err := strconv.ParseFloat(text, 64)
	for unit := 1.0; err == nil && unit <= 1e9; unit *= 1e3 {
		if t >= from*unit && t <= to*unit {
			return true
		}
	}
	if t < 1990e4 || t > 2041e4 {
		return false
	}
	_, err = time.Parse("20060102", text)
	return err == nil
}

// IsGrouped reports whether text could be a whole number with mark between its thousands.
func IsGrouped(text []byte, mark byte) bool {
	if len(text) < 5 || len(text)%4 == 0 || text[0] == '0' {
		return false
	}
	for i, c := range text {
		if between := (len(text)-i)%4 == 0; between && c != mark || !between && c-'0' > 9 {
			return false
		}
	}
	return true
}
