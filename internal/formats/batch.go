package formats

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/internal/cell"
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
}

func (b *batch) parse(block textio.Block) error {
	b.records, b.labels, b.tally = b.records[:0], b.labels[:0], tally{}
	plainColumns := b.source == 0 && b.target == 1 && (b.weight == 2 || b.weight < 0)
	for data, line := block.Data, block.Line; len(data) > 0; line++ {
		if plainColumns && line > b.headerLine {
			if size := b.parsePlain(data, line); size > 0 {
				data = data[size:]
				continue
			}
		}
		size := bytes.IndexByte(data, '\n')
		if err := b.parseLine(data[:size], line); err != nil {
			return &textio.LineError{Line: line, Err: err}
		}
		data = data[size+1:]
	}
	b.tally.records = int64(len(b.records))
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
	default:
		return 0
	}
	b.records = append(b.records, record{u: end(u), v: end(v), weight: weight})
	return at + 1
}

func (b *batch) parseLine(text []byte, line int) error {
	if textio.IsComment(text) {
		if line > b.headerLine && b.hidesEdge(textio.Trim(text)) {
			b.tally.hiddenEdges.See(line)
		}
		return nil
	}
	if line == b.headerLine || textio.IsBlank(text) {
		return nil
	}
	cells, err := b.split(text)
	if err != nil || len(cells) == 0 {
		return err
	}
	if slices.EqualFunc(cells, b.header, func(c []byte, name string) bool { return string(c) == name }) {
		b.tally.reheaded.See(line)
		return nil
	}
	if err := b.checkShape(cells, text); err != nil {
		return err
	}
	r := record{u: b.end(cells[b.source]), v: b.end(cells[b.target]), weight: 1}
	if !b.hasWeight(cells) {
		b.tally.noWeight.See(line)
	} else if weight, fault := intake.ParseWeight(cells[b.weight]); fault == "" {
		r.weight = weight
	} else if !b.opts.Unweighted {
		if !b.opts.SkipBadWeights {
			return fmt.Errorf("weight %s %s; mend it, ignore all weights with --unweighted, or drop such lines with --skip-bad-weights",
				intake.Excerpt(cells[b.weight]), fault)
		}
		b.tally.badWeight.See(line)
		r.skip = true
	}
	b.records = append(b.records, r)
	return nil
}

func (b *batch) split(text []byte) ([][]byte, error) {
	cells, err := b.splitter.Split(text, b.sep)
	if b.sep == textio.Spaces && len(cells) > len(b.header) {
		cells = dropRemark(cells)
	}
	return cells, err
}

func (b *batch) hasWeight(cells [][]byte) bool {
	return b.weight >= 0 && b.weight < len(cells) && len(cells[b.weight]) > 0
}

func (b *batch) checkShape(cells [][]byte, text []byte) error {
	switch {
	case len(cells) <= max(b.source, b.target) || len(cells[b.source]) == 0 || len(cells[b.target]) == 0:
		return fmt.Errorf("%s lacks a node (an edge needs two, in columns %d and %d, with a %s between columns); mend it, or put # before it if it is not an edge",
			intake.Excerpt(text), b.source+1, b.target+1, b.sep)
	case len(cells) > b.width:
		return fmt.Errorf("%s has %d cells, and at most %d were expected; quote a label that holds a %s, or start the file with a header that names every column, source and target among them",
			intake.Excerpt(text), len(cells), b.width, b.sep)
	}
	return nil
}

// hidesEdge reports whether a comment could be an edge from a label like #tag.
func (b *batch) hidesEdge(comment []byte) bool {
	if len(comment) < 2 || bytes.IndexByte([]byte(" \t#%"), comment[1]) >= 0 {
		return false
	}
	cells, err := b.split(comment)
	return err == nil && len(cells) >= 2 && len(cells) <= b.width &&
		(!b.hasWeight(cells) || intake.IsNumber(string(cells[b.weight])))
}

func (b *batch) end(label []byte) end {
	if value, size := intake.LeadingInteger(label); size == len(label) {
		return end(value)
	}
	if label[0] == '\'' && b.sep != textio.Spaces {
		label = label[len(label)-len(cell.Unguard(string(label))):]
	}
	b.labels = append(b.labels, label...)
	return textEnd | end(len(label))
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
