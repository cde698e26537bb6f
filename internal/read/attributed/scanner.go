package attributed

import (
	"bufio"
	"errors"
	"io"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

const endOfFile = -1

// scanner reads bytes and counts lines. After the first fault it reports the end of the file, so every loop of a parser
// ends and the fault is checked once.
type scanner struct {
	r       *bufio.Reader
	format  string
	ahead   []byte // the part of r's buffer that is not yet taken
	drained bool
	line    int
	taken   int64
	depth   int
	text    []byte
	err     error
}

func newScanner(r io.Reader, format string) *scanner {
	return &scanner{r: bufio.NewReaderSize(r, 32<<10), format: format, line: 1}
}

func (s *scanner) peek() int {
	if len(s.ahead) == 0 && !s.refill() {
		return endOfFile
	}
	return int(s.ahead[0])
}

func (s *scanner) refill() bool {
	if s.drained {
		return false
	}
	_, _ = s.r.Discard(s.r.Buffered())
	if _, err := s.r.Peek(1); err != nil {
		if s.drained = true; !errors.Is(err, io.EOF) {
			s.stop(err)
		}
		return false
	}
	s.ahead, _ = s.r.Peek(s.r.Buffered())
	return true
}

func (s *scanner) take() int {
	c := s.peek()
	if c != endOfFile {
		s.ahead = s.ahead[1:]
		s.taken++
	}
	if c == '\n' {
		s.line++
	}
	return c
}

func (s *scanner) accept(c int) bool { return s.peek() == c && s.take() == c }

// while takes the bytes that belong.
func (s *scanner) while(belongs func(c int) bool) string {
	s.text = s.text[:0]
	for c := s.peek(); c != endOfFile && belongs(c); c = s.peek() {
		s.text = append(s.text, byte(s.take()))
	}
	return string(s.text)
}

func isSpace(c int) bool  { return c == ' ' || c >= '\t' && c <= '\r' }
func isDigit(c int) bool  { return c >= '0' && c <= '9' }
func isLetter(c int) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || c >= 0x80 }

// skipSpace returns the byte after any white space, without taking it.
func (s *scanner) skipSpace() int {
	for isSpace(s.peek()) {
		s.take()
	}
	return s.peek()
}

func (s *scanner) skipLine() {
	for s.peek() != endOfFile && s.take() != '\n' {
		continue
	}
}

// stop keeps err, if it is the first fault.
func (s *scanner) stop(err error) {
	if s.err == nil && err != nil {
		s.err, s.ahead, s.drained = err, nil, true
	}
}

// unexpected stops at something that the grammar does not allow.
func (s *scanner) unexpected(found, want string) {
	s.stop(faultf(s.line, "found %s where %s needs %s; mend the file, or name another format with --input-format",
		wording.Excerpt(found), s.format, want))
}

// expected is unexpected for the bytes that come next.
func (s *scanner) expected(want string) {
	if s.peek() == endOfFile {
		s.cutShort(s.line, "where "+s.format+" needs "+want)
		return
	}
	s.unexpected(s.while(func(c int) bool { return c != '\n' && len(s.text) < 20 }), want)
}

func (s *scanner) cutShort(line int, where string) { s.stop(cutShort(line, where)) }

func (s *scanner) descend() {
	if s.depth++; s.depth > intake.MaxDepth {
		s.stop(tooDeep(s.line))
	}
}

func (s *scanner) ascend() { s.depth-- }

func faultf(line int, format string, args ...any) error {
	return &textio.LineError{Line: line, Err: wording.Errorf(format, args...)}
}

// limitf is faultf for a limit that was reached.
func limitf(line int, format string, args ...any) error {
	return &textio.LineError{Line: line, Err: fault.Errorf(fault.ErrLimit, format, args...)}
}

func cutShort(line int, where string) error {
	return faultf(line, "the file ends %s, so it may be cut short; get a whole copy", where)
}

func tooDeep(line int) error {
	return limitf(line, "the nesting is deeper than the limit of %d levels; flatten the file", intake.MaxDepth)
}
