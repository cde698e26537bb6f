package stdio

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"unsafe"
)

const (
	endsSuffix = "_ends"
	// maxBody keeps sums of sizes from overflowing.
	maxBody = 1 << 48
)

type element interface {
	uint8 | int32 | uint32 | int64 | float32 | float64
}

var widths = map[string]uint64{"u8": 1, "i32": 4, "u32": 4, "i64": 8, "f32": 4, "f64": 8}

func kindOf[T element]() string {
	switch any(T(0)).(type) {
	case uint8:
		return "u8"
	case int32:
		return "i32"
	case uint32:
		return "u32"
	case int64:
		return "i64"
	case float32:
		return "f32"
	}
	return "f64"
}

// array is numbers as they lie in memory, which is little-endian on every processor that we build for.
type array struct {
	name, kind string
	count      uint64
	data       []byte
}

func (a array) size() uint64 { return a.count * widths[a.kind] }

func (a array) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, "[%q,%q,%d]", a.name, a.kind, a.count), nil
}

func (a *array) UnmarshalJSON(text []byte) error {
	var parts []json.RawMessage
	if err := json.Unmarshal(text, &parts); err != nil || len(parts) != 3 {
		return fmt.Errorf("an array is listed as %.60s, not as [name, type, count]", text)
	}
	err := cmp.Or(json.Unmarshal(parts[0], &a.name), json.Unmarshal(parts[1], &a.kind), json.Unmarshal(parts[2], &a.count))
	if err != nil || widths[a.kind] == 0 || a.count > maxBody {
		return fmt.Errorf("the array %.60s has a bad name, type or count", text)
	}
	return nil
}

func bytesOf[T any](values []T) []byte {
	var one T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(one)))
}

func view[T element](a array) []T {
	if a.count == 0 {
		return []T{}
	}
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(a.data))), a.count)
}

func convert[To, From element](from []From) []To {
	to := make([]To, len(from))
	for i, x := range from {
		to[i] = To(x)
	}
	return to
}

// as returns the elements in another type. It copies them only if it must, and is never nil.
func as[T element](a array) []T {
	switch a.kind {
	case kindOf[T]():
		return view[T](a)
	case "u8":
		return convert[T](a.data)
	case "i32":
		return convert[T](view[int32](a))
	case "u32":
		return convert[T](view[uint32](a))
	case "i64":
		return convert[T](view[int64](a))
	case "f32":
		return convert[T](view[float32](a))
	}
	return convert[T](view[float64](a))
}

// Floats returns an array of any type, or nil if the request lacks it.
func (c *Call) Floats(name string) []float64 {
	if a, found := c.arrays[name]; found {
		return as[float64](a)
	}
	return nil
}

// Bytes returns an array of bytes, which is empty if the request lacks it.
func (c *Call) Bytes(name string) []byte { return as[byte](c.arrays[name]) }

// Nodes returns an array of numbers below count, or nil if the request lacks it.
func (c *Call) Nodes(name string, count int) ([]uint32, error) {
	a, found := c.arrays[name]
	switch {
	case !found:
		return nil, nil
	case a.kind == "i32":
		return view[uint32](a), checkNodes(view[int32](a), count)
	case a.kind == "u32":
		return view[uint32](a), checkNodes(view[uint32](a), count)
	case a.kind == "i64":
		return as[uint32](a), checkNodes(view[int64](a), min(count, math.MaxInt32))
	}
	return nil, notIntegers(a)
}

func notIntegers(a array) error {
	return violation("the array %s is %s; send i32, u32 or i64", a.name, a.kind)
}

func checkNodes[T int32 | uint32 | int64](nodes []T, count int) error {
	for _, u := range nodes {
		if u < 0 || int64(u) >= int64(count) {
			return noSuchNumber(int64(u), count)
		}
	}
	return nil
}

// Ends returns an array of offsets that rise to total, or nil if the request lacks it.
func (c *Call) Ends(name string, total int) ([]int64, error) {
	a, found := c.arrays[name]
	if !found {
		return nil, nil
	}
	if a.kind != "i32" && a.kind != "u32" && a.kind != "i64" {
		return nil, notIntegers(a)
	}
	ends, last := as[int64](a), int64(0)
	for _, end := range ends {
		if end < last {
			return nil, violation("the offsets in %s fall from %d to %d", name, last, end)
		}
		last = end
	}
	if last != int64(total) {
		return nil, violation("the offsets in %s end at %d, not at %d", name, last, total)
	}
	return ends, nil
}

// Texts returns a text list, or nil if the request lacks it.
func (c *Call) Texts(name string) ([]string, error) {
	joined, found := c.arrays[name]
	ends, err := c.Ends(name+endsSuffix, len(joined.data))
	switch {
	case err != nil:
		return nil, err
	case found && (ends == nil || joined.kind != "u8"):
		return nil, violation("a text list is %s as u8, and %[1]s%s", name, endsSuffix)
	case ends == nil:
		return nil, nil
	}
	all, texts, start := string(joined.data), make([]string, len(ends)), int64(0)
	for i, end := range ends {
		texts[i], start = all[start:end], end
	}
	return texts, nil
}
