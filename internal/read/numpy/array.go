package numpy

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

const (
	maxHeader = 1 << 16
	// maxBytes keeps the product of a shape from overflowing.
	maxBytes = min(1<<40, math.MaxInt)
)

// The kinds of element, as NumPy spells them.
const (
	boolean  = 'b'
	signed   = 'i'
	unsigned = 'u'
	floating = 'f'
)

// array is the content of an .npy file.
type array struct {
	kind    byte
	width   int // bytes in an element
	order   binary.ByteOrder
	fortran bool
	shape   []int
	count   int
	data    []byte
}

func damaged(format string, args ...any) error {
	return fmt.Errorf("the file is damaged or cut short (%s); fetch or save it again", fmt.Sprintf(format, args...))
}

// take reads n bytes, with memory that grows only as they arrive.
func take(r io.Reader, n int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(n)))
	if err == nil && len(data) < n {
		err = damaged("%d bytes are declared where there are %d", n, len(data))
	}
	return data, err
}

// readArray reads r to its end.
func readArray(r io.Reader) (*array, error) {
	header, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	a, err := parseHeader(header)
	if err != nil {
		return nil, err
	}
	if a.data, err = take(r, a.count*a.width); err != nil {
		return nil, err
	}
	more, err := io.ReadAll(io.LimitReader(r, 1))
	if len(more) > 0 {
		return nil, errors.New("more data follows the array; save one array in each file")
	}
	return a, err
}

func readHeader(r io.Reader) (string, error) {
	start, err := take(r, len(textio.ArraySignature)+2)
	if err != nil {
		return "", err
	}
	version, ok := bytes.CutPrefix(start, []byte(textio.ArraySignature))
	if !ok || version[0] < 1 || version[0] > 3 {
		return "", damaged("an array is not in version 1, 2 or 3 of NumPy's format")
	}
	lengthBytes := 4
	if version[0] == 1 {
		lengthBytes = 2
	}
	field, err := take(r, lengthBytes)
	if err != nil {
		return "", err
	}
	length := binary.LittleEndian.Uint32(append(field, 0, 0))
	if length > maxHeader {
		return "", fault.Errorf(fault.ErrLimit, "the array's header is longer than %d bytes, which is the limit; save a plain array of numbers", maxHeader)
	}
	header, err := take(r, int(length))
	return string(header), err
}

// headerEntry matches a key of the header, which is a Python dict, and its value or the start of a list.
var headerEntry = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`['"](descr|fortran_order|shape)['"]\s*:\s*('[^']*'|"[^"]*"|\([^)]*\)|True|False|\[)`)
})

func parseHeader(header string) (*array, error) {
	entries := map[string]string{}
	for _, match := range headerEntry().FindAllStringSubmatch(header, -1) {
		entries[match[1]] = match[2]
	}
	order, shape := entries["fortran_order"], entries["shape"]
	if entries["descr"] == "" || order != "True" && order != "False" || !strings.HasPrefix(shape, "(") {
		return nil, damaged("an array's header lacks its type, order or shape")
	}
	a := &array{fortran: order == "True", count: 1}
	if err := a.setType(strings.Trim(entries["descr"], `'"`)); err != nil {
		return nil, err
	}
	for _, field := range strings.FieldsFunc(shape, func(c rune) bool { return strings.ContainsRune("(), ", c) }) {
		size, err := strconv.ParseUint(strings.TrimSuffix(field, "L"), 10, 64) // Python 2 wrote 3L.
		if errors.Is(err, strconv.ErrSyntax) {
			return nil, damaged("an array has the shape %.40q", shape)
		}
		if size > uint64(maxBytes/a.width/max(a.count, 1)) {
			return nil, fault.Errorf(fault.ErrLimit, "an array of the shape %.40q is past the limit of %d GiB; check that the file is whole", shape, maxBytes>>30)
		}
		a.shape = append(a.shape, int(size))
		a.count *= int(size)
	}
	return a, nil
}

// setType accepts numbers, and the short texts with which SciPy names a layout.
func (a *array) setType(descr string) error {
	code := strings.TrimLeft(descr, "<>|=")
	switch {
	case strings.HasPrefix(code, "O"):
		return errors.New("the array holds pickled Python objects, which are never opened because they can run code; " +
			"save numbers with numpy.save, a sparse matrix with scipy.sparse.save_npz, or labelled edges as CSV")
	case code == "[":
		return errors.New("the array has named fields; save it as CSV, as pandas.DataFrame(array).to_csv does")
	case slices.Contains(strings.Fields("b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 S3 U3"), code):
	default:
		return errType(descr)
	}
	a.kind, a.width, a.order = code[0], int(code[1]-'0'), binary.LittleEndian
	if a.kind == 'U' {
		a.width *= 4
	}
	if descr[0] == '>' {
		a.order = binary.BigEndian
	}
	return nil
}

func errType(descr string) error {
	return fmt.Errorf("the array's type is %.20q, and only booleans, integers and real numbers of up to 64 bits are read; "+
		"convert numbers with astype('float64'), complex ones with abs first, or save labelled edges as CSV", descr)
}

func (a *array) isText() bool { return a.kind == 'S' || a.kind == 'U' }

// text returns the content of an array of ASCII text.
func (a *array) text() string { return strings.ReplaceAll(string(a.data), "\x00", "") }

// place returns the position in the data of an element of a two-dimensional array.
func (a *array) place(row, column int) int {
	if a.fortran {
		return column*a.shape[0] + row
	}
	return row*a.shape[1] + column
}

func (a *array) bits(i int) uint64 {
	element := a.data[i*a.width:]
	switch a.width {
	case 1:
		return uint64(element[0])
	case 2:
		return uint64(a.order.Uint16(element))
	case 4:
		return uint64(a.order.Uint32(element))
	}
	return a.order.Uint64(element)
}

func (a *array) value(i int) float64 {
	bits := a.bits(i)
	switch {
	case a.kind == signed:
		spare := 64 - 8*a.width
		return float64(int64(bits<<spare) >> spare)
	case a.kind != floating:
		return float64(bits)
	case a.width == 2:
		return intake.HalfFloat(bits)
	case a.width == 4:
		return float64(math.Float32frombits(uint32(bits)))
	}
	return math.Float64frombits(bits)
}

// natural returns an element that is a whole number from 0. A float so large that it may be a rounded one is none.
func (a *array) natural(i int) (uint64, bool) {
	value := a.value(i)
	if a.kind != floating {
		return a.bits(i), a.kind != boolean && value >= 0
	}
	return uint64(value), value >= 0 && value < intake.ExactBelow(a.width) && value == math.Trunc(value)
}
