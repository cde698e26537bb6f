package parquet

import (
	"encoding/binary"
	"time"

	"github.com/parquet-go/parquet-go/format"
)

const (
	secondsInDay    = 24 * 60 * 60
	timestampLayout = "2006-01-02T15:04:05.999999999"
)

// A clock returns the time that a value, which is not null, stands for.
type clock func(value) time.Time

// clockOf returns nil unless a column holds dates or timestamps.
func clockOf(stored *leaf, logical format.LogicalTypeValue) clock {
	if stored.kind == format.Int96 {
		return sparkTime
	}
	if stored.kind != format.Int32 && stored.kind != format.Int64 {
		return nil
	}
	switch t := logical.(type) {
	case *format.DateType:
		return date
	case *format.TimestampType:
		return clockIn(t.Unit)
	}
	return nil
}

func (c clock) speller(layout string) speller {
	return func(dst []byte, v value) []byte { return c(v).UTC().AppendFormat(dst, layout) }
}

func date(v value) time.Time { return time.Unix(integer(v)*secondsInDay, 0) }

func clockIn(unit format.TimeUnit) clock {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return func(v value) time.Time { return time.UnixMilli(integer(v)) }
	case *format.MicroSeconds:
		return func(v value) time.Time { return time.UnixMicro(integer(v)) }
	}
	return func(v value) time.Time { return time.Unix(0, integer(v)) }
}

// sparkTime reads the old kind of timestamp: nanoseconds within a day, and then its Julian number.
func sparkTime(v value) time.Time {
	const julianEpoch = 2440588
	nanoseconds := int64(binary.LittleEndian.Uint64(v.bytes))
	day := int64(binary.LittleEndian.Uint32(v.bytes[8:]))
	return time.Unix((day-julianEpoch)*secondsInDay, nanoseconds)
}
