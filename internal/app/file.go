package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
)

const (
	// StandardStream stands for standard input or output in place of a path.
	StandardStream    = "-"
	standardInputName = "standard input"
)

// A File is an open input, such as a list of seeds. The zero File is none.
type File struct {
	*os.File
	// Name is for messages.
	Name string
}

// OpenFile opens a file, or takes standard input.
func OpenFile(path string) (File, error) {
	if path == StandardStream {
		return File{os.Stdin, standardInputName}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return File{}, CannotRead(path, err)
	}
	return File{file, path}, nil
}

// CannotRead words a file's error without the system call.
func CannotRead(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

// Again returns a second reader of the file from its start, or nil if it is a stream.
func (f File) Again() io.Reader {
	if f.File == nil || f.File == os.Stdin {
		return nil
	}
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return io.NewSectionReader(f, 0, info.Size())
}

func (s *Session) listOptions(o Observer) graphio.ListOptions {
	return graphio.ListOptions{
		FallbackEncoding: s.reading.Encoding,
		IDColumn:         s.naming.IDColumn,
		NameColumn:       s.naming.NameColumn,
		Note:             func(text string) { o.Note(text) },
	}
}

// countSets returns how many sets a list holds, for the time left. It is 0 if no progress is shown or the list cannot be
// read twice.
func (s *Session) countSets(ctx context.Context, list File, seeding param.Seeding, o Observer) (count int64) {
	if !o.ShowsProgress() || list.Again() == nil {
		return 0
	}
	options := seeding.ListOptions(graphio.ListOptions{FallbackEncoding: s.reading.Encoding})
	for _, err := range graphio.ReadSets(ctx, list.Again(), list.Name, s.Labels(), options) {
		if err != nil {
			break
		}
		count++
	}
	return count
}
