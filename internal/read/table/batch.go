package table

import (
	"bytes"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
)

// end is one end of an edge: the value of a label that is a plain integer, or
// textEnd with the length of the next label in batch.labels.
type end uint64

const textEnd end = 1 << 63

type record struct {
	u, v   end
	weight float64
	skip   bool // the nodes exist, but the edge does not
	// direction is what the row says, if there is a DirectionColumn.
	direction intake.Direction
}

// batch is one block of an edge list, parsed. Batches share only the layout,
// which they do not change, and a reused batch does not allocate.
type batch struct {
	*layout
	splitter textio.Splitter
	records  []record
	labels   []byte
	// layers holds the name of each record's layer, if a column gives it, and layerEnds where each starts and ends.
	layers    []byte
	layerEnds []int
	tally     tally
	quoted    bool // whether a row of the block may span lines
	number    [numberRoom]byte
}

func (b *batch) parse(block textio.Block) error {
	b.records, b.labels, b.tally = b.records[:0], b.labels[:0], tally{}
	b.layers, b.layerEnds = b.layers[:0], append(b.layerEnds[:0], 0)
	plainColumns := b.source == 0 && b.target == 1 && (b.weight == 2 || b.weight < 0) &&
		b.sides[0] == "" && !b.terminated && b.opts.Decimal != intake.Comma && b.sep != textio.DoubleColon && !b.hasRoles()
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

// parsePlain is the fast path, for a line of two integers or plain words and perhaps a short
// decimal. It returns the bytes taken from data, or 0 for any other line.
func (b *batch) parsePlain(data []byte, line int) int {
	sep := byte(b.sep)
	u, at := intake.LeadingInteger(data)
	if at == 0 || data[at] != sep {
		return b.parseWords(data, line)
	}
	v, size := intake.LeadingInteger(data[at+1:])
	if size == 0 {
		return 0
	}
	return b.finishPlain(data, at+1+size, end(u), end(v), line)
}

func (b *batch) parseWords(data []byte, line int) int {
	if b.header != nil || b.numberEnds || b.weightKey != "" {
		return 0
	}
	first := leadingWord(data, byte(b.sep))
	if first == 0 || data[first] != byte(b.sep) {
		return 0
	}
	second := leadingWord(data[first+1:], byte(b.sep))
	if second == 0 || isMissingWord(data[:first]) || isMissingWord(data[first+1:][:second]) {
		return 0
	}
	size := b.finishPlain(data, first+1+second, textEnd|end(first), textEnd|end(second), line)
	if size > 0 {
		b.labels = append(append(b.labels, data[:first]...), data[first+1:][:second]...)
	}
	return size
}

// leadingWord returns the length of a label that needs no care: ASCII with no white space, starting like a name.
func leadingWord(data []byte, sep byte) (size int) {
	if data[0] < 'A' {
		return 0
	}
	for data[size] > ' ' && data[size] <= '~' && data[size] != sep {
		size++
	}
	if size > intake.MaxLabel {
		return 0
	}
	return size
}

// isMissingWord spares nearly all that [leadingWord] takes a call of [intake.IsMissingEnd].
func isMissingWord(word []byte) bool {
	return len(word) <= len("null") && (word[0]|0x20 == 'n' || word[0] == '\\') && intake.IsMissingEnd(word)
}

// finishPlain reads what follows the labels, which end at data[at].
func (b *batch) finishPlain(data []byte, at int, u, v end, line int) int {
	sep := byte(b.sep)
	weight := 1.0
	switch {
	case data[at] == '\n':
		b.tally.noWeight.See(line)
	case data[at] == sep && b.weight == 2:
		var size int
		weight, size = intake.LeadingDecimal(data[at+1:])
		if size == 0 || data[at+1+size] != '\n' {
			if weight, size = longWeight(data[at+1:]); size == 0 || b.tally.decimals.point.Count == 0 {
				return 0
			}
		}
		at += 1 + size
		// One plain decimal point settles the mark, so the rest need no look. Nor does a number too large to hold one.
		if b.tally.decimals.point.Count == 0 && weight < math.Pow10(size-1) && slices.Contains(data[at-size:at], '.') {
			b.tally.decimals.see(data[at-size:at], '.', line)
		}
	default:
		return 0
	}
	b.records = append(b.records, record{u: u, v: v, weight: weight})
	return at + 1
}

// longWeight reads a sound weight in any notation that fills the rest of the line. The size is 0 if there is none.
func longWeight(data []byte) (weight float64, size int) {
	for data[size]-'0' <= 9 || data[size] == '.' || data[size] == 'e' || data[size] == '-' {
		size++
	}
	if size == 0 || data[size] != '\n' {
		return 0, 0
	}
	weight, fault := intake.ParseWeight(data[:size])
	if fault != "" {
		return 0, 0
	}
	return weight, size
}

func (b *batch) feed(in *intake.Input) {
	builder, labels := in.Builder, b.labels
	node := func(e end) uint32 {
		if e < textEnd {
			return builder.Number(uint64(e))
		}
		label := labels[:e-textEnd]
		labels = labels[len(label):]
		return builder.Node(label)
	}
	layered := len(b.layers) > 0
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
			if b.direction != nil {
				in.SetDirection(r.direction)
			}
			if layered {
				builder.SetLayer(b.layers[b.layerEnds[i]:b.layerEnds[i+1]])
			}
			builder.Edge(u, v, r.weight)
		}
	}
}
