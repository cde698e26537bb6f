// Package parquet reads a table of edges from a Parquet file, or from a folder of them as Spark writes it.
package parquet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go/format"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Name is the value of --input-format.
const Name = "parquet"

// Limits on input, far above real use. docs/formats.md states them.
const (
	maxColumns    = 16384
	maxFooter     = 256 << 20
	maxPage       = 256 << 20
	maxPageValues = 1 << 26
)

// maxDecodedPage has room for the most values of the widest number.
const maxDecodedPage = 8 * maxPageValues

// maxSampleCell is how much of a cell the choice of columns sees.
const maxSampleCell = 256

// tables calls visit with each file of the input in turn, until that fails.
type tables func(visit func(*file) error) error

// tablesOf returns the parts of the folder if one is named, or else the one file that src holds.
func tablesOf(src *textio.Source, folder string, note func(wording.Text)) (tables, error) {
	if folder != "" {
		return tablesIn(folder, note)
	}
	content, err := src.Parquet()
	if err != nil {
		return nil, err
	}
	f, err := open(content)
	return func(visit func(*file) error) error { return visit(f) }, err
}

// Read feeds the edges to the input's builder, from the parts of the folder if one is named, or else from its source.
func Read(ctx context.Context, in *intake.Input, folder string) error {
	each, err := tablesOf(in.Source, folder, in.Note)
	if err != nil {
		return err
	}
	return readTables(ctx, in, each)
}

func readTables(ctx context.Context, in *intake.Input, each tables) error {
	if err := in.Options.Check(); err != nil {
		return err
	}
	for _, flag := range in.Options.Given() {
		if flag == intake.SkipRows {
			return flag.Option().Errorf("--skip-rows passes over lines of text above a table, and Parquet has none; leave it out")
		}
		if flag != intake.SkipMissingEnds && !slices.Contains(table.ColumnFlags, flag) {
			return flag.Option().Errorf("%s does not apply to Parquet; leave it out", flag)
		}
	}
	in.Result.Format = "Parquet"
	head := sample{opts: in.Options}
	if err := each(func(f *file) error { return head.add(ctx, f) }); err != nil && !errors.Is(err, errSampled) {
		return err
	}
	if len(head.rows) == 0 {
		return fault.Errorf(fault.ErrNoEdges, "the Parquet table has no rows; check that this is the right file")
	}
	if err := head.readAll(ctx, in, each); err != nil {
		return err
	}
	in.Finish()
	return nil
}

// readAll reads the table as the matrix or the list of edges that the sample shows it to be.
func (s *sample) readAll(ctx context.Context, in *intake.Input, each tables) error {
	matrix, err := s.asMatrix(in)
	if err != nil {
		return err
	}
	if matrix != nil {
		in.Result.Format = "Parquet matrix"
		if err := each(func(f *file) error { return s.readMatrixRows(ctx, f, matrix) }); err != nil {
			return err
		}
		return matrix.Finish()
	}
	chosen, err := s.choose(in)
	if err != nil {
		return cmp.Or(s.refuseOblong(*in), err)
	}
	edges := edgeReader{in: in, names: s.names, chosen: chosen}
	if err := each(func(f *file) error { return edges.read(ctx, f) }); err != nil {
		return err
	}
	in.NoteAny(edges.absent, "row", "In %s, NA was read as a node's label; if it stands for a missing value, give --skip-missing-ends.")
	return nil
}

var errSampled = errors.New("the sample is full")

// sample is the first rows of a table, as text.
type sample struct {
	opts    intake.Options
	columns []*column // of the first part
	names   []string
	rows    [][]string
}

// add reads one column at a time, so that a wide table needs no more than one page of memory.
func (s *sample) add(ctx context.Context, f *file) error {
	if f.rows == 0 {
		return nil
	}
	if s.names == nil {
		s.names = f.names()
		if f.rowNumbers != nil && (isAsked(s.opts, rowNumbers, len(s.names)) || f.mayBeNumberedMatrix(s.opts)) {
			s.names = append(s.names, rowNumbers)
		}
	}
	columns, err := f.columnsNamed(s.names)
	if err != nil {
		return err
	}
	first := len(s.rows)
	if first == 0 {
		s.columns = columns
	}
	for range min(f.rows, int64(table.SampleRows-first)) {
		s.rows = append(s.rows, make([]string, len(columns)))
	}
	for i, c := range columns {
		if err := sampleColumn(ctx, f.cursor(c), s.rows[first:], i); err != nil {
			return err
		}
	}
	if len(s.rows) == table.SampleRows {
		return errSampled
	}
	return nil
}

func sampleColumn(ctx context.Context, c *cursor, rows [][]string, position int) error {
	var text []byte
	for _, row := range rows {
		if err := c.fill(ctx); err != nil {
			return err
		}
		text = c.appendText(text[:0], c.take(1)[0])
		row[position] = strings.ToValidUTF8(string(text[:min(len(text), maxSampleCell)]), "\uFFFD")
	}
	return nil
}

// errDamaged is a fault in the file's structure.
func errDamaged(cause any) error {
	return fmt.Errorf("the Parquet data is damaged or cut short (%.200s); fetch or write the file again", fmt.Sprint(cause))
}

// refusalError is an error about a file that is sound.
type refusalError string

func (e refusalError) Error() string { return string(e) }

// guarded runs a call that decodes, and takes a failure for damage. The library may panic on a damaged file.
func guarded(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = errDamaged(cause)
		}
	}()
	err = call()
	if _, refused := errors.AsType[refusalError](err); err == nil || refused || errors.Is(err, fault.ErrLimit) {
		return err
	}
	return errDamaged(err)
}

// constant returns a column that has the same text in every row.
func constant(name, text string) *column {
	return &column{name: name, fixed: value{bytes: []byte(text), kind: format.ByteArray, present: true}, appendValue: appendBytes}
}
