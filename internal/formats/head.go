package formats

import (
	"errors"
	"io"

	"github.com/seedcut/seedcut/internal/textio"
)

// sampleRows is how many rows detection sees. Counting rows, not blocks, keeps
// the outcome independent of how a pipe delivers the bytes.
const sampleRows = 1000

type row struct {
	line int
	text []byte
}

// head is the start of a file.
type head struct {
	blocks []textio.Block
	first  []byte // the first line that is not blank
	rows   []row  // the first lines that are neither blank nor comments
}

func readHead(src *textio.Source) (*head, error) {
	h := &head{}
	var block textio.Block
	for len(h.rows) < sampleRows {
		if err := src.Next(&block); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		h.add(textio.Block{Data: append([]byte(nil), block.Data...), Line: block.Line})
	}
	if h.first == nil {
		return nil, errors.New("the file is empty; give one edge a line, such as: alice bob")
	}
	return h, nil
}

func (h *head) add(block textio.Block) {
	h.blocks = append(h.blocks, block)
	for number, line := range block.Lines() {
		if len(h.rows) == sampleRows {
			return
		}
		if textio.IsBlank(line) {
			continue
		}
		if h.first == nil {
			h.first = textio.Trim(line)
		}
		if !textio.IsComment(line) {
			h.rows = append(h.rows, row{number, line})
		}
	}
}
