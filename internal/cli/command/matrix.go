package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/internal/write/npz"
)

const rowMapSuffix = ".seeds.csv"

// matrixOutput writes scores as a sparse matrix, with a file that names its columns and one that names its rows.
type matrixOutput struct {
	*job
	columnFile, rowFile *sideFile

	// These are set by start.
	matrix    *npz.Writer
	rows      render.MatrixRows
	rowBuffer *render.Buffer
	finish    func() error
}

// newMatrixOutput must come before the job runs.
func newMatrixOutput(j *job) *matrixOutput {
	j.binary = true
	return &matrixOutput{
		job:        j,
		columnFile: j.beside("the label map", j.output.Path+app.LabelMapSuffix),
		rowFile:    j.beside("the list of rows", j.output.Path+rowMapSuffix),
	}
}

func (m *matrixOutput) start(ctx context.Context) error {
	style, err := m.output.Style()
	if err != nil {
		return err
	}
	style.Format = render.CSV
	columnBuffer := render.NewBuffer(m.columnFile)
	columns := render.NewPrinter(columnBuffer, style)
	if err := cmp.Or(columns.MatrixColumns(m.session.Labels()), columnBuffer.Flush()); err != nil {
		return err
	}
	if columns.Guarded() {
		m.Remark(guardedNote)
	}
	m.rowBuffer = render.NewBuffer(m.rowFile)
	m.rows = render.NewPrinter(m.rowBuffer, style).MatrixRows()
	m.finish = func() error { return m.matrix.Finish(ctx, m.destination) }
	// The system's temporary folder may be small, or be memory.
	m.matrix, err = npz.NewWriter(filepath.Dir(m.output.Path), m.session.Labels().NumNodes())
	return m.reword(err)
}

// noteMissingRows warns that a matrix for all nodes is not square, as it is easily taken to be.
func (m *matrixOutput) noteMissingRows() {
	missing := m.session.Labels().NumNodes() - m.session.NumConnected()
	if missing > 0 {
		m.Remark(fmt.Sprintf("--all leaves out %s with no edge, so a node's row and column may differ in number", wording.Count(int64(missing), "node")))
	}
}

// Write leaves the row of a query that failed empty, so that the others keep their places.
func (m *matrixOutput) Write(o cluster.RankOutcome) error {
	if err := m.rows.Write(o); err != nil {
		return err
	}
	if o.Err != nil {
		return m.reword(m.matrix.AddRow(nil, nil))
	}
	return m.reword(m.matrix.AddRow(o.Ranking.Nodes, o.Ranking.RankedBy()))
}

func (m *matrixOutput) Close() error {
	m.Remark(fmt.Sprintf("the matrix has %d rows, one for each query, which %s names, and %d columns, one for each node, which %s names",
		m.matrix.Rows(), m.rowFile.path, m.session.Labels().NumNodes(), m.columnFile.path))
	return cmp.Or(m.rows.Close(), m.rowBuffer.Flush(), m.reword(m.finish()))
}

func (m *matrixOutput) discard() {
	if m.matrix != nil {
		m.matrix.Discard()
	}
}

// reword names the output in place of a temporary file, which the user does not know.
func (m *matrixOutput) reword(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", m.output.Path, pathErr.Err)
	}
	return err
}
