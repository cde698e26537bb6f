// Package textio turns bytes into clean UTF-8 lines and cells. It is the one
// place that knows of compression, byte-order marks, line ends and quoting.
package textio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"unicode/utf8"
)

const (
	blockSize = 256 << 10
	// maxLine leaves room for a set of twenty million nodes on one line.
	maxLine = 256 << 20
)

// LineError is a fault on one line of the input, counted from 1.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// Block is a run of whole lines of valid UTF-8, each ended by one '\n'.
// Blocks share no memory, so they can be parsed on separate goroutines.
type Block struct {
	Data []byte
	Line int // number of the first line
}

// Lines yields each line's number and its text without the line end.
func (b Block) Lines() iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		number := b.Line
		for line := range bytes.Lines(b.Data) {
			if !yield(number, line[:len(line)-1]) {
				return
			}
			number++
		}
	}
}

// Source cuts a stream into blocks.
type Source struct {
	Compression string // "gzip", or empty

	r       io.Reader
	err     error  // what ended r
	tail    []byte // read, but not yet a whole line
	scratch []byte
	lines   int // lines handed out
	returns int // length of the run of '\r' that the last block ended in
}

// Open starts to read r. If progress is not nil, it is told how many bytes
// have been taken from r.
func Open(ctx context.Context, r io.Reader, progress func(done int64)) (*Source, error) {
	text, compression, err := unwrap(&stickyReader{r: &watchedReader{ctx: ctx, r: r, progress: progress}})
	if err != nil {
		return nil, err
	}
	return &Source{Compression: compression, r: text}, nil
}

// Next fills b, reusing its memory, as soon as a whole line has arrived. After
// the last block it returns io.EOF.
func (s *Source) Next(b *Block) error {
	data, err := s.wholeLines(b.Data[:0])
	if err != nil {
		return err
	}
	if s.returns > 0 || bytes.IndexByte(data, '\r') >= 0 {
		data, s.scratch = s.unifyLineEnds(s.scratch[:0], data), data
	}
	b.Data, b.Line = data, s.lines+1
	s.lines += bytes.Count(data, []byte{'\n'})
	if !utf8.Valid(data) {
		for number, line := range b.Lines() {
			if !utf8.Valid(line) {
				return &LineError{number, errors.New("the text is not valid UTF-8; save the file as UTF-8")}
			}
		}
	}
	return nil
}

// EachLine calls visit with every remaining line until it returns false. The
// line is valid during the call only.
func (s *Source) EachLine(visit func(number int, line []byte) bool) error {
	var block Block
	for {
		if err := s.Next(&block); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		for number, line := range block.Lines() {
			if !visit(number, line) {
				return nil
			}
		}
	}
}

// wholeLines reads into data until it holds a line end, and keeps what follows
// the last one for the next call.
func (s *Source) wholeLines(data []byte) ([]byte, error) {
	data, s.tail = append(data, s.tail...), s.tail[:0]
	for s.err == nil {
		if len(data) > maxLine {
			return nil, &LineError{s.lines + 1, fmt.Errorf("the line is longer than %d MiB; check that this is the right file", maxLine>>20)}
		}
		start := len(data)
		data = slices.Grow(data, blockSize)
		var n int
		n, s.err = s.r.Read(data[start : start+blockSize])
		data = data[:start+n]
		if bytes.IndexByte(data[start:], 0) >= 0 {
			return nil, errors.New("the file holds zero bytes, so it is binary, damaged or UTF-16; give text in UTF-8")
		}
		if last := bytes.LastIndexAny(data[start:], "\r\n"); last >= 0 {
			end := start + last + 1
			s.tail = append(s.tail, data[end:]...)
			return data[:end], nil
		}
	}
	if len(data) > 0 && errors.Is(s.err, io.EOF) {
		return append(data, '\n'), nil
	}
	return nil, s.err
}

// unifyLineEnds appends src to dst with '\n' for every line end. Any run of
// '\r' before '\n' is one line end; elsewhere each '\r' is one.
func (s *Source) unifyLineEnds(dst, src []byte) []byte {
	for _, c := range src {
		switch {
		case c == '\r':
			if s.returns++; s.returns == 1 {
				dst = append(dst, '\n')
			}
			continue
		case c != '\n' || s.returns == 0:
			for ; s.returns > 1; s.returns-- {
				dst = append(dst, '\n')
			}
			dst = append(dst, c)
		}
		s.returns = 0
	}
	return dst
}
