package textio

import (
	"bufio"
	"io"
)

// Binary returns the decompressed bytes of the input, as they are, if they start with signature. It must be called
// before Next.
func (s *Source) Binary(signature string) (io.Reader, bool) {
	buffered := bufio.NewReader(s.r) // This is s.r itself if that is buffered.
	s.r = buffered
	return buffered, startsWith(buffered, signature)
}
