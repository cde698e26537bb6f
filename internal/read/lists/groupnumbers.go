package lists

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// groupColumn returns the lines of a file that is one group number a line, below at most a heading, and else nil.
func groupColumn(lines []listLine) []listLine {
	isGroup := func(line listLine) bool { return intake.IsWholeNumber(loneCell(line)) }
	if len(lines) > 1 && !isGroup(lines[0]) {
		heading := strings.ToLower(loneCell(lines[0]))
		if strings.HasPrefix(heading, "*vertices") || heading == "x" || slices.Contains(groupNames, intake.ColumnKey(heading)) {
			lines = lines[1:] // Pajek's, R's, or the name of a column.
		}
	}
	if !intake.Every(lines, isGroup) {
		return nil
	}
	return lines
}

func loneCell(line listLine) string { return strings.Trim(string(textio.Trim(line.text)), "\",;\t ") }

// byPosition gives the group on each line to the node at that position.
func (r SetReader) byPosition(lines []listLine) ([]membership, error) {
	if len(lines) != r.Nodes {
		return nil, fmt.Errorf("the file has one number a line, as from METIS, but %d of them for a graph of %d nodes; "+
			"give the graph that was partitioned, or a node and its group on each line", len(lines), r.Nodes)
	}
	labelAt := r.numbering()
	rows := make([]membership, len(lines))
	for i, line := range lines {
		rows[i] = membership{line.number, labelAt(i), loneCell(line)}
	}
	return rows, nil
}

// numbering returns the label of each position, from 0.
func (r SetReader) numbering() func(int) string {
	countsFrom := func(first int) bool {
		for i := range r.Nodes {
			if !r.IsLabel(strconv.Itoa(first + i)) {
				return false
			}
		}
		return true
	}
	switch {
	case countsFrom(1):
		return func(i int) string { return strconv.Itoa(i + 1) }
	case countsFrom(0):
		r.Notef("The lines were taken for the groups of nodes 0 to %d, in that order.", r.Nodes-1)
		return strconv.Itoa
	}
	r.Notef("The labels are not the numbers 1 to %d, so the lines were matched to the nodes as seedcut convert numbers them, "+
		"starting with %s; if they were numbered another way, give a node and its group on each line.", r.Nodes, wording.Excerpt(r.LabelAt(0)))
	return r.LabelAt
}
