package table

import (
	"errors"
	"fmt"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

var matrix = intake.Format{
	Name: MatrixName, Title: "adjacency matrix",
	Recognise: func([]byte, bool) intake.Likeness { return intake.Unlike }, // readTable tells it from an edge list.
	Takes:     []intake.Flag{intake.Header, intake.Separator, intake.Decimal, intake.Comments, intake.Bipartite, intake.SkipRows},
	Read: func(in *intake.Input) error {
		s, err := openSheet(in, 0)
		if err != nil {
			return err
		}
		if in.Options.Bipartite {
			return s.readIncidence()
		}
		return s.readMatrix(s.matrixShape())
	},
}

// matrixReader turns the rows of a square matrix into edges.
type matrixReader struct {
	*sheet
	shape
	nodes    []uint32       // by column
	columns  map[string]int // by label, if rows and columns both have labels
	done     []bool         // by column, whether its row has been read
	read     int
	decimals decimals
	number   [numberRoom]byte
}

func (s *sheet) readMatrix(form shape) error {
	in := s.in
	in.Result.Format, in.Result.Header = "adjacency matrix", form.header
	m := &matrixReader{sheet: s, shape: form, done: make([]bool, form.size)}
	if err := m.nameNodes(); err != nil {
		return s.fault("%w", err)
	}
	if err := m.eachRow(m.readRow); err != nil {
		return err
	}
	if err := m.checkSquare(); err != nil {
		return err
	}
	return m.decimals.judge("weight", in, s.sep)
}

// checkSquare follows the last row.
func (m *matrixReader) checkSquare() error {
	if m.read < m.size {
		return wording.Errorf("the matrix has %s and %s; %s", wording.Count(int64(m.size), "column"), wording.Count(int64(m.read), "row"), squareRemedy)
	}
	return nil
}

// eachRow calls read with every row but the header.
func (m *matrixReader) eachRow(read func(line int, cells [][]byte) error) error {
	return m.blockReader().eachRow(func(line int, cells [][]byte) error {
		if m.header && line == m.rows[0].line {
			return nil
		}
		return read(line, cells)
	})
}

const squareRemedy = "an adjacency matrix is square, so mend it, give --bipartite if its rows and columns are two kinds of node, or for a table of edges give " + endsRemedy

func (m *matrixReader) nameNodes() error {
	labels := m.labels
	if !m.header {
		if labels = m.cells.column(0); !m.rowLabels {
			m.in.Notef("The matrix has no labels, so its nodes are numbered from 1 to %d; --header yes takes the first row for labels.", m.size)
			labels = make([]string, m.size)
			for i := range labels {
				labels[i] = strconv.Itoa(i + 1)
			}
		} else if !m.whole {
			return fault.Errorf(fault.ErrLimit, "a matrix this large needs its labels in a header as well; add one")
		}
	}
	m.columns = make(map[string]int, len(labels))
	for column, text := range labels {
		label, err := cleanLabel([]byte(text), m.sep)
		if err != nil {
			return err
		}
		if m.nodes = append(m.nodes, m.in.Builder.Node(label)); m.in.Builder.Nodes() < len(m.nodes) {
			return fmt.Errorf("the matrix names %s twice; give each node one row and one column", wording.Excerpt(label))
		}
		m.columns[norm.NFC.String(text)] = column
	}
	if len(m.nodes) != m.size {
		return wording.Errorf("the matrix has %d columns and %d rows; %s", m.size, len(m.nodes), squareRemedy)
	}
	return nil
}

func (m *matrixReader) readRow(line int, cells [][]byte) error {
	at := m.read
	if m.read++; at == m.size {
		return wording.Errorf("the matrix has more rows than its %s; %s", wording.Count(int64(m.size), "column"), squareRemedy)
	}
	if m.rowLabels {
		var known bool
		if at, known = m.columns[norm.NFC.String(string(cells[0]))]; !known || m.done[at] {
			return fmt.Errorf("row %s is repeated or is not among the columns; give each node one row and one column", wording.Excerpt(cells[0]))
		}
		m.done[at], cells = true, cells[1:]
	}
	if len(cells) > m.size {
		return wording.Errorf("the row has %d values, and the matrix %s; %s", len(cells), wording.Count(int64(m.size), "column"), squareRemedy)
	}
	if len(cells) < m.size && m.sep == textio.Spaces {
		return wording.Errorf("the row has only %d of %d values; %s", len(cells), m.size, squareRemedy)
	}
	return m.readValues(m.nodes[at], cells, line)
}

// readValues makes an edge from u to the node of each column that holds a weight.
func (m *matrixReader) readValues(u uint32, cells [][]byte, line int) error {
	for column, cell := range cells {
		if isMissing(string(cell)) || string(cell) == "0" {
			continue
		}
		text, err := m.decimals.normalise(m.number[:0], cell, m.in.Options.Decimal, line)
		if err != nil {
			return err
		}
		if weight, fault := intake.ParseWeight(text); weight == 0 && fault == "" {
			continue
		}
		if err := m.in.Edge(u, m.nodes[column], text, line); err != nil {
			return errors.Unwrap(err)
		}
	}
	return nil
}
