package csr

import (
	"bytes"
	"math"
	"strconv"
)

// NumberTwins counts the labels, such as 1.0 or 1e+05, that spell as a float an integer that is also a label, and
// returns the first such pair.
func (l *Labels) NumberTwins() (pair [2]uint32, count int64) {
	if bytes.IndexByte(l.Text, '.') < 0 && bytes.IndexByte(l.Text, '+') < 0 {
		return pair, 0
	}
	var digits []byte
	for u := range uint32(len(l.Ends)) {
		value, ok := wholeFloat(l.Bytes(u))
		if !ok {
			continue
		}
		digits = strconv.AppendInt(digits[:0], value, 10)
		if twin, found := l.Lookup(digits); found {
			if count == 0 {
				pair = [2]uint32{twin, u}
			}
			count++
		}
	}
	return pair, count
}

// wholeFloat reads a whole number as programs print floats: with a point or a signed exponent, and with no padding.
func wholeFloat(label []byte) (int64, bool) {
	size := bytes.TrimPrefix(label, []byte("-"))
	if len(size) < 2 || size[0]-'0' > 9 || size[0] == '0' && size[1] != '.' {
		return 0, false
	}
	points, exponents := 0, 0
	for i, c := range size {
		switch {
		case c == '.':
			points++
		case c == '+' && size[i-1]|0x20 == 'e':
			exponents++
		case c-'0' > 9 && c|0x20 != 'e':
			return 0, false
		}
	}
	if points > 1 || points+exponents == 0 {
		return 0, false
	}
	value, err := strconv.ParseFloat(string(label), 64)
	return int64(value), err == nil && value == math.Trunc(value) && math.Abs(value) < 1<<63
}
