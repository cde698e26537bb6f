package table

import (
	"bytes"
	"errors"
	"io"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// Detection sees SampleRows rows, or fewer if they are very wide. Counting rows, not blocks, keeps the outcome
// independent of how a pipe delivers the bytes.
const (
	SampleRows  = 1000
	sampleBytes = 1 << 20
	leastRows   = 20
)

var (
	errOnlyComments = fault.Errorf(fault.ErrNoEdges, "the file has no edges, only comments; if labels start with # or %%, give --comments none")
	errEmpty        = fault.Errorf(fault.ErrNoEdges, "the file is empty; give one edge a line, such as: alice bob")
)

type row struct {
	line int
	text []byte
}

// head is the start of a file.
type head struct {
	blocks   []textio.Block
	comments [][]byte // those above the first row
	rows     []row    // the first rows that are neither blank nor comments
	hashtags []row    // the first lines that start with one, which may be either
	whole    bool     // whether the file has no other rows

	commentRule commentRule
	lines, size int
	open        bool // whether the last row ends inside quotes
}

func readHead(in *intake.Input) (*head, error) {
	h, src := &head{}, in.Source
	if in.Options.Comments == intake.None {
		h.commentRule = noComments
	}
	var block textio.Block
	for !h.full() && !h.whole {
		switch err := src.Next(&block); {
		case errors.Is(err, io.EOF):
			h.whole = true
		case err != nil:
			return nil, err
		default:
			h.add(textio.Block{Data: bytes.Clone(block.Data), Line: block.Line})
		}
	}
	if _, isLog := h.loggedSeparator(); isLog {
		h.commentRule = directives
	} else if in.Result.Format == edgeListTitle {
		h.admitHashtags(src.Sheet != "")
	}
	switch {
	case len(h.rows) > 0:
		return h, nil
	case len(h.comments) > 0:
		return nil, errOnlyComments
	}
	return nil, errEmpty
}

func (h *head) full() bool {
	return h.lines == SampleRows || h.size > sampleBytes && h.lines >= leastRows
}

func (h *head) add(block textio.Block) {
	h.blocks = append(h.blocks, block)
	for number, line := range block.Lines() {
		switch {
		case h.full():
			return
		case h.open:
			last := &h.rows[len(h.rows)-1]
			last.text = append(append(last.text, '\n'), line...)
		case textio.IsBlank(line):
			continue
		case h.commentRule != noComments && textio.IsComment(line):
			h.addComment(row{number, textio.Trim(line)})
			continue
		default:
			h.rows = append(h.rows, row{number, bytes.Clone(line)})
		}
		h.lines, h.size = h.lines+1, h.size+len(line)
		h.open = textio.EndsInQuotes(line, textio.AnyMark, h.open)
	}
}

func (h *head) addComment(comment row) {
	if len(h.rows) == 0 {
		h.comments = append(h.comments, comment.text)
	}
	if isHashtag(comment.text) && len(h.hashtags) < SampleRows {
		h.hashtags = append(h.hashtags, comment)
		if hasLaterHashtag(comment.text) { // A file of nothing but such rows must not be held whole.
			h.lines++
		}
	}
}

// commentWords returns the words of a comment above the first row.
func commentWords(comment []byte, sep textio.Separator) []string {
	return textio.Strings(bytes.TrimLeft(comment, "#% \t"), sep)
}
