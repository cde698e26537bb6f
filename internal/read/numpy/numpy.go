// Package numpy reads a graph from a NumPy array (.npy) or a SciPy sparse matrix (.npz).
//
// It parses the arrays itself, because npyio allocates what a header declares, takes data that is cut short for whole,
// and links an unpickler.
package numpy

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/option"
)

const (
	sparseName = "npz"
	arrayName  = "npy"
)

// Formats lists the names that only these files have. [Holds] knows the files, so as text they are never recognised.
func Formats() []intake.Format {
	var formats []intake.Format
	for _, name := range []string{sparseName, arrayName, string(edgePerColumn)} {
		formats = append(formats, intake.Format{
			Name: name, Title: name,
			Recognise: func([]byte, bool) intake.Likeness { return intake.Unlike },
			Read: func(*intake.Input) error {
				return option.Errorf[intake.Options]("Format", "the file is not from NumPy or SciPy; leave --input-format out")
			},
		})
	}
	return formats
}

// Holds reports whether the source is an array or a sparse matrix.
func Holds(src *textio.Source) bool { return src.Array() != nil || src.SparseMatrix() != nil }

// Choose returns the reader of a source that [Holds] accepts, under the name of a format, which may be empty.
func Choose(src *textio.Source, name string) (intake.Format, error) {
	given := layout(name)
	if name == arrayName || name == sparseName {
		given = unknown
	}
	if src.SparseMatrix() != nil {
		if given != unknown && given != adjacency {
			return intake.Format{}, option.Errorf[intake.Options]("Format", "the file is a SciPy sparse matrix; leave --input-format out")
		}
		return intake.Format{Name: sparseName, Title: "SciPy sparse matrix", Read: readSparse}, nil
	}
	if given != unknown && given != adjacency && given != edgePerRow && given != edgePerColumn {
		return intake.Format{}, option.Errorf[intake.Options]("Format", "the file is a NumPy array; leave --input-format out, or give %s, %s or %s",
			adjacency, edgePerRow, edgePerColumn)
	}
	return intake.Format{
		Name: arrayName, Title: "NumPy array", Takes: columnFlags,
		Read: func(in *intake.Input) error { return readDense(in, given) },
	}, nil
}

// recorder hands weights to the input as text, so that they meet the rules that all formats share.
type recorder struct {
	in   *intake.Input
	text []byte
	// row and column are those of the value in hand.
	row, column int
}

func newRecorder(in *intake.Input) *recorder {
	r := &recorder{in: in}
	in.Place = func(int) string { return fmt.Sprintf("[%d, %d]", r.row, r.column) }
	return r
}

// edge records the value at a row and column of an array with the given kind of element.
func (r *recorder) edge(u, v uint32, value float64, kind byte, row, column int) error {
	if kind == boolean { // It says whether there is an edge, and is no weight.
		r.in.Result.Records++
		r.in.Builder.Edge(u, v, min(value, 1))
		return nil
	}
	r.text = strconv.AppendFloat(r.text[:0], value, 'g', -1, 64)
	r.row, r.column = row, column
	err := r.in.Edge(u, v, r.text, row+1)
	if onLine, ok := errors.AsType[*textio.LineError](err); ok {
		return fmt.Errorf("at [%d, %d]: %w", row, column, onLine.Err)
	}
	return err
}

// cancelled looks at the context now and then in a loop over an array, which reads no more of the source.
func cancelled(src *textio.Source, step int) error {
	const interval = 1 << 14
	if step%interval != 0 {
		return nil
	}
	return src.Cancelled()
}
