package textio

import (
	"bufio"
	"io"
	"strings"
)

// Peek returns up to n bytes from the start of the text, and whether that is all of it. It must be called before Next
// or Text.
func (s *Source) Peek(n int) (start []byte, whole bool) {
	buffered := bufio.NewReaderSize(s.r, n)
	s.r = buffered
	start, err := buffered.Peek(n)
	return start, err != nil
}

// Text returns the text as a stream of UTF-8 in which every line ends in one '\n', for formats whose lines may be of any
// length. It takes the place of Next.
func (s *Source) Text() io.Reader { return s.r }

// ContentName returns the name of what was unpacked from the file with the given name.
func (s *Source) ContentName(name string) string { return strings.TrimSuffix(name, ".gz") }
