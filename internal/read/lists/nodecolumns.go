package lists

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/header"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// nameHeadings head a column of names, the likeliest first.
var nameHeadings = strings.Fields("name displayname preferredname fullname nodename title label symbol genesymbol hgncsymbol genename " +
	"username screenname")

// How surely a heading stands over ids.
const (
	noID = iota
	possibleID
	plainID
)

func idRank(heading string) int {
	key := intake.ColumnKey(heading)
	switch {
	case slices.Contains([]string{"id", "node", "nodeid", "vertex", "vertexid"}, key):
		return plainID
	case slices.Contains(seedNames, key), slices.Contains(intake.NodeNames, key),
		slices.ContainsFunc([]string{"_id", " id", ".id", "Id", "ID"}, func(end string) bool { return strings.HasSuffix(heading, end) }):
		return possibleID
	}
	return noID
}

// idMatch is how many distinct nodes a column names, with a prefix before each cell.
type idMatch struct {
	column, nodes int
	prefix        string
	// bare says that the cells are ids that lack the prefix of their type, and that the heading does not supply it.
	bare bool
}

// match also tries the heading as a prefix, as in the labels of a bipartite graph.
func (t *NodeRows) match(column int) idMatch {
	best := idMatch{column: column}
	heading := cellAt(t.names, column) + ":"
	if slices.ContainsFunc(t.Types, func(each NodeType) bool { return each.Prefix == heading }) {
		if nodes := t.countNodes(column, heading); nodes > 0 {
			return idMatch{column: column, nodes: nodes, prefix: heading}
		}
	}
	for _, prefix := range []string{"", heading} {
		if nodes := t.countNodes(column, prefix); nodes > best.nodes {
			best.nodes, best.prefix = nodes, prefix
		}
		if 2*best.nodes > len(t.rows) {
			break
		}
	}
	best.bare = t.typeMatches(column) != nil
	return best
}

// countNodes counts the distinct cells of a column that name a node once they have the prefix.
func (t *NodeRows) countNodes(column int, prefix string) int {
	found := map[string]bool{}
	for _, row := range t.rows {
		if cell := t.idAt(row, column, prefix); cell != "" && t.IsLabel(prefix+t.unguard(cell)) {
			found[cell] = true
		}
	}
	return len(found)
}

// chooseIDs takes the column that names the most nodes, or nearly so under a heading for ids. Any doubt gets a note.
func (t *NodeRows) chooseIDs() error {
	if t.Column != "" {
		column, err := t.columnNamed("--id-column", t.Column)
		if err != nil {
			return err
		}
		m := t.match(column)
		if t.seeds, t.prefix = column, m.prefix; m.nodes == 0 {
			return t.noIDs("the column "+wording.Excerpt(t.Heading(column))+" names no", cellAt(t.rows[0], column))
		}
		return t.chooseType(m)
	}
	var matches []idMatch
	for column := range t.width {
		if m := t.match(column); m.nodes > 0 {
			matches = append(matches, m)
		}
	}
	matches = t.withoutChanceIDs(matches)
	if matches == nil {
		return t.noIDs("no column names a", strings.Join(t.rows[0], ", "))
	}
	slices.SortStableFunc(matches, func(a, b idMatch) int { return b.nodes - a.nodes })
	rank := func(m idMatch) int { return idRank(cellAt(t.names, m.column)) }
	rivals := slices.DeleteFunc(slices.Clone(matches), func(m idMatch) bool { return 10*m.nodes < 9*matches[0].nodes })
	slices.SortStableFunc(rivals, func(a, b idMatch) int { return rank(b) - rank(a) })
	best := rivals[0]
	tied := slices.ContainsFunc(rivals[1:], func(m idMatch) bool { return rank(m) == rank(best) && !t.sameCells(m.column, best.column) })
	// Any column of small integers names nodes of a numbered graph.
	numbers := best.prefix == "" && holdsFigures(t.rows, best.column)
	if tied || numbers && rank(best) == noID && (best.column > 0 || slices.ContainsFunc(t.names, func(name string) bool { return idRank(name) == plainID })) {
		return t.unclearIDs(matches)
	}
	t.seeds, t.prefix = best.column, best.prefix
	if len(rivals) > 1 || numbers && rank(best) != plainID {
		t.Notef("The nodes were taken from %s; --id-column chooses another.", t.describe(best.column))
	}
	return t.chooseType(best)
}

func (t *NodeRows) sameCells(a, b int) bool {
	return intake.Every(t.rows, func(row []string) bool { return cellAt(row, a) == cellAt(row, b) })
}

func (t *NodeRows) describe(column int) string {
	if name := cellAt(t.names, column); name != "" {
		return "the column " + wording.Excerpt(name)
	}
	return t.Heading(column)
}

func (t *NodeRows) noIDs(opening, start string) error {
	example := ""
	if t.Nodes > 0 {
		example = ", whose labels look like " + wording.Excerpt(t.LabelAt(0))
	}
	return fmt.Errorf("%s node of the graph%s; the first row has %s. Check that the table and the graph use the same kind of id",
		opening, example, wording.Excerpt(start))
}

func (t *NodeRows) unclearIDs(matches []idMatch) error {
	var offers []wording.Text
	for _, m := range matches[:min(len(matches), maxOffered)] {
		offers = append(offers, wording.Textf("--id-column %s  (starts with %s; %d of %d rows name distinct nodes)",
			t.flagValue(m.column), wording.Excerpt(cellAt(t.rows[0], m.column)), m.nodes, len(t.rows)))
	}
	return wording.Errorf("it is unclear which column holds the graph's labels; if one of these does, add it:\n  %s", wording.Join(offers, "\n  "))
}

// NameColumn returns the column that was asked for, or else the one that holds names, or else -1 with a note.
func (t *NodeRows) NameColumn(asked string) (int, error) {
	if asked != "" {
		return t.columnNamed("--name-column", asked)
	}
	var others, headed []int
	for column := range t.width {
		if column != t.seeds && t.distinctIn(column) > 0 && !t.sameCells(column, t.seeds) {
			others = append(others, column)
		}
	}
	for _, heading := range nameHeadings {
		for _, column := range others {
			// In data for learning, a label is a class.
			if intake.ColumnKey(cellAt(t.names, column)) == heading && (heading == "name" || t.tellsRowsApart(column)) {
				headed = append(headed, column)
			}
		}
	}
	switch {
	case len(headed) == 1:
		return headed[0], nil
	case len(headed) == 0 && len(others) == 1 && t.tellsRowsApart(others[0]) && !holdsFigures(t.rows, others[0]):
		headed = others
	case len(headed) == 0:
		t.Notef("No column clearly holds names, so nodes keep their labels; --name-column chooses one%s.", t.offer(others))
		return -1, nil
	}
	t.Notef("The names were taken from %s; --name-column chooses another.", t.describe(headed[0]))
	return headed[0], nil
}

func (t *NodeRows) offer(columns []int) string {
	var values []string
	for _, column := range columns[:min(len(columns), maxOffered)] {
		values = append(values, t.flagValue(column))
	}
	if values == nil {
		return ""
	}
	return " (" + strings.Join(values, ", ") + ")"
}

func (t *NodeRows) distinctIn(column int) int {
	seen := map[string]bool{}
	for _, row := range t.rows {
		if cell := cellAt(row, column); cell != "" {
			seen[cell] = true
		}
	}
	return len(seen)
}

// tellsRowsApart reports whether most of the values in a column differ, as names do and categories do not.
func (t *NodeRows) tellsRowsApart(column int) bool {
	filled := intake.Count(t.rows, func(row []string) bool { return !header.IsGap(cellAt(row, column)) })
	return 2*t.distinctIn(column) > filled
}
