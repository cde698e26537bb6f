package numpy

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/numbered"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// sparse is a matrix that scipy.sparse.save_npz wrote.
type sparse struct {
	source  *textio.Source
	size    [2]uint64 // rows and columns
	data    *array
	entries []entry
}

type entry struct {
	at    [2]uint32 // row and column
	value float64
}

func readSparse(in *intake.Input) error {
	m := sparse{source: in.Source}
	format, err := m.member("format")
	if err != nil {
		return err
	}
	readers := map[string]func() error{
		"csr": func() error { return m.readCompressed(0, 1) },
		"csc": func() error { return m.readCompressed(1, 0) },
		"coo": m.readCoordinates,
	}
	readEntries, ok := readers[format.text()]
	if !ok {
		return fmt.Errorf("the matrix is in SciPy's %.10q format, which is not read; save it with scipy.sparse.save_npz(file, matrix.tocsr())", format.text())
	}
	if err := m.readSize(); err != nil {
		return err
	}
	if m.data, err = m.numbers("data"); err != nil {
		return err
	}
	if err := readEntries(); err != nil {
		return err
	}
	return m.record(in)
}

// memberReader explains the errors of unpacking, and stops it when the source is cancelled.
type memberReader struct {
	r      io.Reader
	source *textio.Source
}

func (m memberReader) Read(p []byte) (int, error) {
	if err := m.source.Cancelled(); err != nil {
		return 0, err
	}
	n, err := m.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged("%v", err)
	}
	return n, err
}

func (m *sparse) member(name string) (*array, error) {
	file, err := m.source.SparseMatrix().Open(name + ".npy")
	if err != nil {
		return nil, damaged("%s: %v", name, err)
	}
	defer file.Close()
	a, err := readArray(memberReader{file, m.source})
	if err != nil {
		return nil, fmt.Errorf("%s.npy: %w", name, err)
	}
	return a, nil
}

func (m *sparse) numbers(name string) (*array, error) {
	a, err := m.member(name)
	if err == nil && a.isText() {
		return nil, damaged("%s holds text", name)
	}
	return a, err
}

// indices reads a member that must have count elements.
func (m *sparse) indices(name string, count int) (*array, error) {
	a, err := m.numbers(name)
	if err == nil && a.count != count {
		return nil, damaged("%s has %d numbers, not %d", name, a.count, count)
	}
	return a, err
}

func (m *sparse) readSize() error {
	shape, err := m.numbers("shape")
	if err != nil {
		return err
	}
	if shape.count != 2 {
		return errors.New("the sparse array does not have two dimensions; save an adjacency matrix")
	}
	for axis := range m.size {
		size, ok := shape.natural(axis)
		if !ok {
			return damaged("its shape holds %v", shape.value(axis))
		}
		if size > csr.MaxNodes {
			return fault.Errorf(fault.ErrLimit, "the matrix declares more than %d nodes, which is the limit; give the edges alone as an edge list", csr.MaxNodes)
		}
		m.size[axis] = size
	}
	return nil
}

// setIndex puts an entry at the row or column that element i of a names.
func (m *sparse) setIndex(e *entry, axis int, a *array, i int) error {
	index, ok := a.natural(i)
	if !ok || index >= m.size[axis] {
		return damaged("the index %v lies outside a matrix of %d by %d", a.value(i), m.size[0], m.size[1])
	}
	e.at[axis] = uint32(index)
	return nil
}

// readCompressed reads CSR, whose major axis is that of the rows, or CSC.
func (m *sparse) readCompressed(major, minor int) error {
	starts, err := m.indices("indptr", int(m.size[major])+1)
	if err != nil {
		return err
	}
	indices, err := m.indices("indices", m.data.count)
	if err != nil {
		return err
	}
	if starts.value(0) != 0 {
		return damaged("indptr does not start at 0")
	}
	m.entries = make([]entry, 0, m.data.count)
	for line := range int(m.size[major]) {
		end, ok := starts.natural(line + 1)
		if !ok || end < uint64(len(m.entries)) || end > uint64(m.data.count) {
			return damaged("indptr is out of order or points past the data")
		}
		for i := len(m.entries); i < int(end); i++ {
			if err := cancelled(m.source, i); err != nil {
				return err
			}
			e := entry{value: m.data.value(i)}
			e.at[major] = uint32(line)
			if err := m.setIndex(&e, minor, indices, i); err != nil {
				return err
			}
			m.entries = append(m.entries, e)
		}
	}
	return nil
}

func (m *sparse) readCoordinates() error {
	m.entries = make([]entry, m.data.count)
	for i := range m.entries {
		m.entries[i].value = m.data.value(i)
	}
	for axis, name := range []string{"row", "col"} {
		indices, err := m.indices(name, m.data.count)
		if err != nil {
			return err
		}
		for i := range m.entries {
			if err := cancelled(m.source, i); err != nil {
				return err
			}
			if err := m.setIndex(&m.entries[i], axis, indices, i); err != nil {
				return err
			}
		}
	}
	return nil
}

// record adds up the entries of each cell, since to SciPy their sum is its value.
func (m *sparse) record(in *intake.Input) error {
	firstColumn, err := numbered.AddMatrixNodes(in, m.size[0], m.size[1], uint64(len(m.entries)))
	if err != nil {
		return err
	}
	slices.SortFunc(m.entries, func(a, b entry) int {
		if a.at[0] != b.at[0] {
			return cmp.Compare(a.at[0], b.at[0])
		}
		return cmp.Compare(a.at[1], b.at[1])
	})
	record := newRecorder(in)
	sum := 0.0
	for i, e := range m.entries {
		if err := cancelled(m.source, i); err != nil {
			return err
		}
		sum += e.value
		if i+1 < len(m.entries) && m.entries[i+1].at == e.at {
			continue
		}
		row, column := e.at[0], e.at[1]
		if err := record.edge(row, firstColumn+column, sum, m.data.kind, int(row), int(column)); err != nil {
			return err
		}
		sum = 0
	}
	return nil
}
