package parquet

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go/format"
)

// class sorts columns by what can be done with their values other than to spell them.
type class int

const (
	textual class = iota
	signed
	floating
	boolean
	nested
)

// origin is how a column came to be in the table.
type origin int

const (
	ordinary origin = iota
	namedIndex
	unnamedIndex
	partitionKey
)

// maxDecimalDigits is the precision of the widest decimal that any writer makes.
const maxDecimalDigits = 76

// column is a column at the top of a table.
type column struct {
	name   string
	class  class
	origin origin
	// stored is nil if the values are those of span, or else if every row has the value fixed.
	stored      *leaf
	span        *rangeIndex
	fixed       value
	appendValue speller
	// instant is nil unless the values are dates or timestamps.
	instant clock
}

// A speller appends a value that is not null as a CSV file would hold it.
type speller func(dst []byte, v value) []byte

func (c *column) appendText(dst []byte, v value) []byte {
	if !v.present {
		return dst
	}
	return c.appendValue(dst, v)
}

// appendWeight is appendText, except that a boolean is 1 or 0.
func (c *column) appendWeight(dst []byte, v value) []byte {
	if c.class == boolean && v.present {
		return appendBit(dst, v.bytes[0] != 0)
	}
	return c.appendText(dst, v)
}

func appendBit(dst []byte, set bool) []byte {
	if set {
		return append(dst, '1')
	}
	return append(dst, '0')
}

func describeColumn(name string, stored *leaf, logical format.LogicalTypeValue) *column {
	c := &column{name: name, stored: stored, appendValue: logicalSpeller(stored, logical), instant: clockOf(stored, logical)}
	if c.appendValue != nil {
		return c
	}
	if _, isHalf := logical.(*format.Float16Type); isHalf && stored.width == 2 {
		c.class, c.appendValue = floating, appendHalf
		return c
	}
	switch stored.kind {
	case format.Boolean:
		c.class = boolean
		c.appendValue = func(dst []byte, v value) []byte { return strconv.AppendBool(dst, v.bytes[0] != 0) }
	case format.Int32, format.Int64:
		c.class = signed
		c.appendValue = func(dst []byte, v value) []byte { return strconv.AppendInt(dst, integer(v), 10) }
	case format.Float, format.Double:
		c.class, c.appendValue = floating, appendFloat
	case format.Int96:
		c.appendValue = c.instant.speller(timestampLayout)
	case format.ByteArray:
		c.appendValue = appendBytes
	default:
		c.appendValue = func(dst []byte, v value) []byte { return hex.AppendEncode(append(dst, "0x"...), v.bytes) }
	}
	return c
}

// logicalSpeller returns nil if the stored type says all, or cannot hold the logical one.
func logicalSpeller(stored *leaf, logical format.LogicalTypeValue) speller {
	isInteger := stored.kind == format.Int32 || stored.kind == format.Int64
	isBytes := stored.kind == format.ByteArray || stored.kind == format.FixedLenByteArray
	switch t := logical.(type) {
	case *format.DecimalType:
		if isInteger || isBytes {
			return func(dst []byte, v value) []byte { return appendDecimal(dst, v, int(t.Scale)) }
		}
	case *format.UUIDType:
		if isBytes && stored.width == 16 {
			return appendUUID
		}
	}
	if isInteger {
		return integerSpeller(logical)
	}
	return nil
}

func integerSpeller(logical format.LogicalTypeValue) speller {
	switch t := logical.(type) {
	case *format.IntType:
		if !t.IsSigned {
			return appendUnsigned
		}
	case *format.DateType:
		return clock(date).speller(time.DateOnly)
	case *format.TimestampType:
		return clockIn(t.Unit).speller(timestampLayout)
	case *format.TimeType:
		return clockIn(t.Unit).speller("15:04:05.999999999")
	}
	return nil
}

func appendUUID(dst []byte, v value) []byte {
	b := v.bytes
	return fmt.Appendf(dst, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}

func appendBytes(dst []byte, v value) []byte { return append(dst, v.bytes...) }

func appendUnsigned(dst []byte, v value) []byte {
	if v.kind == format.Int32 {
		return strconv.AppendUint(dst, uint64(v.low32()), 10)
	}
	return strconv.AppendUint(dst, uint64(integer(v)), 10)
}

func appendFloat(dst []byte, v value) []byte { return appendReal(dst, float(v), 8*len(v.bytes)) }

// appendReal spells 3.0 as 3, since pandas makes floats of whole ids as soon as one is missing.
func appendReal(dst []byte, x float64, bits int) []byte {
	switch {
	case x == 0:
		return append(dst, '0')
	case x == math.Trunc(x) && math.Abs(x) < 1e21:
		return strconv.AppendFloat(dst, x, 'f', 0, 64)
	}
	return strconv.AppendFloat(dst, x, 'g', -1, bits)
}

func appendHalf(dst []byte, v value) []byte { return appendReal(dst, float(v), 64) }

// appendDecimal leaves out zeros that end the fraction, so that an id is the same at any scale.
func appendDecimal(dst []byte, v value, scale int) []byte {
	unscaled := new(big.Int)
	if kind := v.kind; kind == format.Int32 || kind == format.Int64 {
		unscaled.SetInt64(integer(v))
	} else {
		b := v.bytes
		if len(b) > maxDecimalDigits { // No real decimal is so long, and its digits would take long to find.
			return hex.AppendEncode(append(dst, "0x"...), b)
		}
		unscaled.SetBytes(b)
		if len(b) > 0 && b[0] >= 0x80 { // two's complement
			unscaled.Sub(unscaled, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
		}
	}
	if scale == 0 {
		return unscaled.Append(dst, 10)
	}
	if scale < 0 || scale > maxDecimalDigits {
		return fmt.Appendf(dst, "%ve%d", unscaled, -scale)
	}
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	text := new(big.Rat).SetFrac(unscaled, unit).FloatString(scale)
	return append(dst, strings.TrimSuffix(strings.TrimRight(text, "0"), ".")...)
}
