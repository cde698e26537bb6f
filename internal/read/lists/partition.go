package lists

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

var groupNames = strings.Fields("group community cluster class partition module faction block modularityclass " +
	"louvain leiden membership communityid clusterid groupid partitionid moduleid")

// infomapHeader names the columns of a .clu file, in a comment.
const infomapHeader = "node_id module flow"

type membership struct {
	line        int
	node, group string
}

// Partition reads "node group" lines into one set a group, in order of first appearance.
func (r SetReader) Partition(src LineSource) ([]Set, error) {
	var lines []listLine
	err := screened{src, r.IsLabel, asPartition}.EachLine(func(number int, line []byte) bool {
		skip := isEmptyRow(line) || len(lines) == 0 && r.isSeparatorLine(line)
		if !skip && textio.IsComment(line) {
			node, _, ok := r.splitMembership(line)
			skip = !ok || !r.IsLabel(node) || len(node) == 1
			if len(lines) == 0 && string(line) == "# "+infomapHeader {
				line, skip = []byte(infomapHeader), false
			}
		}
		if !skip {
			lines = append(lines, listLine{number, bytes.Clone(line)})
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	rows, err := r.memberships(lines)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, errors.New("the file is empty or names no nodes; give a node and its group on each line")
	}
	return r.group(rows), nil
}

// memberships reads the lines below any title and header.
func (r SetReader) memberships(lines []listLine) ([]membership, error) {
	if rows, err := groupRecords(lines); rows != nil {
		return rows, err
	}
	if len(lines) > 1 && string(lines[0].text) == infomapHeader {
		return r.readColumns(listHeader{names: strings.Fields(infomapHeader), sep: textio.Spaces}, lines[1:])
	}
	if rows := groupObject(lines); rows != nil {
		return rows, nil
	}
	if column := groupColumn(lines); len(column) > 0 && r.LabelAt != nil {
		return r.byPosition(column)
	}
	top := 0 // how many lines come before the first that starts with a label
	for ; top < min(len(lines), maxListTitles+1); top++ {
		if h, ok := r.header(lines[top].text); ok && len(h.names) > 2 && intake.FindColumn(h.names, groupNames) >= 0 && top+1 < len(lines) {
			r.skipTitles(lines[:top])
			return r.readColumns(h, lines[top+1:])
		}
		if node, _, ok := r.splitMembership(lines[top].text); ok && (r.IsLabel(node) || intake.IsNumber(node)) {
			break
		}
	}
	lines = r.belowTitles(lines, top)
	rows := make([]membership, len(lines))
	split := r.splitterFor(lines)
	for i, line := range lines {
		node, group, ok := split(line.text)
		if !ok {
			return nil, r.notMembership(line)
		}
		rows[i] = membership{line.number, node, group}
	}
	if len(rows) > 0 && r.hasHeader(rows) {
		if !rows[0].namesColumns() {
			r.noteHeader(lines[0].number, lines[0].text)
		}
		rows = afterHeader(rows)
	}
	return rows, nil
}

// splitterFor keeps to a mark that cuts every line in two and mostly after a label, so that a line with an unknown
// label is not cut elsewhere to find a known one.
func (r SetReader) splitterFor(lines []listLine) func([]byte) (node, group string, ok bool) {
	for _, sep := range []textio.Separator{textio.Tab, textio.Semicolon, textio.Comma} {
		split := func(line []byte) (node, group string, ok bool) { return r.cutPair(line, sep) }
		known := 0
		misfit := slices.ContainsFunc(lines, func(line listLine) bool {
			node, _, ok := split(line.text)
			if r.IsLabel(node) {
				known++
			}
			return !ok
		})
		if !misfit && 2*known >= len(lines) {
			return split
		}
	}
	return r.splitMembership
}

// belowTitles drops what stands above a header with the usual names, or else the leading lines that cannot be rows.
// Only the first top lines are in doubt.
func (r SetReader) belowTitles(lines []listLine, top int) []listLine {
	titles := 0
	for i, line := range lines[:min(top, max(len(lines)-1, 0))] {
		node, group, ok := r.splitMembership(line.text)
		if ok && (membership{node: node, group: group}).namesColumns() {
			titles = i
			break
		}
		// pandas and R leave the column of labels unnamed.
		unnamed := bytes.HasPrefix(line.text, []byte(`""`)) || bytes.IndexAny(line.text, ",;\t") == 0
		if i == titles && !ok && (unnamed || r.mayBeTitle(line.text)) {
			titles++
		}
	}
	r.skipTitles(lines[:titles])
	return lines[titles:]
}

// readColumns reads a table that has other columns than node and group, such as an index.
func (r SetReader) readColumns(h listHeader, lines []listLine) ([]membership, error) {
	nodeColumn, groupColumn := r.nodeColumn(h, lines[0].text), intake.FindColumn(h.names, groupNames)
	r.Notef("The nodes were taken from column %s and their groups from %s; delete the other columns to choose.",
		wording.Excerpt(h.names[nodeColumn]), wording.Excerpt(h.names[groupColumn]))
	rows := make([]membership, len(lines))
	for i, line := range lines {
		rows[i] = membership{line.number, r.respell("", r.unguard(h.cell(line.text, nodeColumn))), wording.Unguard(h.cell(line.text, groupColumn))}
		if rows[i].node == "" || rows[i].group == "" || len(textio.Strings(line.text, h.sep)) > len(h.names) {
			return nil, r.notMembership(line)
		}
	}
	return rows, nil
}

func (r SetReader) notMembership(line listLine) error {
	return &textio.LineError{Line: line.number, Err: wording.Errorf(
		"%s is not a node and its group; give both on each line and quote a name that holds a separator, or use %s for a file of one set a line",
		wording.Excerpt(line.text), cmp.Or(r.SetsFlag, "--sets"))}
}

// cutPair reads a line that sep cuts in two.
func (r SetReader) cutPair(line []byte, sep textio.Separator) (node, group string, ok bool) {
	cells := textio.Strings(line, sep)
	if len(cells) != 2 || cells[0] == "" {
		return "", "", false
	}
	return r.respell("", r.unguard(cells[0])), wording.Unguard(cells[1]), true
}

// splitMembership cuts line in two, preferring a cut that starts with a label.
func (r SetReader) splitMembership(line []byte) (node, group string, ok bool) {
	for _, sep := range textio.Separators {
		first, second, isPair := r.cutPair(line, sep)
		if isPair && r.IsLabel(first) {
			return first, second, true
		}
		if !ok {
			node, group, ok = first, second, isPair
		}
	}
	text := string(textio.Trim(line))
	if last := strings.LastIndexAny(text, " \t"); last > 0 {
		if label := strings.TrimSpace(text[:last]); r.IsLabel(label) {
			return label, text[last+1:], true
		}
	}
	return node, group, ok
}

func (m membership) namesColumns() bool {
	cells := []string{m.node, m.group}
	return intake.FindColumn(cells, intake.NodeNames) >= 0 && intake.FindColumn(cells, groupNames) >= 0
}

// hasHeader takes the first row for a header if its group is used nowhere else
// and it either bears the usual names or starts with a word that is no label.
func (r SetReader) hasHeader(rows []membership) bool {
	first := rows[0]
	if slices.ContainsFunc(rows[1:], func(m membership) bool { return m.group == first.group }) {
		return false
	}
	return first.namesColumns() || !r.IsLabel(first.node) && !intake.IsNumber(first.node) && !intake.IsNumber(first.group)
}

// afterHeader returns the rows below the header, turned round if it puts the group first.
func afterHeader(rows []membership) []membership {
	header, rows := rows[0], rows[1:]
	if header.namesColumns() && slices.Contains(groupNames, intake.ColumnKey(header.node)) {
		for i, m := range rows {
			rows[i].node, rows[i].group = m.group, m.node
		}
	}
	return rows
}

func (r SetReader) group(rows []membership) []Set {
	var sets []Set
	var overlaps intake.Sightings
	position, placed, listed := map[string]int{}, map[string]bool{}, map[[2]string]bool{}
	for _, m := range rows {
		key := norm.NFC.String(m.group)
		pair := [2]string{m.node, key}
		if listed[pair] {
			continue
		}
		if placed[m.node] {
			overlaps.See(m.line)
		}
		listed[pair], placed[m.node] = true, true
		if _, seen := position[key]; !seen {
			position[key] = len(sets)
			sets = append(sets, Set{Name: m.group, Line: m.line})
		}
		set := &sets[position[key]]
		set.Labels, set.Lines = append(set.Labels, m.node), append(set.Lines, m.line)
	}
	for i, set := range sets {
		if intake.Every(set.Labels, r.IsLabel) {
			sets[i].Lines = nil
		}
	}
	if overlaps.Count > 0 {
		r.Notef("The groups overlap: a node joins a further group on %s, and counts in each.", overlaps.Of("line"))
	}
	return sets
}
