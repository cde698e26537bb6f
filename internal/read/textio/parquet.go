package textio

import (
	"io"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// maxPipedParquet bounds a file that has to be held in memory, because its footer comes last.
const maxPipedParquet = 1 << 30

var errParquet = wording.Errorf("the file is a Parquet table, which is read only as a graph, as seeds, as --nodes or with --group-column; save it as CSV, or have batch write .jsonl or .csv")

// IsParquet reports whether the input is a Parquet file. It must be called before any text is read.
func (s *Source) IsParquet() bool {
	_, is := s.Binary("PAR1\x15")
	return is
}

// Parquet returns the bytes of a Parquet file, to be read in any order.
func (s *Source) Parquet() (*io.SectionReader, error) {
	if s.file != nil && s.Compression == "" {
		return s.file, nil
	}
	return hold(s.raw, maxPipedParquet,
		fault.Errorf(fault.ErrLimit, "Parquet in a pipe or in an archive may hold at most %d GiB; give it as a file", maxPipedParquet>>30))
}
