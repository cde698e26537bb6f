package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/cell"
	"github.com/seedcut/seedcut/internal/intake"
	"github.com/seedcut/seedcut/internal/textio"
)

var groupNames = strings.Fields("group community cluster class partition module faction block modularityclass")

type membership struct {
	line        int
	node, group string
}

// Partition reads "node group" lines into one set a group, in order of first appearance.
func (r SetReader) Partition(src *textio.Source) ([]Set, error) {
	var rows []membership
	var firstLine []byte
	var fault error
	err := src.EachLine(func(number int, line []byte) bool {
		node, group, ok := r.splitMembership(line)
		isEntry := ok && r.IsLabel(node) && len(node) > 1
		switch {
		case textio.IsBlank(line), textio.IsComment(line) && !isEntry:
		case ok:
			if rows = append(rows, membership{number, node, group}); len(rows) == 1 {
				firstLine = bytes.Clone(line)
			}
		default:
			fault = &textio.LineError{Line: number, Err: fmt.Errorf(
				"%s is not a node and its group; give two cells a line and quote a name that holds a separator, or use --sets for a file of one set a line", intake.Excerpt(line))}
		}
		return fault == nil
	})
	if err := errors.Join(err, fault); err != nil {
		return nil, err
	}
	if len(rows) > 0 && r.hasHeader(rows) {
		if !rows[0].namesColumns() {
			r.noteHeader(rows[0].line, firstLine)
		}
		rows = afterHeader(rows)
	}
	if len(rows) == 0 {
		return nil, errors.New("the file is empty or names no nodes; give a node and its group on each line")
	}
	return r.group(rows), nil
}

// splitMembership cuts line in two, preferring a cut that starts with a label.
func (r SetReader) splitMembership(line []byte) (node, group string, ok bool) {
	for _, sep := range textio.Separators {
		cells := textio.Strings(line, sep)
		if len(cells) != 2 || cells[0] == "" {
			continue
		}
		label := r.unguard(cells[0])
		if r.IsLabel(label) {
			return label, cell.Unguard(cells[1]), true
		}
		if !ok {
			node, group, ok = label, cell.Unguard(cells[1]), true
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
	return findColumn(cells, nodeNames) >= 0 && findColumn(cells, groupNames) >= 0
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
	if header.namesColumns() && slices.Contains(groupNames, columnKey(header.node)) {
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
		pair := [2]string{m.node, m.group}
		if listed[pair] {
			continue
		}
		if placed[m.node] {
			overlaps.See(m.line)
		}
		listed[pair], placed[m.node] = true, true
		if _, seen := position[m.group]; !seen {
			position[m.group] = len(sets)
			sets = append(sets, Set{Name: m.group, Line: m.line})
		}
		set := &sets[position[m.group]]
		set.Labels = append(set.Labels, m.node)
	}
	if overlaps.Count > 0 {
		r.Note(fmt.Sprintf("The groups overlap: a node joins a further group on %s, and counts in each.", overlaps.Of("line")))
	}
	return sets
}
