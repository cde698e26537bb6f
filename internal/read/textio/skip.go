package textio

import (
	"bufio"
	"errors"
	"io"

	"github.com/seedcut/seedcut/internal/wording"
)

// SkipLines passes over the first n lines, and later ones keep their numbers. It must be called before any text is read.
func (s *Source) SkipLines(n int) error {
	if n <= 0 {
		return nil
	}
	text := bufio.NewReaderSize(s.Text(), bufferSize)
	s.r = text
	for inLine := false; ; {
		_, err := text.Peek(1)
		if errors.Is(err, io.EOF) {
			if inLine {
				s.lines++
			}
			return wording.Errorf("--skip-rows %d leaves nothing, as the table has %s; give the number of lines above its header or first row",
				n, wording.Count(int64(s.lines), "line"))
		}
		if err != nil || s.lines == n {
			return err
		}
		_, err = text.ReadSlice('\n')
		if inLine = err != nil; !inLine {
			s.lines++
		} else if !errors.Is(err, bufio.ErrBufferFull) && !errors.Is(err, io.EOF) {
			return err
		}
	}
}
