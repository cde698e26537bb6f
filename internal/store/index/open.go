package index

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"unsafe"

	"github.com/cespare/xxhash/v2"
	"github.com/edsrzf/mmap-go"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/hw"
)

// Mappable reports whether file is a regular file that starts like an index and has not been read from.
func Mappable(file *os.File) bool {
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		return false
	}
	if at, err := file.Seek(0, io.SeekCurrent); err != nil || at != 0 {
		return false
	}
	var start [len(Signature)]byte
	_, err := file.ReadAt(start[:], 0)
	return err == nil && string(start[:]) == Signature
}

// ErrUnmappable reports a file that the system will not map. [Read] may still take it.
var ErrUnmappable = errors.New("the index cannot be mapped")

// Map returns the graph in file and its metadata, having touched only the header and the metadata. The graph outlives
// file, until its Release is called.
func Map(file *os.File) (*csr.Graph, []byte, error) {
	mapping, err := mmap.Map(file, mmap.RDONLY, 0)
	if err != nil {
		return nil, nil, fmt.Errorf("%w: %w", ErrUnmappable, err)
	}
	g, meta, err := open(mapping)
	if err != nil {
		return nil, nil, errors.Join(err, mapping.Unmap())
	}
	g.Release = sync.OnceValue(mapping.Unmap)
	return g, meta, nil
}

// Read is Map for a stream, which it copies into memory.
func Read(r io.Reader) (*csr.Graph, []byte, error) {
	image, err := readUpTo(r, nil, headerSize)
	if err != nil {
		return nil, nil, err
	}
	h, err := readHeader(image)
	if err != nil {
		return nil, nil, err
	}
	// Asking for a byte more finds trailing data, and has a decompressor reach its own checksum.
	if image, err = readUpTo(r, image, h.Size+1); err != nil {
		return nil, nil, err
	}
	return open(image)
}

// readUpTo extends data to limit bytes or the end of r. Memory grows with what arrives, not with what a header claims.
func readUpTo(r io.Reader, data []byte, limit uint64) ([]byte, error) {
	const leastStep = 1 << 20
	for uint64(len(data)) < limit {
		if len(data) == cap(data) {
			// Steps that divide the limit keep the last copy small.
			size := limit
			for size > max(leastStep, 8*uint64(len(data))) {
				size /= 4
			}
			data = append(aligned(int(size)), data...)
		}
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
	}
	return data, nil
}

// aligned returns an empty slice that starts on a cache line.
func aligned(capacity int) []byte {
	memory := hw.MakeLarge[byte](capacity + alignment)
	start := int(-uintptr(unsafe.Pointer(&memory[0])) % alignment)
	return memory[start : start : start+capacity]
}

func open(image []byte) (_ *csr.Graph, meta []byte, err error) {
	const fromIndex = true // The file may shrink even while its header is read.
	defer fault.Catch(&err, fault.Watch(fromIndex))
	h, err := readHeader(image)
	switch {
	case err != nil:
		return nil, nil, err
	case uint64(len(image)) < h.Size:
		return nil, nil, truncated(len(image), h.Size)
	case uint64(len(image)) > h.Size:
		return nil, nil, invalid("it goes on past its %d bytes", h.Size)
	}
	if err := h.checkSum(image, metadata); err != nil {
		return nil, nil, err
	}
	g := h.graph(image)
	if g.Layers, err = h.layers(image); err != nil {
		return nil, nil, err
	}
	return g, bytes.Clone(h.content(image, metadata)), nil
}

func (h *header) checkSum(image []byte, kind int) error {
	if s := h.section(kind); xxhash.Sum64(image[s.Offset:s.Offset+padded(s.Length)]) != s.Checksum {
		return mismatch(kind)
	}
	return nil
}

func mismatch(kind int) error {
	return fmt.Errorf("%w, that of the %s; %s", ErrChecksum, sectionName(kind), remedy)
}
