package npz

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io/fs"
	"os"
	"testing"
)

func member[T any](t *testing.T, archive *zip.Reader, name, kind string, want []T) {
	t.Helper()
	file, err := fs.ReadFile(archive, name+".npy")
	if err != nil {
		t.Fatal(err)
	}
	start := 10 + int(binary.LittleEndian.Uint16(file[8:]))
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%d,), }", kind, len(want))
	if start%64 != 0 || string(bytes.TrimSpace(file[10:start])) != header {
		t.Errorf("%s starts with %q", name, file[:start])
	}
	if values, _ := binary.Append(nil, binary.LittleEndian, want); !bytes.Equal(file[start:], values) {
		t.Errorf("%s holds % x, want %v", name, file[start:], want)
	}
}

func TestRowsAreSortedAndMayBeEmpty(t *testing.T) {
	folder := t.TempDir()
	w, err := NewWriter(folder, 5)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	for _, err := range []error{
		w.AddRow([]uint32{4, 0}, []float64{0.5, 0.25}), w.AddRow(nil, nil), w.AddRow([]uint32{2}, []float64{1}), w.Finish(t.Context(), &file),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	w.Discard()
	archive, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	member(t, archive, "shape", "<i8", []int64{3, 5})
	member(t, archive, "indptr", "<i4", []int32{0, 2, 2, 3})
	member(t, archive, "indices", "<i4", []int32{0, 4, 2})
	member(t, archive, "data", "<f8", []float64{0.25, 0.5, 1})
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}
