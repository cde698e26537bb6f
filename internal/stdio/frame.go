// Package stdio is the front end that speaks docs/maintainers/protocol.md: frames, requests, streams, options and errors.
// The op_ files have a function for each operation.
package stdio

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"sync"

	"github.com/seedcut/seedcut/internal/sys/hw"
)

const (
	prefixSize = 12
	alignment  = 8
	// A declared length is believed up to firstRead bytes, and then to growth times what has arrived.
	firstRead = 1 << 20
	growth    = 8
	// maxHeader leaves room for tens of millions of seeds, and is less than any four letters spell.
	maxHeader = 1 << 30
)

var memoryLimit = sync.OnceValue(hw.MemoryLimit)

// frame is a header in JSON and the arrays that it lists.
type frame struct {
	header []byte
	arrays map[string]array
	// request is what the header says. If malformed is set, it lacks some field of the wrong type, but still has its id.
	request   Request
	malformed error
}

// parseHeader fails only if the arrays cannot be told, and with them where the next frame starts.
func (f *frame) parseHeader() ([]array, error) {
	type listing struct {
		Arrays []array `json:"arrays"`
	}
	var whole struct {
		Request
		listing
	}
	f.malformed = json.Unmarshal(f.header, &whole)
	f.request = whole.Request
	if f.malformed == nil {
		return whole.Arrays, nil
	}
	var listed listing
	err := json.Unmarshal(f.header, &listed)
	return listed.Arrays, err
}

// readFrame returns io.EOF if the input ends between frames, and io.ErrUnexpectedEOF if it ends within one.
func readFrame(r *bufio.Reader) (f frame, err error) {
	var prefix [prefixSize]byte
	if _, err := io.ReadFull(r, prefix[:]); err != nil {
		return f, err
	}
	headerSize, bodySize := uint64(binary.LittleEndian.Uint32(prefix[:])), binary.LittleEndian.Uint64(prefix[4:])
	if err := checkSizes(headerSize, bodySize); err != nil {
		return f, err
	}
	if err := checkHeaderStart(r, headerSize); err != nil {
		return f, err
	}
	if f.header, err = readDeclared(r, headerSize); err != nil {
		return f, err
	}
	listed, err := f.parseHeader()
	if err != nil {
		return f, fmt.Errorf("the header cannot be read: %w", err)
	}
	var size uint64
	for _, a := range listed {
		if size += padded(a.size()); size > maxBody {
			return f, errors.New("the arrays are larger than any memory")
		}
	}
	if bodySize != size {
		return f, fmt.Errorf("the body has %d bytes, but its arrays take %d", bodySize, size)
	}
	f.arrays = make(map[string]array, len(listed))
	for _, a := range listed {
		if _, repeated := f.arrays[a.name]; repeated {
			return f, fmt.Errorf("the array %.40q is listed twice", a.name)
		}
		if a.data, err = readDeclared(r, padded(a.size())); err != nil {
			return f, err
		}
		a.data = a.data[:a.size()]
		f.arrays[a.name] = a
	}
	return f, nil
}

// checkSizes refuses lengths that are not worth waiting for.
func checkSizes(header, body uint64) error {
	if header > maxHeader {
		return fmt.Errorf("the header has %d bytes, and the limit is %d; check the frame's lengths, or send fewer seeds at once", header, maxHeader)
	}
	if body > firstRead && body > memoryLimit() {
		return fmt.Errorf("the body has %d bytes, and memory holds %d; check the frame's lengths, or load the graph from an index", body, memoryLimit())
	}
	return nil
}

// checkHeaderStart refuses what is no JSON object before the rest of it is waited for.
func checkHeaderStart(r *bufio.Reader, size uint64) error {
	for n := 1; uint64(n) <= min(size, uint64(r.Size())); n++ {
		start, err := r.Peek(n)
		if errors.Is(err, io.EOF) {
			return io.ErrUnexpectedEOF
		} else if err != nil {
			return err
		}
		switch start[n-1] {
		case '{':
			return nil
		case ' ', '\t', '\r', '\n':
		default:
			return errors.New("the header does not start as a JSON object; check the frame's lengths")
		}
	}
	return nil
}

func padded(size uint64) uint64 { return (size + alignment - 1) / alignment * alignment }

// readDeclared reads size bytes into aligned memory, which grows with what arrives, since the size may be a lie.
func readDeclared(r io.Reader, size uint64) ([]byte, error) {
	var head []byte
	if size > firstRead {
		var err error
		if head, err = readDeclared(r, size/growth); err != nil {
			return nil, err
		}
	}
	if size > math.MaxInt-alignment {
		return nil, errors.New("the frame is too large for this processor")
	}
	whole := bytesOf(hw.MakeLarge[uint64](int(padded(size) / alignment)))[:size]
	_, err := io.ReadFull(r, whole[copy(whole, head):])
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return whole, err
}

// A Reply is a frame under construction. The zero value is empty.
type Reply struct {
	fields map[string]any
	arrays []array
}

// Set gives the header a field.
func (r *Reply) Set(key string, value any) {
	if r.fields == nil {
		r.fields = map[string]any{}
	}
	r.fields[key] = value
}

// Put adds an array, which must not change until the reply is sent.
func Put[T element](r *Reply, name string, values []T) {
	r.arrays = append(r.arrays, array{name: name, kind: kindOf[T](), count: uint64(len(values)), data: bytesOf(values)})
}

// PutTexts adds a text list.
func (r *Reply) PutTexts(name string, count int, text func(i int) string) {
	var joined []byte
	ends := make([]int64, count)
	for i := range ends {
		joined = append(joined, text(i)...)
		ends[i] = int64(len(joined))
	}
	Put(r, name, joined)
	Put(r, name+endsSuffix, ends)
}

func (r *Reply) header() ([]byte, error) {
	if len(r.arrays) > 0 {
		r.Set("arrays", r.arrays)
	}
	header, err := json.Marshal(r.fields)
	if uint64(len(header)) > math.MaxUint32 {
		return nil, errors.New("the reply is too large for a frame")
	}
	return header, err
}

func writeFrame(w *bufio.Writer, header []byte, arrays []array) error {
	var size uint64
	for _, a := range arrays {
		size += padded(a.size())
	}
	prefix := binary.LittleEndian.AppendUint32(w.AvailableBuffer(), uint32(len(header)))
	put := func(p []byte) { _, _ = w.Write(p) } // Flush reports a failure.
	put(binary.LittleEndian.AppendUint64(prefix, size))
	put(header)
	var padding [alignment]byte
	for _, a := range arrays {
		put(a.data)
		put(padding[:padded(a.size())-a.size()])
	}
	return w.Flush()
}
