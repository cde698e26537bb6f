package index

import (
	"context"
	"io"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/parallel"
)

// chunkSize is the size of a write. Large, aligned writes let the page cache hold the file in large pieces, which
// makes for fewer faults once it is mapped.
const chunkSize = 8 << 20

// Write writes g and its metadata as an index. A graph that came from an index is verified first, since fresh
// checksums would hide its damage.
func Write(ctx context.Context, w io.Writer, g *csr.Graph, meta []byte, withSimilarities bool) (err error) {
	watcher := fault.Watch(g.FromIndex())
	defer fault.Catch(&err, watcher)
	switch {
	case len(g.Heads) == 0:
		return fault.Errorf(fault.ErrNoEdges, "the graph has no edges; an index needs at least one")
	case len(meta) > maxMetadata:
		return fault.Errorf(fault.ErrLimit, "the notes on the graph take more than %d MiB; leave some out", maxMetadata>>20)
	case g.Index != nil:
		if err := Verify(ctx, g); err != nil {
			return err
		}
	}
	sections := contents(g, meta)
	if withSimilarities && !g.Directed {
		all, err := g.AllSimilarities(ctx)
		if err != nil {
			return err
		}
		sections[similarities] = asBytes(all)
	}
	if sections[arcLayers], sections[layerList], err = layerSections(g.Layers); err != nil {
		return err
	}
	h, err := describe(ctx, g, sections)
	if err != nil {
		return err
	}
	pieces := [][]byte{h.bytes()}
	for _, data := range sections {
		pieces = append(pieces, data, padding(data))
	}
	return writeChunks(ctx, watcher.Writer(w), pieces, make([]byte, 0, min(h.Size, chunkSize)))
}

// writeChunks copies everything through chunk: the system cannot write from a mapping whose file has shrunk, and
// would blame the output.
func writeChunks(ctx context.Context, w io.Writer, pieces [][]byte, chunk []byte) error {
	for _, piece := range pieces {
		for len(piece) > 0 {
			if len(chunk) == cap(chunk) {
				if _, err := w.Write(chunk); err != nil {
					return err
				}
				chunk = chunk[:0]
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			n := min(len(piece), cap(chunk)-len(chunk))
			chunk, piece = append(chunk, piece[:n]...), piece[n:]
		}
	}
	_, err := w.Write(chunk)
	return err
}

func padding(data []byte) []byte { return make([]byte, -len(data)&(alignment-1)) }

// describe returns the header for the sections of g.
func describe(ctx context.Context, g *csr.Graph, sections [sectionCount][]byte) (*header, error) {
	if err := checkByteOrder(); err != nil {
		return nil, err
	}
	h := &header{
		Magic: [len(magic)]byte([]byte(magic)), Version: version, Size: headerSize,
		Nodes: uint64(g.NumNodes()), Arcs: uint64(len(g.Heads)), Connected: uint64(g.Connected), Volume: g.Volume, Uniform: g.Uniform,
	}
	if g.Directed {
		h.Flags = flagDirected
	}
	sums, err := checksums(ctx, sections)
	if err != nil {
		return nil, err
	}
	for kind, data := range sections {
		*h.section(kind) = section{h.Size, uint64(len(data)), sums[kind]}
		h.Size += padded(uint64(len(data)))
	}
	h.Fingerprint = h.fingerprint()
	h.Checksum = h.checksum()
	return h, nil
}

// checksums hashes each section, padded with zeros.
func checksums(ctx context.Context, sections [sectionCount][]byte) (sums [sectionCount]uint64, err error) {
	err = parallel.Ranges(ctx, sectionCount, 1, func(kind, _ int) {
		digest := xxhash.New() // Its Write never fails.
		for chunk := range slices.Chunk(sections[kind], chunkSize) {
			if ctx.Err() != nil {
				return
			}
			_, _ = digest.Write(chunk)
		}
		_, _ = digest.Write(padding(sections[kind]))
		sums[kind] = digest.Sum64()
	})
	return sums, err
}

// Fingerprint identifies the nodes, labels, edges and weights of g, the same from text as from its index. For an index
// it reads only the header.
func Fingerprint(ctx context.Context, g *csr.Graph) (_ uint64, err error) {
	defer fault.Catch(&err, fault.Watch(g.FromIndex()))
	var h *header
	if g.Index != nil {
		h, err = readHeader(g.Index)
	} else {
		h, err = describe(ctx, g, contents(g, nil))
	}
	if err != nil {
		return 0, err
	}
	return h.Fingerprint, nil
}
