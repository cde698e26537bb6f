package parquet

import (
	"errors"
	"runtime"

	"github.com/parquet-go/parquet-go/encoding/thrift"

	"github.com/seedcut/seedcut/internal/sys/fault"
)

var errTooDeep = fault.Errorf(fault.ErrLimit, "the Parquet metadata is nested too deeply, past the limit; write a table with fewer levels")

// decodeThrift reads a footer or the header of a page.
func decodeThrift(r thrift.Reader, into any) error {
	err := thrift.NewDecoder(&shallowReader{thriftReader: r}).Decode(into)
	if errors.Is(err, errTooDeep) {
		return errTooDeep // without the path to it
	}
	return err
}

type thriftReader = thrift.Reader

// shallowReader stops the library, which recurses without limit into unknown fields, before it overflows the stack: no
// recover would catch that. A reader is not told where a list ends, so it goes by the depth of the stack.
type shallowReader struct {
	thriftReader
	calls int
}

func checked[T any](r *shallowReader, read func() (T, error)) (header T, err error) {
	const period, maxFrames = 1024, 10_000
	r.calls++
	if r.calls%period == 0 && runtime.Callers(maxFrames, make([]uintptr, 1)) > 0 {
		return header, errTooDeep
	}
	return read()
}

func (r *shallowReader) ReadField() (thrift.Field, error) {
	return checked(r, r.thriftReader.ReadField)
}
func (r *shallowReader) ReadList() (thrift.List, error) { return checked(r, r.thriftReader.ReadList) }
func (r *shallowReader) ReadSet() (thrift.Set, error)   { return checked(r, r.thriftReader.ReadSet) }
func (r *shallowReader) ReadMap() (thrift.Map, error)   { return checked(r, r.thriftReader.ReadMap) }
