// Package formats parses graph files and lists of nodes, one file a format.
package formats

import (
	"errors"
	"fmt"
	"io"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/textio"
)

// Options says what to do with weights.
type Options struct {
	Unweighted     bool // every weight but zero is 1, whatever its cell holds
	SkipBadWeights bool
}

// Result says what a reader found and assumed.
type Result struct {
	Format, Separator                        string
	Header                                   bool
	SourceColumn, TargetColumn, WeightColumn int // from 1; 0 if there is none
	Weighted                                 bool
	Records, BadWeights                      int64
	Notes                                    []string

	// PossibleHeader holds the labels of a first row that was read as an edge
	// with nothing to show that it is one.
	PossibleHeader []string
}

// ReadGraph detects the format of src and feeds its nodes and edges to b.
// A fault on a line is a *textio.LineError.
func ReadGraph(src *textio.Source, name string, opts Options, b *csr.Builder) (Result, error) {
	start, err := readHead(src)
	if err != nil {
		return Result{}, err
	}
	if format := foreignFormat(name, start); format != "" {
		return Result{}, fmt.Errorf("this looks like %s, which seedcut does not read; export the graph as an edge list, named .txt or .csv", format)
	}
	return readEdgeList(src, start, opts, b)
}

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

// Count writes a number with its noun: "1 line", "2 lines".
func Count(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// excerpt quotes text for a message, safe for a terminal and cut to a readable length.
func excerpt[T string | []byte](text T) string {
	const limit = 60
	if len(text) > limit {
		return fmt.Sprintf("%.*q...", limit-3, text)
	}
	return fmt.Sprintf("%q", text)
}
