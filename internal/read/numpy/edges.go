package numpy

import (
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

var columnFlags = []intake.Flag{intake.SourceColumn, intake.TargetColumn, intake.WeightColumn}

// edgeArray is an array seen as a list of edges, each with a few fields.
type edgeArray struct {
	*array
	perColumn bool
}

// at returns the row and column of a field of an edge.
func (e edgeArray) at(edge, field int) (row, column int) {
	if e.perColumn {
		return field, edge
	}
	return edge, field
}

func (e edgeArray) size() (edges, fields int) { return e.at(e.shape[0], e.shape[1]) }

// largest returns the highest node number in a field, or false if it holds anything else.
func (e edgeArray) largest(field int) (largest uint64, ok bool) {
	edges, _ := e.size()
	for edge := range edges {
		number, ok := e.natural(e.place(e.at(edge, field)))
		if !ok {
			return 0, false
		}
		largest = max(largest, number)
	}
	return largest, true
}

func (e edgeArray) isPlausible() bool {
	if _, fields := e.size(); fields != 2 && fields != 3 {
		return false
	}
	_, sources := e.largest(0)
	_, targets := e.largest(1)
	return sources && targets
}

// resemblesTriples reports whether the first and third fields span like ranges, and the second a much smaller one.
func (e edgeArray) resemblesTriples() bool {
	heads, _ := e.largest(0)
	relations, _ := e.largest(1)
	tails, whole := e.largest(2)
	return whole && relations < min(heads, tails)/2 && max(heads, tails)/2 <= min(heads, tails)
}

// chooseFields returns the source, the target and the weight, counted from 1. The weight is 0 if there is none.
func (e edgeArray) chooseFields(o intake.Options) ([]int, error) {
	_, fields := e.size()
	chosen := []int{1, 2, 0}
	for i, given := range []string{o.SourceColumn, o.TargetColumn, o.WeightColumn} {
		if given == "" {
			continue
		}
		number, err := strconv.Atoi(given)
		if err != nil || number < 1 || number > fields {
			return nil, columnFlags[i].Option().Errorf(string(columnFlags[i])+" takes a number from 1 to %d for this array, not %q", fields, given)
		}
		chosen[i] = number
	}
	guessing := len(o.Given()) == 0
	switch {
	case fields < 2:
		return nil, wording.Errorf("the array is %d by %d, which leaves an edge one end; give another --input-format", e.shape[0], e.shape[1])
	case chosen[0] == chosen[1] || slices.Contains(chosen[:2], chosen[2]):
		return nil, o.Given()[0].Option().Errorf("the source, the target and the weight must differ; give both --source-column and --target-column")
	case guessing && fields > 3:
		return nil, wording.Errorf("each edge has %d numbers; choose among them with --source-column 1 --target-column 2, and --weight-column if one is a weight", fields)
	case guessing && fields == 3 && e.resemblesTriples():
		return nil, wording.Errorf("each edge has %d numbers, which may be a head, a relation and a tail; "+
			"give --target-column 3 if so, or --weight-column 3 if the last is a weight", fields)
	case fields == 3 && o.WeightColumn == "" && max(chosen[0], chosen[1]) == 2:
		chosen[2] = 3
	}
	return chosen, nil
}

// read makes nodes as they appear, since nothing says how many there are.
func (e edgeArray) read(in *intake.Input) error {
	chosen, err := e.chooseFields(in.Options)
	if err != nil {
		return err
	}
	weight := chosen[2]
	in.Result.SourceColumn, in.Result.TargetColumn, in.Result.WeightColumn = chosen[0], chosen[1], weight
	if weight > 0 && in.Options.WeightColumn == "" && !in.Options.Unweighted {
		in.Notef("The third number of each edge was taken for its weight; if it is a time or a type, give --unweighted.")
	}
	record := newRecorder(in)
	var label []byte
	edges, _ := e.size()
	for edge := range edges {
		if err := cancelled(in.Source, edge); err != nil {
			return err
		}
		var ends [2]uint32
		for i := range ends {
			row, column := e.at(edge, chosen[i]-1)
			number, ok := e.natural(e.place(row, column))
			if !ok {
				return wording.Errorf("at [%d, %d]: %v is not an exact node number from 0; save the ends as integers, or give another --input-format",
					row, column, e.value(e.place(row, column)))
			}
			label = strconv.AppendUint(label[:0], number, 10)
			ends[i] = in.Builder.Node(label)
		}
		if weight == 0 {
			err = in.Edge(ends[0], ends[1], nil, edge+1)
		} else {
			row, column := e.at(edge, weight-1)
			err = record.edge(ends[0], ends[1], e.value(e.place(row, column)), e.kind, row, column)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
