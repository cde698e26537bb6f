package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// listWeights says where an adjacency list keeps the weight of each neighbour. The zero value is a list with none.
type listWeights struct {
	// alternate says that it is the next cell.
	alternate bool
	// mark parts it from the neighbour within a cell, as in bram:0.4.
	mark string
}

func findListWeights(in *intake.Input, rows table) listWeights {
	rows = slices.DeleteFunc(rows, func(cells []string) bool { return len(cells) == 0 })
	heads := map[string]bool{}
	var cells []string
	for _, row := range rows {
		heads[strings.TrimSuffix(row[0], ":")] = true
		cells = append(cells, row[1:]...)
	}
	isHead := func(label string) bool { return heads[label] }
	if slices.ContainsFunc(cells, isHead) {
		return findAlternateWeights(in, rows, isHead)
	}
	for _, mark := range []string{":", ",", "="} {
		joined := listWeights{mark: mark}
		namesHead := false
		fits := intake.Every(cells, func(cell string) bool {
			label, weight, _, err := joined.next([][]byte{[]byte(cell)})
			namesHead = namesHead || heads[string(label)]
			return err == nil && intake.IsNumber(string(weight))
		})
		if fits && namesHead {
			in.Notef("The number after each neighbour's %q was taken for its weight.", mark)
			return joined
		}
	}
	return findAlternateWeights(in, rows, isHead)
}

// findAlternateWeights looks for numbers in every second cell that are unlike the labels before them.
func findAlternateWeights(in *intake.Input, rows table, isHead func(string) bool) listWeights {
	var labels, numbers []string
	for _, row := range rows {
		for i := 1; i+1 < len(row); i += 2 {
			labels, numbers = append(labels, row[i]), append(numbers, row[i+1])
		}
	}
	if 2*intake.Count(numbers, intake.IsCommaNumber) <= len(numbers) {
		return listWeights{}
	}
	isWhole := func(cell string) bool { return kindOf(cell) == integers }
	followWords := 2*intake.Count(labels, intake.IsCommaNumber) < len(labels) && !slices.ContainsFunc(numbers, isHead)
	if followWords || intake.Every(labels, isWhole) && !intake.Every(numbers, isWhole) {
		in.Notef("The number after each neighbour was taken for its weight.")
		return listWeights{alternate: true}
	}
	paired := intake.Every(rows, func(cells []string) bool { return len(cells)%2 == 1 })
	strays := intake.Every(labels, isHead) && !intake.Every(numbers, isHead)
	if paired && (strays || len(rows) >= leastRows && !rows.isEven()) {
		in.Notef("Check the reading: every second number may be a weight, but all were read as nodes; write a weight as in 7:2, after its neighbour and a colon.")
	}
	return listWeights{}
}

// next takes a neighbour and its weight off the cells of a row.
func (w listWeights) next(cells [][]byte) (label, weight []byte, rest [][]byte, err error) {
	switch at := bytes.LastIndex(cells[0], []byte(w.mark)); {
	case w.alternate && len(cells) > 1:
		return cells[0], cells[1], cells[2:], nil
	case w.alternate, at < 0:
		return nil, nil, nil, wording.Errorf("the neighbour %s has no weight, though others have; give every neighbour one", wording.Excerpt(cells[0]))
	case w.mark != "":
		return cells[0][:at], cells[0][at+1:], cells[1:], nil
	}
	return cells[0], nil, cells[1:], nil
}
