// Package index writes, maps and verifies the file that holds a graph's arrays ready to use. The format is specified
// in docs/maintainers/stored-formats.md.
package index

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/internal/store/csr"
)

const (
	// version is that of the format that is written. Every earlier one is read too.
	version = 2
	// Signature starts every index. No UTF-8 text starts with it.
	Signature = "\x89SCG"
	// Extension ends the name of an index by custom.
	Extension = ".scg"

	// The line ends in magic reveal a transfer in text mode.
	magic       = Signature + "\r\n\x1a\n"
	alignment   = 64
	maxMetadata = 16 << 20

	// The header of version 1 lacks only the table of optional sections.
	headerSizeV1, headerSize = 320, 512
	// knownFlags has a bit for each flag that this reader understands. A flag changes what the sections mean, so a
	// file with any other is refused.
	knownFlags = flagDirected
	// flagDirected marks a graph that is [csr.Graph.Directed].
	flagDirected = 1

	remedy = "make the index again with 'seedcut convert'"
)

// The ways in which a file fails to be a sound index, besides fault.ErrDamaged.
var (
	ErrMagic     = errors.New("the file is not a seedcut index")
	ErrVersion   = errors.New("the index has a version that this seedcut cannot read")
	ErrChecksum  = errors.New("the index is damaged: a checksum does not match")
	ErrTruncated = errors.New("the index is cut short")
	ErrInvalid   = errors.New("the index is damaged")
)

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s; %s", ErrInvalid, fmt.Sprintf(format, args...), remedy)
}

func truncated(size int, want uint64) error {
	return fmt.Errorf("%w: it has %d of at least %d bytes; copy it again, or %s", ErrTruncated, size, want, remedy)
}

// The sections, in the order of the file.
const (
	metadata = iota
	rows
	heads
	weights
	tiers
	componentOf
	parts
	labelText
	labelEnds
	labelTable
	// The rest are optional, and empty if absent. Those with no name yet are verified by checksum and otherwise ignored.
	similarities
	arcLayers
	layerList

	requiredCount = labelTable + 1
	sectionCount  = requiredCount + 8
)

var sectionNames = [...]string{
	"metadata", "rows", "heads", "weights", "tiers", "component numbers", "components", "label text", "label ends", "label table",
	"similarities", "layers of the arcs", "list of layers",
}

func sectionName(kind int) string {
	if kind < len(sectionNames) {
		return sectionNames[kind]
	}
	return fmt.Sprintf("optional data in section %d", kind)
}

// header is the start of the file, byte for byte.
type header struct {
	Magic                  [len(magic)]byte
	Version, Flags         uint32
	Size                   uint64
	Nodes, Arcs, Connected uint64
	Volume, Uniform        float64
	Sections               [requiredCount]section
	Fingerprint, Checksum  uint64
	Optional               [sectionCount - requiredCount]section
}

type section struct{ Offset, Length, Checksum uint64 }

func padded(length uint64) uint64 { return (length + alignment - 1) &^ (alignment - 1) }

// copyHeader checks nothing. It returns how many bytes of the header the image has.
func copyHeader(image []byte) (h *header, size int) {
	h = new(header)
	copy(h.bytes(), image[:min(len(image), headerSizeV1)]) // The version decides how long the header is.
	return h, copy(h.bytes(), image)
}

func (h *header) bytes() []byte {
	all := unsafe.Slice((*byte)(unsafe.Pointer(h)), headerSize)
	if h.Version == 1 {
		return all[:headerSizeV1]
	}
	return all
}

// sections lists those that the header's version has, by kind.
func (h *header) sections() []section {
	if h.Version == 1 {
		return h.Sections[:]
	}
	return slices.Concat(h.Sections[:], h.Optional[:])
}

func (h *header) section(kind int) *section {
	if kind < requiredCount {
		return &h.Sections[kind]
	}
	return &h.Optional[kind-requiredCount]
}

func (h *header) checksum() uint64 {
	all := h.bytes()
	return xxhash.Sum64(slices.Concat(all[:unsafe.Offsetof(h.Checksum)], all[headerSizeV1:]))
}

// fingerprint leaves out the version, the metadata, the optional sections and the offsets, so it depends on the graph alone.
func (h *header) fingerprint() uint64 {
	input := bytes.Clone(h.bytes()[unsafe.Offsetof(h.Nodes):unsafe.Offsetof(h.Sections)])
	for _, s := range h.Sections[rows:] {
		input = binary.LittleEndian.AppendUint64(input, s.Checksum)
	}
	if h.Flags != 0 { // Without flags, it is that of version 1.
		input = binary.LittleEndian.AppendUint32(input, h.Flags)
	}
	return xxhash.Sum64(input)
}

func (h *header) directed() bool { return h.Flags&flagDirected != 0 }

// readHeader copies and checks the header at the start of image.
func readHeader(image []byte) (*header, error) {
	if err := checkByteOrder(); err != nil {
		return nil, err
	}
	h, size := copyHeader(image)
	switch known := min(size, len(magic)); {
	case string(h.Magic[:known]) != magic[:known]:
		return nil, fmt.Errorf("%w, or its first bytes were changed, as by a copy in text mode; %s", ErrMagic, remedy)
	case size >= int(unsafe.Offsetof(h.Flags)) && (h.Version < 1 || h.Version > version):
		return nil, fmt.Errorf("%w: it is version %d, not 1 to %d; update seedcut, or %s", ErrVersion, h.Version, version, remedy)
	case size < len(h.bytes()):
		return nil, truncated(size, uint64(len(h.bytes())))
	case h.Checksum != h.checksum():
		return nil, fmt.Errorf("%w, that of the header; %s", ErrChecksum, remedy)
	case h.Version > 1 && h.Flags&^knownFlags != 0:
		return nil, fmt.Errorf("%w: it has the unknown flags %#x; update seedcut, or %s", ErrVersion, h.Flags&^knownFlags, remedy)
	case !h.figuresArePossible():
		return nil, invalid("the header describes no possible graph")
	}
	return h, h.checkSections()
}

func (h *header) figuresArePossible() bool {
	return (h.Version > 1 || h.Flags == 0) && h.Size < 1<<62 && h.Fingerprint == h.fingerprint() &&
		h.Connected <= h.Nodes && h.Nodes <= csr.MaxNodes && h.arcsArePossible() &&
		0 < h.Volume && h.Volume <= math.MaxFloat64/4 && 0 <= h.Uniform && h.Uniform <= h.Volume
}

func (h *header) arcsArePossible() bool {
	if h.directed() {
		return 1 <= h.Connected && h.Arcs <= h.Nodes*h.Nodes && h.Connected <= 2*h.Arcs
	}
	return 2 <= h.Connected && h.Connected <= h.Arcs && h.Arcs < h.Nodes*h.Nodes && h.Arcs%2 == 0
}

// checkSections makes sure that the sections tile the file, so that a checksum covers every byte.
func (h *header) checkSections() error {
	end := uint64(len(h.bytes()))
	for kind, s := range h.sections() {
		if s.Offset != end || s.Length > h.Size || end+padded(s.Length) > h.Size || !h.lengthFits(kind, s.Length) {
			return invalid("the section of %s has the wrong place or size", sectionName(kind))
		}
		end += padded(s.Length)
	}
	if end != h.Size {
		return invalid("the sections do not fill the file")
	}
	return nil
}

func (h *header) lengthFits(kind int, length uint64) bool {
	if h.Uniform != 0 && (kind == weights || kind == tiers) {
		return length == 0
	}
	switch kind {
	case metadata:
		return length <= maxMetadata
	case rows:
		return length == (h.Nodes+1)*rowSize
	case heads:
		return length == h.Arcs*4
	case weights:
		return length == h.Arcs*4 || length == h.Arcs*8
	case tiers:
		return length == h.Nodes*tiersSize
	case componentOf:
		return length == h.Nodes*4
	case parts:
		return length > 0 && length <= h.Nodes*componentSize && length%componentSize == 0
	case labelEnds:
		return length == h.Nodes*8
	case labelTable:
		return length >= 2*h.Nodes*4 && length <= 4<<31 && bits.OnesCount64(length) == 1
	case similarities:
		return length == 0 || length == h.Arcs*4 && !h.directed()
	case arcLayers:
		return length == 0 || length == h.Arcs*4
	case layerList:
		return length <= maxMetadata && (length == 0) == (h.section(arcLayers).Length == 0)
	}
	return true
}
