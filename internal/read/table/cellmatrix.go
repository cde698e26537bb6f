package table

import (
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
)

// MatrixName is the value of --input-format for a matrix.
const MatrixName = "matrix"

// A CellMatrix reads a matrix whose cells come already cut, by the rules for one in text.
type CellMatrix struct {
	reader matrixReader
}

// MatrixOf returns nil unless a table with named columns is a matrix. The cells are its header and its first rows, and
// whole says that it has no others.
func MatrixOf(in *intake.Input, cells [][]string, whole bool) (*CellMatrix, error) {
	opts := in.Options
	isEdges := opts.Format == EdgeListName || opts.SourceColumn+opts.TargetColumn+opts.WeightColumn != "" || NamesColumns(cells[0], opts)
	isAsked := opts.Format == MatrixName
	if isEdges && !isAsked || len(cells[0]) < 2 {
		return nil, nil
	}
	if err := refuseRowFlags(opts, "a matrix"); err != nil {
		if isAsked {
			return nil, err
		}
		return nil, nil // ChooseColumns refuses what is a matrix.
	}
	in.Options.Header = intake.Yes
	defer func() { in.Options = opts }()
	s := &sheet{head: &head{whole: whole}, in: in, sep: textio.Tab, cells: cells}
	m := &CellMatrix{reader: matrixReader{sheet: s}}
	if opts.Bipartite {
		if !isAsked && !s.isIncidenceMatrix() {
			return nil, nil
		}
		m.reader.shape = s.incidenceShape()
		return m, m.reader.nameIncidenceColumns()
	}
	form := s.matrixShape()
	if !isAsked && !s.isMatrix(form) {
		return nil, nil
	}
	m.reader.shape = form
	m.reader.done = make([]bool, form.size)
	return m, m.reader.nameNodes()
}

// ReadRow adds the edges of the next row.
func (c *CellMatrix) ReadRow(cells [][]byte) error {
	m := &c.reader
	if m.in.Options.Bipartite {
		return m.readIncidenceRow(m.read+1, cells)
	}
	return m.readRow(m.read+1, cells)
}

// Finish follows the last row.
func (c *CellMatrix) Finish() error {
	m := &c.reader
	m.in.Result.Header = true
	if m.in.Options.Bipartite {
		m.in.Notef(incidenceNote)
		return nil
	}
	return m.checkSquare()
}
