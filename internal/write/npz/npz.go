// Package npz writes a sparse matrix row by row, in bounded memory, as scipy.sparse.load_npz reads it.
//
// The file is a zip of NumPy arrays. Each array states its length before its values, and they follow one another, so
// the three that grow wait in temporary files until the last row.
package npz

import (
	"archive/zip"
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
)

// Writer gathers a matrix in compressed sparse rows.
type Writer struct {
	columns               int
	data, indices, indptr spool
	sorted                []entry
}

type entry struct {
	column uint32
	value  float64
}

// NewWriter starts a matrix with no rows, whose temporary files are in the folder. The caller must call Discard.
func NewWriter(folder string, columns int) (*Writer, error) {
	w := &Writer{columns: columns}
	w.data.kind, w.indices.kind, w.indptr.kind = "<f8", "<i4", "<i8"
	if columns > math.MaxInt32 {
		w.indices.kind = "<i8"
	}
	for _, s := range w.spools() {
		if err := s.open(folder); err != nil {
			w.Discard()
			return nil, err
		}
	}
	return w, w.indptr.put(0)
}

func (w *Writer) spools() []*spool { return []*spool{&w.data, &w.indices, &w.indptr} }

// Rows returns the number of rows so far.
func (w *Writer) Rows() int64 { return w.indptr.length - 1 }

// AddRow adds a row that has the values in the columns, which must differ and may be in any order.
func (w *Writer) AddRow(columns []uint32, values []float64) error {
	w.sorted = w.sorted[:0]
	for i, column := range columns {
		w.sorted = append(w.sorted, entry{column, values[i]})
	}
	slices.SortFunc(w.sorted, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
	for _, e := range w.sorted {
		if err := cmp.Or(w.indices.put(uint64(e.column)), w.data.put(math.Float64bits(e.value))); err != nil {
			return err
		}
	}
	return w.indptr.put(uint64(w.data.length))
}

// Finish writes the file.
func (w *Writer) Finish(ctx context.Context, to io.Writer) error {
	archive := zip.NewWriter(to)
	shape := binary.LittleEndian.AppendUint64(nil, uint64(w.Rows()))
	shape = binary.LittleEndian.AppendUint64(shape, uint64(w.columns))
	arrays := []array{
		{"format", "|S3", "()", strings.NewReader("csr")},
		{"shape", "<i8", "(2,)", strings.NewReader(string(shape))},
		{"_is_array", "|b1", "()", strings.NewReader("\x01")}, // SciPy then makes a csr_array, not its older csr_matrix.
	}
	for i, name := range []string{"data", "indices", "indptr"} {
		s := w.spools()[i]
		if err := s.rewind(); err != nil {
			return err
		}
		a := array{name, s.kind, fmt.Sprintf("(%d,)", s.length), s.file}
		if s == &w.indptr && w.data.length <= math.MaxInt32 { // With either array wide, SciPy widens both, which scikit-learn refuses.
			a.kind, a.values = "<i4", &narrowing{wide: bufio.NewReader(s.file)}
		}
		arrays = append(arrays, a)
	}
	for _, a := range arrays {
		if err := a.addTo(ctx, archive); err != nil {
			return err
		}
	}
	return archive.Close()
}

// Discard removes the temporary files.
func (w *Writer) Discard() {
	for _, s := range w.spools() {
		s.discard()
	}
}

// array is a member of the archive. Its kind and shape are spelled as in NumPy.
type array struct {
	name, kind, shape string
	values            io.Reader
}

// addTo does not compress: the digits of scores hardly shrink.
func (a array) addTo(ctx context.Context, archive *zip.Writer) error {
	member, err := archive.CreateHeader(&zip.FileHeader{Name: a.name + ".npy", Method: zip.Store})
	if err != nil {
		return err
	}
	if _, err := member.Write(a.header()); err != nil {
		return err
	}
	const stretch = 16 << 20
	for err == nil {
		_, err = io.CopyN(member, a.values, stretch)
		err = cmp.Or(ctx.Err(), err)
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// header is that of version 1.0 of the .npy format.
func (a array) header() []byte {
	const magic, lengthSize, alignment = "\x93NUMPY\x01\x00", 2, 64
	text := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': %s, }", a.kind, a.shape)
	used := len(magic) + lengthSize + len(text) + len("\n")
	text += strings.Repeat(" ", (alignment-used%alignment)%alignment) + "\n"
	return append(binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(text))), text...)
}

// narrowing reads little-endian integers of 64 bits as ones of 32.
type narrowing struct {
	wide   io.Reader
	value  [8]byte
	unread []byte
}

func (r *narrowing) Read(p []byte) (n int, err error) {
	for n < len(p) {
		if len(r.unread) == 0 {
			if _, err := io.ReadFull(r.wide, r.value[:]); err != nil {
				return n, err
			}
			r.unread = r.value[:4]
		}
		copied := copy(p[n:], r.unread)
		r.unread = r.unread[copied:]
		n += copied
	}
	return n, nil
}

// A spool is the values of an array, in a temporary file.
type spool struct {
	kind   string
	length int64
	file   *os.File
	buffer *bufio.Writer
	named  bool // the file could not be removed while open, as on Windows
}

// open removes the file's name at once, so that not even a kill leaves it behind.
func (s *spool) open(folder string) (err error) {
	if s.file, err = os.CreateTemp(folder, ".seedcut-*.tmp"); err != nil {
		return err
	}
	s.named = os.Remove(s.file.Name()) != nil
	s.buffer = bufio.NewWriterSize(s.file, 64<<10)
	return nil
}

func (s *spool) put(bits uint64) error {
	bytes := binary.LittleEndian.AppendUint64(s.buffer.AvailableBuffer(), bits)
	if s.kind == "<i4" {
		bytes = bytes[:4]
	}
	s.length++
	_, err := s.buffer.Write(bytes)
	return err
}

func (s *spool) rewind() error {
	if err := s.buffer.Flush(); err != nil {
		return err
	}
	_, err := s.file.Seek(0, io.SeekStart)
	return err
}

func (s *spool) discard() {
	if s.file == nil {
		return
	}
	_ = s.file.Close()
	if s.named {
		_ = os.Remove(s.file.Name())
	}
}
