// Package textio turns bytes into clean UTF-8 lines and cells. It is the one
// place that knows of compression, encodings, line ends and quoting.
package textio

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/seedcut/seedcut/internal/read/xlsx"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

const (
	bufferSize = 64 << 10
	blockSize  = 256 << 10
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

// OnLine gives a fault its line, unless it has one.
func OnLine(line int, err error) error {
	if _, placed := errors.AsType[*LineError](err); placed || err == nil {
		return err
	}
	return &LineError{line, err}
}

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
	Compression string // such as "gzip", the outermost first if there are several; or empty
	Sheet       string // the name of the sheet that is read, if the input is a workbook

	ctx        context.Context
	raw        *bufio.Reader     // unpacked, but not decoded
	file       *io.SectionReader // the input as it is stored, if it is a regular file
	member     string            // the name of the file in a zip
	several    error             // the refusal of a zip of several files, for any reader but that of a graph
	isArray    bool              // whether the input is a NumPy array
	sparse     *zip.Reader       // set if the input is a SciPy matrix
	book       *zip.Reader       // set if the input is a workbook
	sheet      *xlsx.Sheet
	wantsGraph bool
	choices    Choices
	decoder    *decoder
	r          io.Reader // the text; nil until it is first needed
	err        error     // what ended r
	tail       []byte    // read, but not yet a whole line
	lines      int       // lines handed out
}

// Open starts to read r. If progress is not nil, it is told how many bytes
// have been taken from r.
func Open(ctx context.Context, r io.Reader, progress func(done int64)) (*Source, error) {
	watched := &watchedReader{ctx: ctx, r: r, progress: progress}
	file := watched.section()
	s := &Source{ctx: ctx, file: file, raw: bufio.NewReaderSize(&stickyReader{r: watched}, bufferSize)}
	if err := s.unwrap(file); err != nil {
		return nil, err
	}
	return s, nil
}

// Next fills b, reusing its memory, as soon as a whole line has arrived. After
// the last block it returns io.EOF.
func (s *Source) Next(b *Block) error {
	data, err := s.wholeLines(b.Data[:0])
	if err != nil {
		return err
	}
	b.Data, b.Line = data, s.lines+1
	s.lines += bytes.Count(data, []byte{'\n'})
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
	// The start of a long line waits in pieces, so that a refusal takes no more memory than the limit.
	var pieces [][]byte
	inPieces := 0
	for s.err == nil {
		if inPieces+len(data) > maxLine {
			return nil, &LineError{s.lines + 1, fault.Errorf(fault.ErrLimit, "the line is longer than %d MiB; check that this is the right file", maxLine>>20)}
		}
		if len(data) >= pieceSize && len(data) == cap(data) {
			pieces, inPieces = append(pieces, data), inPieces+len(data)
			data = make([]byte, 0, pieceSize)
		}
		start := len(data)
		if cap(data) < pieceSize {
			data = slices.Grow(data, blockSize)
		}
		var n int
		n, s.err = s.Text().Read(data[start:min(start+blockSize, cap(data))])
		data = data[:start+n]
		if last := bytes.LastIndexByte(data[start:], '\n'); last >= 0 {
			end := start + last + 1
			s.tail = append(s.tail, data[end:]...)
			return joined(pieces, data[:end]), nil
		}
	}
	if inPieces+len(data) > 0 && errors.Is(s.err, io.EOF) {
		return joined(pieces, append(data, '\n')), nil
	}
	return nil, s.err
}

func joined(pieces [][]byte, last []byte) []byte {
	if len(pieces) == 0 {
		return last
	}
	return bytes.Join(append(pieces, last), nil)
}
