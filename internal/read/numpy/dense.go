package numpy

import (
	"fmt"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/numbered"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// layout is a way in which an array holds a graph, named as --input-format does.
type layout string

const (
	unknown       layout = ""
	adjacency     layout = "matrix"
	edgePerRow    layout = "edgelist"
	edgePerColumn layout = "edge-index"
)

var remedies = map[layout]wording.Phrase{
	adjacency:     "--input-format matrix if it is an adjacency matrix",
	edgePerRow:    "--input-format edgelist if each row is an edge",
	edgePerColumn: "--input-format edge-index if each column is an edge",
}

func readDense(in *intake.Input, given layout) error {
	a, err := readArray(in.Source.Array())
	switch {
	case err != nil:
		return err
	case a.isText():
		return errType(string(a.kind) + "3")
	case len(a.shape) != 2:
		return fmt.Errorf("the array has the shape %v, but a graph needs two dimensions; save an edge_index or a square matrix", a.shape[:min(len(a.shape), 8)])
	case a.count == 0:
		return fault.Errorf(fault.ErrNoEdges, "the array is empty; check that this is the right file")
	}
	if given == unknown {
		if given, err = findLayout(a); err != nil {
			return err
		}
	}
	if given != adjacency {
		return edgeArray{a, given == edgePerColumn}.read(in)
	}
	if flags := in.Options.Given(); len(flags) > 0 {
		return flags[0].Option().Errorf(string(flags[0])+" does not apply to a matrix; leave it out, or give %s", remedies[edgePerRow])
	}
	return readMatrix(in, a)
}

// findLayout returns the only layout that fits the shape and the values.
func findLayout(a *array) (layout, error) {
	rows, columns := a.shape[0], a.shape[1]
	var fitting []layout
	if rows == columns {
		fitting = append(fitting, adjacency)
	}
	if (edgeArray{a, false}).isPlausible() {
		fitting = append(fitting, edgePerRow)
	}
	if (edgeArray{a, true}).isPlausible() {
		fitting = append(fitting, edgePerColumn)
	}
	switch len(fitting) {
	case 0:
		return unknown, wording.Errorf("the array is %d by %d, and neither square nor pairs of node numbers from 0 with at most a weight; "+
			"give --input-format matrix if it joins its rows to its columns, or %s, or %s", rows, columns, remedies[edgePerRow], remedies[edgePerColumn])
	case 1:
		return fitting[0], nil
	}
	var choices []wording.Text
	for _, l := range fitting {
		choices = append(choices, wording.Textf("%s", remedies[l]))
	}
	return unknown, wording.Errorf("the array is %d by %d, which can be read in several ways; give %s", rows, columns, wording.Join(choices, ", or "))
}

func readMatrix(in *intake.Input, a *array) error {
	rows, columns := a.shape[0], a.shape[1]
	firstColumn, err := numbered.AddMatrixNodes(in, uint64(rows), uint64(columns), uint64(a.count))
	if err != nil {
		return err
	}
	record := newRecorder(in)
	for row := range rows {
		for column := range columns {
			if err := cancelled(in.Source, row*columns+column); err != nil {
				return err
			}
			value := a.value(a.place(row, column))
			if value == 0 {
				continue
			}
			if err := record.edge(uint32(row), firstColumn+uint32(column), value, a.kind, row, column); err != nil {
				return err
			}
		}
	}
	return nil
}
