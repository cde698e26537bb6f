package filter

import (
	"bytes"
	"cmp"
	"math"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// A number keeps the digits of an integer that a float64 would round, so that two long ids are not found equal.
type number struct {
	value  float64
	digits string
}

func parseNumber(text []byte) (number, bool) {
	text = bytes.TrimSpace(text)
	if value, size := intake.LeadingDecimal(text); size > 0 && size == len(text) {
		return number{value: value}, true
	}
	// Go's parser would take "nan", hexadecimal and underscores too.
	if len(text) == 0 || bytes.ContainsAny(text, "aAxX_") {
		return number{}, false
	}
	value, err := strconv.ParseFloat(string(text), 64)
	n := number{value: value}
	if math.Abs(value) >= 1<<53 && !math.IsInf(value, 0) {
		n.digits = string(bytes.TrimLeft(text, "+-0"))
		if bytes.ContainsAny(text, ".eE") {
			n.digits = strconv.FormatFloat(math.Abs(value), 'f', 0, 64)
		}
	}
	return n, err == nil
}

func (n number) compare(other number) int {
	if n.value != other.value || n.digits == "" {
		return cmp.Compare(n.value, other.value)
	}
	bySize := cmp.Or(cmp.Compare(len(n.digits), len(other.digits)), cmp.Compare(n.digits, other.digits))
	if n.value < 0 {
		return -bySize
	}
	return bySize
}

// withPoint appends text to dst with a decimal point and no thousands marks. It returns nil if the marks contradict the
// choice, which is intake.Point or intake.Comma.
func withPoint(dst, text []byte, choice string) []byte {
	mark, thousands := byte('.'), byte(',')
	if choice == intake.Comma {
		mark, thousands = thousands, mark
	}
	whole, fraction, marked := bytes.Cut(bytes.TrimSpace(text), []byte{mark})
	if bytes.IndexByte(whole, thousands) >= 0 && !intake.IsGrouped(bytes.TrimLeft(whole, "+-"), thousands) {
		return nil
	}
	for _, c := range whole {
		if c != thousands {
			dst = append(dst, c)
		}
	}
	if marked {
		dst = append(append(dst, '.'), fraction...)
	}
	return dst
}
