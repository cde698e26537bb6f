package parquet

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/seedcut/seedcut/internal/sys/fault"
)

// shownNames is how many columns an error lists.
const shownNames = 20

const errEncrypted = refusalError("the Parquet file is encrypted; write it again with no key")

// file is an open Parquet file.
type file struct {
	content *io.SectionReader
	footer  format.FileMetaData
	rows    int64
	columns []*column
	// rowNumbers is an unnamed index of signed integers, or nil. Parts of one table may differ in having it.
	rowNumbers *column
}

func open(content *io.SectionReader) (*file, error) {
	footer, err := readFooter(content)
	if err != nil {
		return nil, err
	}
	f := &file{content: content}
	err = guarded(func() error {
		if err := decodeThrift(new(thrift.CompactProtocol).NewReaderFromBytes(footer), &f.footer); err != nil {
			return err
		}
		return f.describe()
	})
	return f, err
}

func readFooter(content *io.SectionReader) ([]byte, error) {
	var tail [8]byte
	end := max(0, content.Size()-int64(len(tail)))
	if _, err := content.ReadAt(tail[:], end); err != nil {
		return nil, errDamaged(err)
	}
	size := int64(binary.LittleEndian.Uint32(tail[:]))
	switch {
	case string(tail[4:]) == "PARE":
		return nil, errEncrypted
	case string(tail[4:]) != "PAR1" || size > end:
		return nil, errDamaged("its footer is missing")
	case size > maxFooter:
		return nil, fault.Errorf(fault.ErrLimit, "the Parquet footer is larger than %d MiB, which is the limit; write larger row groups", maxFooter>>20)
	}
	footer := make([]byte, size)
	if _, err := content.ReadAt(footer, end-size); err != nil {
		return nil, errDamaged(err)
	}
	return footer, nil
}

func (f *file) describe() error {
	columns, leaves, err := topColumns(f.footer.Schema)
	if err != nil {
		return err
	}
	for _, group := range f.footer.RowGroups {
		f.rows += group.NumRows
		if group.NumRows < 0 || f.rows < 0 {
			return errors.New("a count of rows is negative")
		}
		if group.NumRows > 0 && len(group.Columns) != leaves {
			return errors.New("its counts of columns disagree")
		}
	}
	if f.rows != f.footer.NumRows {
		return errors.New("its counts of rows disagree")
	}
	f.columns = columns
	f.placeIndex()
	return nil
}

func (f *file) names() []string {
	names := make([]string, len(f.columns))
	for i, c := range f.columns {
		names[i] = c.name
	}
	return names
}

// columnsNamed returns the columns in the order of names. Parts may differ in order and in types, but not in names,
// since a weight that only some of them have would be lost.
func (f *file) columnsNamed(names []string) ([]*column, error) {
	all, own := f.columns, f.names()
	if f.rowNumbers != nil && slices.Contains(names, rowNumbers) {
		all, own = append(slices.Clip(all), f.rowNumbers), append(own, rowNumbers)
	}
	if slices.Equal(own, names) {
		return all, nil
	}
	byName := make(map[string]*column, len(own))
	for _, c := range all {
		byName[c.name] = c
	}
	if len(byName) != len(own) || !slices.Equal(slices.Sorted(slices.Values(own)), slices.Sorted(slices.Values(names))) {
		return nil, fmt.Errorf("its columns are %.40q, and those of the first part are %.40q; give a folder that holds one table",
			own[:min(len(own), shownNames)], names[:min(len(names), shownNames)])
	}
	columns := make([]*column, len(names))
	for i, name := range names {
		columns[i] = byName[name]
	}
	return columns, nil
}
