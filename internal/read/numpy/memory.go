package numpy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/numbered"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// Memory is a graph that another program holds as arrays. It is an [intake.Feeder].
// All node numbers must be below Nodes, and Starts must rise to the length of Targets.
type Memory struct {
	Nodes int
	// Labels is nil if the numbers are the labels.
	Labels []string
	// An edge list has Sources. A CSR matrix has Starts, which is SciPy's indptr.
	Sources, Targets []uint32
	Starts           []int64
	// Weights is nil if there are none.
	Weights []float64
	// Directions has an [intake.Direction] for each edge of a list, or is empty if none is stated.
	Directions []byte
	// Sum says that both halves of a symmetric matrix count, since repeats will be added up.
	Sum bool
	// Layers, unless nil, has for each edge of a list the place of its layer in LayerNames.
	Layers     []uint32
	LayerNames []string
	// Types are those that the labels already show.
	Types []csr.NodeType
	// JoinsLabels makes one node of equal labels, which are otherwise refused. So do the types of the options.
	JoinsLabels bool
}

// Read makes Memory an io.Reader, with no bytes.
func (*Memory) Read([]byte) (int, error) { return 0, io.EOF }

// Feed implements [intake.Feeder].
func (m *Memory) Feed(ctx context.Context, in *intake.Input) error {
	if err := cmp.Or(m.checkLengths(), ctx.Err()); err != nil {
		return err
	}
	ends, err := m.addNodes(in)
	if err != nil {
		return err
	}
	in.Result.Weighted = m.Weights != nil && !in.Options.Unweighted
	feed := m.feedMatrix
	in.Result.Format = "sparse matrix"
	if m.Starts == nil {
		feed, in.Result.Format = m.feedList, "arrays of edges"
	}
	err = feed(ctx, newRecorder(in), ends)
	in.Finish()
	return err
}

func (m *Memory) checkLengths() error {
	switch {
	case (m.Sources == nil) == (m.Starts == nil):
		return errors.New("give either sources or indptr")
	case m.Sources != nil && len(m.Sources) != len(m.Targets):
		return fmt.Errorf("there are %d sources and %d targets; give one of each for every edge", len(m.Sources), len(m.Targets))
	case m.Starts != nil && (len(m.Starts) != m.Nodes+1 || m.Starts[0] != 0):
		return fmt.Errorf("indptr must start at 0 and have %d entries, one more than the nodes", m.Nodes+1)
	case m.Weights != nil && len(m.Weights) != len(m.Targets):
		return fmt.Errorf("there are %d weights for %d edges; give one for each", len(m.Weights), len(m.Targets))
	case len(m.Directions) > 0 && (len(m.Directions) != len(m.Sources) || intake.Direction(slices.Max(m.Directions)) > intake.Undirected):
		return errors.New("directions must have 0, 1 or 2 for each of the sources")
	case m.Layers != nil && (m.Sources == nil || len(m.Layers) != len(m.Sources)):
		return errors.New("edge_layers must have one entry for each of the sources")
	case m.Labels != nil && len(m.Labels) != m.Nodes:
		return fmt.Errorf("there are %d labels for %d nodes; give one for each", len(m.Labels), m.Nodes)
	}
	return nil
}

// addNumberedNodes gives every node its own number in the builder.
func (m *Memory) addNumberedNodes(in *intake.Input) error {
	if m.Labels == nil {
		_, err := numbered.AddMatrixNodes(in, uint64(m.Nodes), uint64(m.Nodes), uint64(len(m.Targets)+len(m.Starts)))
		return err
	}
	for u, label := range m.Labels {
		if first := in.Builder.Node([]byte(label)); int(first) != u {
			return fmt.Errorf("nodes %d and %d both have the label %.60q; give each its own", first, u, label)
		}
	}
	return nil
}

func (m *Memory) weight(i int64) float64 {
	if m.Weights == nil {
		return 1
	}
	return m.Weights[i]
}

// number is edge for a weight that needs no text unless it is bad.
func (r *recorder) number(ends *ends, row, column uint32, weight float64) error {
	u, v := ends.source.node(row), ends.target.node(column)
	if weight >= 0 && weight <= math.MaxFloat64 {
		r.in.Result.Records++
		r.in.Builder.Edge(u, v, weight)
		return nil
	}
	return r.edge(u, v, weight, 'f', int(row), int(column))
}

func (m *Memory) feedList(ctx context.Context, record *recorder, ends *ends) error {
	const interval = 1 << 16
	for i, u := range m.Sources {
		if i%interval == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if m.Layers != nil && (i == 0 || m.Layers[i] != m.Layers[i-1]) {
			record.in.Builder.SetLayer([]byte(m.LayerNames[m.Layers[i]]))
		}
		if len(m.Directions) > 0 {
			record.in.SetDirection(intake.Direction(m.Directions[i]))
		}
		if err := record.number(ends, u, m.Targets[i], m.weight(int64(i))); err != nil {
			return err
		}
	}
	return nil
}

// feedMatrix reads one half of a symmetric matrix, which spares the builder half its work.
func (m *Memory) feedMatrix(ctx context.Context, record *recorder, ends *ends) error {
	half := !m.Sum && !record.in.Options.Directed && ends.source == ends.target && m.isSymmetric(ctx)
	var row []entry
	for u := range uint32(m.Nodes) {
		if err := ctx.Err(); err != nil {
			return err
		}
		row = m.appendRow(row[:0], u, half)
		for _, e := range row {
			if err := record.number(ends, u, e.at[1], e.value); err != nil {
				return err
			}
		}
	}
	return nil
}

// appendRow adds up the entries of each cell, since to SciPy their sum is its value.
func (m *Memory) appendRow(row []entry, u uint32, half bool) []entry {
	rising := true
	for i := m.Starts[u]; i < m.Starts[u+1]; i++ {
		if v := m.Targets[i]; v >= u || !half {
			rising = rising && (len(row) == 0 || row[len(row)-1].at[1] < v)
			row = append(row, entry{[2]uint32{u, v}, m.weight(i)})
		}
	}
	if rising {
		return row
	}
	slices.SortStableFunc(row, func(a, b entry) int { return cmp.Compare(a.at[1], b.at[1]) })
	cells := row[:1]
	for _, e := range row[1:] {
		if last := &cells[len(cells)-1]; last.at != e.at {
			cells = append(cells, e)
		} else if m.Weights != nil {
			last.value += e.value
		}
	}
	return cells
}
