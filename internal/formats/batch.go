package formats

import (
	"bytes"
	"slices"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/intake"
	"github.com/seedcut/seedcut/internal/textio"
)

// end is one end of an edge: the value of a label that is a plain integer, or
// textEnd with the length of the next label in batch.labels.
type end uint64

const textEnd end = 1 << 63

type record struct {
	u, v   end
	weight float64
	skip   bool // the nodes exist, but the edge does not
}

// batch is one block of an edge list, parsed. Batches share only the layout,
// which they do not change, and a reused batch does not allocate.
type batch struct {
	*layout
	opts     intake.Options
	splitter textio.Splitter
	records  []record
	labels   []byte
	tally    tally
	quoted   bool // whether a row of the block may span lines
	number   [numberRoom]byte
}

func (b *batch) parse(block textio.Block) error {
	b.records, b.labels, b.tally = b.records[:0], b.labels[:0], tally{}
	plainColumns := b.source == 0 && b.target == 1 && (b.weight == 2 || b.weight < 0) && !b.twoSided && b.opts.Decimal != intake.Comma
	b.quoted = b.sep != textio.Spaces && bytes.IndexByte(block.Data, '"') >= 0
	above := max(b.headerLine, b.firstLine-1)
	for data, line := block.Data, block.Line; len(data) > 0; line++ {
		if plainColumns && line > above {
			if size := b.parsePlain(data, line); size > 0 {
				data = data[size:]
				continue
			}
		}
		size, breaks := bytes.IndexByte(data, '\n'), 0
		if line < b.firstLine {
			data = data[size+1:]
			continue
		}
		if b.quoted {
			size, breaks = cutRow(data, b.sep)
		}
		if err := b.parseLine(data[:size], line); err != nil {
			return &textio.LineError{Line: line, Err: err}
		}
		data, line = data[size+1:], line+breaks
	}
	b.tally.records += int64(len(b.records))
	return nil
}

// parsePlain is the fast path, for a line of two integers and perhaps a short
// decimal. It returns the bytes taken from data, or 0 for any other line.
func (b *batch) parsePlain(data []byte, line int) int {
	sep := byte(b.sep)
	u, at := intake.LeadingInteger(data)
	if at == 0 || data[at] != sep {
		return 0
	}
	v, size := intake.LeadingInteger(data[at+1:])
	if size == 0 {
		return 0
	}
	at += 1 + size
	weight := 1.0
	switch {
	case data[at] == '\n':
		b.tally.noWeight.See(line)
	case data[at] == sep && b.weight == 2:
		weight, size = intake.LeadingDecimal(data[at+1:])
		if at += 1 + size; size == 0 || data[at] != '\n' {
			return 0
		}
		// One plain decimal point settles the mark, so the rest need no look.
		if b.tally.decimals.point.Count == 0 && size > 1 && slices.Contains(data[at-size:at], '.') {
			b.tally.decimals.see(data[at-size:at], '.', line)
		}
	default:
		return 0
	}
	b.records = append(b.records, record{u: end(u), v: end(v), weight: weight})
	return at + 1
}

func (b *batch) feed(builder *csr.Builder) {
	labels := b.labels
	node := func(e end) uint32 {
		if e < textEnd {
			return builder.Number(uint64(e))
		}
		label := labels[:e-textEnd]
		labels = labels[len(label):]
		return builder.Node(label)
	}
	const stride = 16
	var numbers [2 * stride]uint32
	for i, r := range b.records {
		if i%stride == 0 && i+2*stride <= len(b.records) {
			for k, later := range b.records[i+stride : i+2*stride] {
				numbers[2*k], numbers[2*k+1] = uint32(later.u), uint32(later.v)
			}
			builder.ExpectNumbers(numbers[:])
		}
		if u, v := node(r.u), node(r.v); !r.skip {
			builder.Edge(u, v, r.weight)
		}
	}
}
