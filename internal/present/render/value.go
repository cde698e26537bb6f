package render

import (
	"math"
	"strconv"
)

type kind uint8

const (
	kindAbsent kind = iota // left out of JSON, empty elsewhere
	kindNull
	kindText
	kindCount
	kindReal
	// These have the same bare text in every format of text.
	kindBoolean
	kindUnsigned
	kindLiteral // JSON that is spelled already
)

// A value is one cell of a record.
type value struct {
	kind  kind
	text  string
	count int64
	real  float64
}

var (
	absent = value{kind: kindAbsent}
	null   = value{kind: kindNull}
)

func text(s string) value            { return value{kind: kindText, text: s} }
func count[T int | int64](n T) value { return value{kind: kindCount, count: int64(n)} }
func boolean(b bool) value           { return value{kind: kindBoolean, text: strconv.FormatBool(b)} }

func unsigned(n uint64) value {
	return value{kind: kindUnsigned, text: strconv.FormatUint(n, 10), count: int64(n)}
}

// number is null for NaN and the infinities, which JSON cannot hold.
func number(x float64) value {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return null
	}
	return value{kind: kindReal, real: x}
}

// or returns instead when v is zero or empty.
func (v value) or(instead value) value {
	if v == (value{kind: v.kind}) {
		return instead
	}
	return v
}

// appendExact appends the shortest text that reads back as x.
func appendExact(dst []byte, x float64) []byte {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.AppendFloat(dst, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, x, 'f', -1, 64)
}
