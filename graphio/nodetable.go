package graphio

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/lists"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// ReadNodeTable reads names and attributes for [graph.Graph.WithNodeTable] from text, a workbook, Parquet or an open folder
// of Parquet parts. The labels of g show which column has the ids, and the header which has the names, unless opts says.
// Every other column is an attribute. In a graph with types of node, the ids may be the bare ones of one type.
//
// Rows for nodes that g lacks are left out. It is an error if that leaves none, or if two rows give one node two names.
func ReadNodeTable(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) (_ *graph.NodeTable, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	labels := byLabelAlone(g)
	grid, err := readGrid(ctx, r, &labels, opts, "nodes", "vertices")
	if err != nil {
		return nil, labels.explain(name, err)
	}
	rows, err := nodeRowReader(ctx, &labels, opts).NodeRows(grid, opts.NameColumn)
	var made *graph.NodeTable
	if err == nil {
		made, err = nodeTableOf(rows, labels.g, opts.NameColumn)
	}
	if err := labels.explain(name, err); err != nil {
		return nil, err
	}
	numberRepeats(made.Attributes)
	return made, nil
}

// numberRepeats renames each attribute whose heading an earlier one has, so that it can be asked for.
func numberRepeats(attributes []graph.Attribute) {
	taken := map[string]bool{}
	for i, a := range attributes {
		for n := 2; taken[attributes[i].Name]; n++ {
			attributes[i].Name = fmt.Sprint(a.Name, "_", n)
		}
		taken[attributes[i].Name] = true
	}
}

// readGroupColumn reads the groups in the column that opts names.
func readGroupColumn(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) ([]Set, error) {
	labels := byLabelAlone(g)
	grid, err := readGrid(ctx, r, &labels, opts, "nodes", "vertices")
	if err != nil {
		return nil, labels.explain(name, err)
	}
	rows, err := nodeRowReader(ctx, &labels, opts).NodeRows(grid, opts.GroupColumn)
	if err != nil && g.HasNames() { // Only a table with no labels is read by name, lest its ids and its names compete.
		labels.g = g
		rows, err = nodeRowReader(ctx, &labels, opts).NodeRows(grid, opts.GroupColumn)
	}
	var groups []lists.Set
	if err == nil {
		groups, err = rows.Groups(opts.GroupColumn)
	}
	return labels.export(name, groups, err)
}

// byLabelAlone returns a finder that takes no name for a label.
func byLabelAlone(g *graph.Graph) labelFinder {
	return labelFinder{g: (*graph.Graph)(csr.Seal(csr.Of(g).WithTable(nil)))}
}

func nodeRowReader(ctx context.Context, labels *labelFinder, opts ListOptions) lists.SetReader {
	reader := lists.SetReader{IsLabel: labels.has, Note: opts.noter(ctx), Column: opts.IDColumn, Nodes: labels.g.NumNodes(), LabelAt: labels.at}
	reader.Type = opts.Type
	for _, t := range csr.Of(labels.g).Labels.Types {
		reader.Types = append(reader.Types, lists.NodeType(t))
	}
	return reader
}

// readGrid takes from a workbook the first of the named sheets that it has, or else its first.
func readGrid(ctx context.Context, r io.Reader, labels *labelFinder, opts ListOptions, sheets ...string) (*intake.Grid, error) {
	src, grid, err := openTextOrParquet(ctx, r, opts)
	if src == nil {
		return grid, err
	}
	// A workbook often has the edges on its first sheet. Anything else refuses the name of a sheet.
	for _, sheet := range append(sheets, "") {
		if err = src.Choose(textio.Choices{Fallback: opts.FallbackEncoding, Sheet: sheet}); err == nil {
			break
		}
	}
	if err != nil {
		return nil, err
	}
	grid, err = table.ReadGrid(src, labels.has)
	for _, note := range src.Notes() {
		opts.noter(ctx)(note)
	}
	return grid, err
}

func nodeTableOf(rows *lists.NodeRows, g *graph.Graph, nameColumn string) (*graph.NodeTable, error) {
	names, err := rows.NameColumn(nameColumn)
	if err != nil {
		return nil, err
	}
	nodes, kept, err := rowsOfNodes(rows, g, names)
	if err != nil {
		return nil, err
	}
	t := &graph.NodeTable{Nodes: nodes}
	for column := range rows.Width() {
		values := make([]string, len(kept))
		for i, row := range kept {
			values[i] = rows.Cell(row, column)
		}
		if column == names {
			t.Names = withoutMissing(values)
		} else if column != rows.IDColumn() {
			t.Attributes = append(t.Attributes, graph.Attribute{Name: rows.Heading(column), Values: values})
		}
	}
	for i, name := range t.Names {
		_, isLabel := csr.Of(g).Labels.Lookup([]byte(name)) // A bare id hides no name.
		if u, found := g.Lookup(name); found && u != t.Nodes[i] && (isLabel || g.TypeOf(u) == "") {
			rows.Notef("Some names are labels of other nodes, such as %s, the name of %s; as a seed, such a text means the label.",
				wording.Excerpt(name), wording.Excerpt(g.Label(t.Nodes[i])))
			break
		}
	}
	return t, nil
}

// withoutMissing clears R's NA, unless it comes once and so may be a name.
func withoutMissing(names []string) []string {
	if first := slices.Index(names, "NA"); first >= 0 && slices.Contains(names[first+1:], "NA") {
		for i, name := range names {
			if name == "NA" {
				names[i] = ""
			}
		}
	}
	return names
}

// rowsOfNodes returns the nodes that have a row, and the first row of each. Names is their column, or -1.
func rowsOfNodes(rows *lists.NodeRows, g *graph.Graph, names int) (nodes []graph.Node, kept []int, err error) {
	rowOf := make([]int, g.NumNodes()) // from 1
	var repeats intake.Sightings
	strangers := 0
	for row := range rows.Len() {
		u, found := g.Lookup(rows.Label(row))
		switch {
		case !found && g.IsAmbiguous(rows.Label(row)):
			_, err := g.Resolve(rows.Label(row))
			return nil, nil, &textio.LineError{Line: rows.Line(row), Err: err}
		case !found:
			strangers++
		case rowOf[u] == 0:
			rowOf[u], nodes, kept = row+1, append(nodes, u), append(kept, row)
		case names >= 0 && rows.Cell(row, names) != rows.Cell(rowOf[u]-1, names):
			first := rowOf[u] - 1
			return nil, nil, &textio.LineError{Line: rows.Line(row), Err: fmt.Errorf("node %s is named %s here and %s on line %d; keep one row for each node",
				wording.Excerpt(g.Label(u)), wording.Excerpt(rows.Cell(row, names)), wording.Excerpt(rows.Cell(first, names)), rows.Line(first))}
		default:
			repeats.See(rows.Line(row))
		}
	}
	if repeats.Count > 0 {
		rows.Notef("A node comes again on %s; only its first row counts.", repeats.Of("line"))
	}
	if lacking := lackingNodes(g, rowOf, rows.Prefix()); lacking.count > 0 {
		rows.Notef("%s", coverageNote(len(nodes), lacking, strangers))
	}
	return nodes, kept, nil
}

// shortfall describes the nodes that a table could have a row for, and has not.
type shortfall struct {
	count         int
	first, prefix string
}

// lackingNodes looks only at labels with the prefix, since a table of films is not meant to have the users.
func lackingNodes(g *graph.Graph, rowOf []int, prefix string) shortfall {
	lacking := shortfall{prefix: prefix}
	for u, row := range rowOf {
		if row != 0 || prefix != "" && !strings.HasPrefix(g.Label(graph.Node(u)), prefix) {
			continue
		}
		if lacking.count++; lacking.count == 1 {
			lacking.first = g.Label(graph.Node(u))
		}
	}
	return lacking
}

// coverageNote words how far a table falls short of the graph. Strangers are the rows that name no node.
func coverageNote(covered int, lacking shortfall, strangers int) string {
	text := fmt.Sprintf("The table has a row for %d of the %d nodes", covered, covered+lacking.count)
	if lacking.prefix != "" {
		text += " that start with " + wording.Excerpt(lacking.prefix)
	}
	text += ", and none for " + wording.Excerpt(lacking.first)
	if lacking.count > 1 {
		text += " among others"
	}
	if strangers == 0 {
		return text + "."
	}
	text += fmt.Sprintf("; the graph lacks the node of %s.", wording.Count(int64(strangers), "row"))
	if strangers == 1 && lacking.count == 1 && intake.IsWholeNumber(strings.TrimPrefix(lacking.first, lacking.prefix)) {
		return text + " If one counts from 0 and the other from 1, every row is off by one."
	}
	return text + " Check that the two use the same kind of id."
}
