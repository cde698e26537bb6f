package table

import (
	"bytes"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

var adjacencyList = intake.Format{
	Name: "adjlist", Title: "adjacency list", Extensions: []string{".adjlist"},
	Recognise: recogniseAdjacencyList, Takes: []intake.Flag{intake.Separator, intake.Comments}, Read: readAdjacencyList,
}

// recogniseAdjacencyList knows the comments that networkx starts with: the command, then the time.
func recogniseAdjacencyList(start []byte, _ bool) intake.Likeness {
	if _, second, _ := bytes.Cut(start, []byte("\n")); bytes.HasPrefix(start, []byte("#")) && bytes.HasPrefix(second, []byte("# GMT ")) {
		return intake.Certain
	}
	return intake.Possible
}

// readAdjacencyList reads lines of a node and its neighbours.
func readAdjacencyList(in *intake.Input) error {
	h, err := readHead(in)
	if err != nil {
		return err
	}
	sep, given := textio.SeparatorNamed(in.Options.Separator)
	if !given {
		sep = listSeparator(in, h.rows)
	}
	in.Result.Separator = sep.String()
	rows := blockReader{src: in.Source, head: h.blocks, sep: sep, comments: h.commentRule}
	return rows.eachRow(func(line int, cells [][]byte) error {
		if len(cells) > 1 && bytes.HasPrefix(cells[1], []byte("{")) || len(cells) > 2 && bytes.HasPrefix(cells[2], []byte("{")) {
			return wording.Errorf("the line holds attributes, as in a multiline adjacency list, which cannot be read; save the graph with write_edgelist, or give --input-format edgelist if it is one")
		}
		var u uint32
		for i, cell := range cells {
			if i > 0 && sep == textio.Spaces && string(cell) == "#" && h.commentRule != noComments {
				break
			}
			if i == 0 && len(cell) > 1 && in.Options.Separator == "" && cell[len(cell)-1] == ':' {
				cell = cell[:len(cell)-1]
			}
			label, err := cleanLabel(cell, sep)
			if err != nil {
				return err
			}
			if v := in.Builder.Node(label); i == 0 {
				u = v
			} else if err := in.Edge(u, v, nil, line); err != nil {
				return err
			}
		}
		return nil
	})
}

func listSeparator(in *intake.Input, rows []row) textio.Separator {
	var found []textio.Separator
	for _, sep := range textio.Separators {
		if slices.ContainsFunc(rows, func(r row) bool { return bytes.IndexByte(textio.Trim(r.text), byte(sep)) >= 0 }) {
			found = append(found, sep)
		}
	}
	if len(found) > 1 {
		in.Notef("Lines were split at each %s, though they also hold a %s; --separator settles this.", found[0], found[1])
	}
	return append(found, textio.Spaces)[0]
}

// mayBeAdjacencyList reports whether the rows fit a node and its neighbours at least as well as a weighted edge.
func (s *sheet) mayBeAdjacencyList() bool {
	t := s.cells
	if t.width() < 3 || len(t) < 3 || !intake.Every(t, func(cells []string) bool { return len(cells) > 0 }) || !areDistinct(t.column(0)) {
		return false
	}
	listed := map[[2]string]bool{}
	nodes := map[string]bool{}
	for _, cells := range t {
		nodes[cells[0]] = true
		for _, v := range cells[1:min(len(cells), 4)] {
			listed[[2]string{cells[0], v}] = true
		}
	}
	closed, mutual := true, true
	for pair := range listed {
		closed = closed && nodes[pair[1]]
		mutual = mutual && pair[0] != pair[1] && listed[[2]string{pair[1], pair[0]}]
	}
	lone := t.count(isSplit) < len(t)
	ragged := t.count(func(cells []string) bool { return len(cells) == 2 }) > 0 && t.count(func(cells []string) bool { return len(cells) == 3 }) > 0
	return mutual || lone && (closed || ragged) || ragged && t.width() > 3
}
