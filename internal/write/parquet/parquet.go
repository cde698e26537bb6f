// Package parquet writes rows as a Parquet file, in bounded memory.
package parquet

import (
	"encoding/binary"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

const magic = "PAR1"

// A row group is held in memory until it has this many rows or bytes of values. The first groups are smaller, so that
// a pipe soon gets something, and its closing is soon noticed.
const (
	groupRows  = 1 << 20
	groupBytes = 64 << 20

	firstGroupBytes = 64 << 10
	groupGrowth     = 4
)

// Kind is the type of a single value.
type Kind uint8

// The kinds of value.
const (
	Text Kind = iota
	Integer
	Unsigned
	Real
	Boolean
)

// Type is that of a column, any cell of which may be null.
type Type struct {
	Kind Kind
	// Depth is 1 for a list, and 2 for a list of lists.
	Depth int
}

// Column is one column of a file.
type Column struct {
	Name string
	Type Type
}

// Writer writes one file, which is whole only after Close.
type Writer struct {
	out     io.Writer
	written int64
	footer  format.FileMetaData
	packer  packer
	err     error // the first, after which nothing is written

	// The open row group.
	chunks []chunk
	rows   int64
	held   int // bytes
	limit  int // of held
}

// NewWriter returns a Writer of the given columns, whose names must differ.
func NewWriter(out io.Writer, columns []Column) *Writer {
	w := &Writer{out: out, limit: firstGroupBytes, footer: format.FileMetaData{Version: 1, CreatedBy: "seedcut", Schema: schema(columns)}}
	for _, c := range columns {
		w.chunks = append(w.chunks, chunk{Column: c})
	}
	// Snappy's bytes would depend on the processor.
	w.packer.zstd, w.err = zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1))
	return w
}

// Write writes the row and empties it.
func (w *Writer) Write(r *Row) error {
	entries, cells := r.entries, r.cells
	r.entries, r.cells = r.entries[:0], 0
	if w.err == nil && cells != len(w.chunks) {
		w.err = fmt.Errorf("a row has %d cells for %d columns", cells, len(w.chunks))
	}
	if w.err != nil {
		return w.err
	}
	const fixedSize = 8
	for i := range entries {
		e := &entries[i]
		c := &w.chunks[e.column]
		if e.repetition == 0 && c.page.size() >= pageBytes { // A page starts with a row.
			w.endPage(c)
		}
		c.page.add(c.Type, e)
		w.held += fixedSize + len(e.text)
	}
	w.rows++
	if w.rows == groupRows || w.held >= w.limit {
		w.endGroup()
	}
	return w.err
}

// Close writes the footer.
func (w *Writer) Close() error {
	if w.rows > 0 {
		w.endGroup()
	}
	if w.err != nil {
		return w.err
	}
	footer, err := thrift.Marshal(new(thrift.CompactProtocol), &w.footer)
	if err != nil {
		return err
	}
	footer = binary.LittleEndian.AppendUint32(footer, uint32(len(footer)))
	w.put(append(footer, magic...))
	return w.err
}

func (w *Writer) endPage(c *chunk) {
	if w.err == nil {
		w.err = c.endPage(&w.packer)
	}
}

func (w *Writer) endGroup() {
	group := format.RowGroup{NumRows: w.rows, Ordinal: int16(len(w.footer.RowGroups))}
	for i := range w.chunks {
		c := &w.chunks[i]
		w.endPage(c)
		offset := w.put(c.packed)
		group.Columns = append(group.Columns, format.ColumnChunk{MetaData: c.describe(offset)})
		group.TotalByteSize += c.unpackedSize
		*c = chunk{Column: c.Column, page: c.page, packed: c.packed[:0]}
	}
	w.footer.RowGroups = append(w.footer.RowGroups, group)
	w.footer.NumRows += w.rows
	w.rows, w.held = 0, 0
	w.limit = min(w.limit*groupGrowth, groupBytes)
}

// put writes data and returns its place in the file.
func (w *Writer) put(data []byte) (offset int64) {
	if w.err == nil && w.written == 0 {
		_, w.err = io.WriteString(w.out, magic)
		w.written = int64(len(magic))
	}
	if w.err == nil {
		_, w.err = w.out.Write(data)
	}
	offset = w.written
	w.written += int64(len(data))
	return offset
}
