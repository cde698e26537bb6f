package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// incidenceShape lays out a matrix whose rows and columns are two kinds of node.
func (s *sheet) incidenceShape() shape {
	first, rest, choice := s.cells[0], s.cells[1:], s.in.Options.Header
	form := shape{header: choice == intake.Yes || choice == "" && len(first) > 0 && (first[0] == "" || !intake.Every(first[1:], isValue))}
	if !form.header {
		form.rowLabels = !intake.Every(s.cells.column(0), isValue)
		form.size = s.values(form).width()
		return form
	}
	form.labels = first
	switch {
	case rest.width() == len(first)+1: // R writes no corner.
		form.rowLabels = true
	case first[0] == "" || !intake.Every(rest.column(0), isValue) || parseName(first[0]).isUsual():
		form.rowLabels, form.labels = true, first[1:]
	}
	form.size = len(form.labels)
	return form
}

// isIncidenceMatrix judges a table that is said to be bipartite, and may be a matrix or a list of edges.
func (s *sheet) isIncidenceMatrix() bool {
	form := s.incidenceShape()
	values := s.values(form)
	if form.size < 2 || !intake.Every(values, func(cells []string) bool { return intake.Every(cells, isValue) }) {
		return false
	}
	if !form.header {
		return form.size > widestEdge && (!form.rowLabels || areDistinct(s.cells.column(0)))
	}
	if form.rowLabels && !areDistinct(s.cells[1:].column(0)) {
		return false
	}
	namesEdges := slices.ContainsFunc(parseNames(form.labels), func(n name) bool {
		return slices.Contains(weightNames, n.key) || slices.Contains(scoreNames, n.key) || n.isID() || n.isTime()
	})
	hasCorner := form.rowLabels && len(form.labels) < len(s.cells[0]) && s.cells[0][0] != ""
	isPandasIndex := form.size <= widestEdge && intake.CountsFrom(s.cells[1:].column(0), 0)
	return form.rowLabels && !namesEdges && !isPandasIndex && (!hasCorner || form.size > 2)
}

// readIncidence reads such a matrix. Its rows are labelled L and its columns R, as the two sides of KONECT are.
func (s *sheet) readIncidence() error {
	in, form := s.in, s.incidenceShape()
	in.Result.Format, in.Result.Header = "adjacency matrix", form.header
	m := &matrixReader{sheet: s, shape: form}
	if err := m.nameIncidenceColumns(); err != nil {
		return s.fault("%w", err)
	}
	if err := m.eachRow(m.readIncidenceRow); err != nil {
		return err
	}
	in.Notef(incidenceNote)
	return m.decimals.judge("weight", in, s.sep)
}

const incidenceNote = "The table was read as a matrix, with L before the label of each row and R before that of each column."

func (m *matrixReader) nameIncidenceColumns() error {
	if _, err := m.in.Options.Sides(m.in.Builder, "", ""); err != nil {
		return err
	}
	for column := range m.size {
		label := strconv.Itoa(column + 1)
		if m.header {
			label = m.labels[column]
		}
		v, err := m.newNode("R", []byte(label))
		if err != nil {
			return err
		}
		m.nodes = append(m.nodes, v)
	}
	return nil
}

func (m *matrixReader) readIncidenceRow(line int, cells [][]byte) error {
	m.read++
	label := []byte(strconv.Itoa(m.read))
	if m.rowLabels {
		label, cells = cells[0], cells[1:]
	}
	if len(cells) > m.size || len(cells) < m.size && m.sep == textio.Spaces {
		return fmt.Errorf("the row has %d values, and the matrix %s; give every row one for each", len(cells), wording.Count(int64(m.size), "column"))
	}
	u, err := m.newNode("L", label)
	if err != nil {
		return err
	}
	return m.readValues(u, cells, line)
}

func (m *matrixReader) newNode(side string, text []byte) (uint32, error) {
	label, err := cleanLabel(text, m.sep)
	if err != nil {
		return 0, err
	}
	before := m.in.Builder.Nodes()
	u := m.in.Builder.Node(append([]byte(side), label...))
	if m.in.Builder.Nodes() == before {
		return 0, errors.New("the matrix names " + wording.Excerpt(label) + " twice; give each node one row or one column")
	}
	return u, nil
}
