package textio

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
)

const (
	gzipMagic = "\x1f\x8b"
	utf8Mark  = "\xef\xbb\xbf"
)

// refusals lists the signatures of wrappers and encodings that are not read.
var refusals = []struct{ magic, why string }{
	{"\x28\xb5\x2f\xfd", "the file is compressed with zstd; unpack it, or use gzip"},
	{"\xfd7zXZ\x00", "the file is compressed with xz; unpack it, or use gzip"},
	{"BZh91AY&SY", "the file is compressed with bzip2; unpack it, or use gzip"},
	{"PK\x03\x04", "the file is a zip archive or a spreadsheet; unpack it, or save it as CSV"},
	{"\xff\xfe", "the text is UTF-16; save it as UTF-8"},
	{"\xfe\xff", "the text is UTF-16; save it as UTF-8"},
}

// unwrap takes compression and a byte-order mark off r.
func unwrap(r io.Reader) (text io.Reader, compression string, err error) {
	buffered := bufio.NewReaderSize(r, 64<<10)
	if startsWith(buffered, gzipMagic) {
		unzipped, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, "", explainGzip(err)
		}
		buffered, compression = bufio.NewReader(&stickyReader{r: gzipReader{unzipped}}), "gzip"
	}
	for _, refusal := range refusals {
		if startsWith(buffered, refusal.magic) {
			return nil, "", errors.New(refusal.why)
		}
	}
	if startsWith(buffered, utf8Mark) {
		_, err = buffered.Discard(len(utf8Mark))
	}
	return buffered, compression, err
}

// startsWith looks ahead a byte at a time, so that it never waits on a slow
// pipe for bytes that cannot change the answer. Peek drops read errors, so the
// reader under r must repeat them.
func startsWith(r *bufio.Reader, magic string) bool {
	for i := range len(magic) {
		if head, _ := r.Peek(i + 1); len(head) <= i || head[i] != magic[i] {
			return false
		}
	}
	return true
}

type gzipReader struct{ r io.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = explainGzip(err)
	}
	return n, err
}

func explainGzip(err error) error {
	return fmt.Errorf("the gzip data is damaged or cut short (%w); fetch or compress the file again", err)
}

// stickyReader repeats its first error and never reads past it.
type stickyReader struct {
	r   io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

// watchedReader counts bytes, and gives up on a read when ctx ends.
type watchedReader struct {
	ctx      context.Context
	r        io.Reader
	done     int64
	progress func(done int64)
}

func (w *watchedReader) Read(p []byte) (int, error) {
	n, err := Interruptible(w.ctx, func() (int, error) { return w.r.Read(p) })
	w.done += int64(n)
	if n > 0 && w.progress != nil {
		w.progress(w.done)
	}
	return n, err
}

// Interruptible returns what call returns, or ctx's error as soon as ctx ends.
// In that case call runs on in the background, so what it writes to must not be
// used again.
func Interruptible[T any](ctx context.Context, call func() (T, error)) (T, error) {
	if ctx.Done() == nil {
		return call()
	}
	var zero, value T
	if err := ctx.Err(); err != nil {
		return zero, err
	}
	finished := make(chan error, 1)
	go func() {
		var err error
		value, err = call()
		finished <- err
	}()
	select {
	case err := <-finished:
		return value, err
	case <-ctx.Done():
		return zero, ctx.Err()
	}
}
