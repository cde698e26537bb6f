package table

import (
	"bytes"
	"errors"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

var adjacencyList = intake.Format{
	Name: "adjlist", Title: "adjacency list", Extensions: []string{".adjlist"},
	Recognise: recogniseAdjacencyList, Takes: []intake.Flag{intake.Separator, intake.Decimal, intake.Comments, intake.SkipRows}, Read: readAdjacencyList,
}

var errListOrEdges = wording.Errorf("the rows may each list a node and its neighbours, or an edge and its weight; say which with --input-format")

// recogniseAdjacencyList knows the comments that networkx starts with: the command, then the time.
func recogniseAdjacencyList(start []byte, _ bool) intake.Likeness {
	if _, second, _ := bytes.Cut(start, []byte("\n")); bytes.HasPrefix(start, []byte("#")) && bytes.HasPrefix(second, []byte("# GMT ")) {
		return intake.Certain
	}
	return intake.Possible
}

// readAdjacencyList reads lines of a node and its neighbours, which may have weights.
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
	list := listReader{in: in, sep: sep, weights: findListWeights(in, splitRows(h.rows, sep))}
	err = rows.eachRow(func(line int, cells [][]byte) error {
		if len(cells) > 1 && bytes.HasPrefix(cells[1], []byte("{")) || len(cells) > 2 && bytes.HasPrefix(cells[2], []byte("{")) {
			return wording.Errorf("the line holds attributes, as in a multiline adjacency list, which cannot be read; save the graph with write_edgelist, or give --input-format edgelist if it is one")
		}
		if sep == textio.Spaces && h.commentRule != noComments {
			if at := slices.IndexFunc(cells[1:], func(cell []byte) bool { return string(cell) == "#" }); at >= 0 {
				cells = cells[:at+1]
			}
		}
		return list.readRow(line, cells)
	})
	if err != nil {
		return err
	}
	return list.decimals.judge("weight", in, sep)
}

// listReader turns the rows of an adjacency list into edges.
type listReader struct {
	in       *intake.Input
	sep      textio.Separator
	weights  listWeights
	decimals decimals
	number   [numberRoom]byte
}

func (r *listReader) readRow(line int, cells [][]byte) error {
	first, rest := cells[0], cells[1:]
	if len(first) > 1 && r.in.Options.Separator == "" {
		first = bytes.TrimSuffix(first, []byte(":"))
	}
	label, err := cleanLabel(first, r.sep)
	if err != nil {
		return err
	}
	u := r.in.Builder.Node(label)
	for len(rest) > 0 {
		var weight []byte
		if label, weight, rest, err = r.weights.next(rest); err != nil {
			return err
		}
		if label, err = cleanLabel(label, r.sep); err != nil {
			return err
		}
		if weight, err = r.decimals.normalise(r.number[:0], weight, r.in.Options.Decimal, line); err != nil {
			return err
		}
		if err := r.in.Edge(u, r.in.Builder.Node(label), weight, line); err != nil {
			return errors.Unwrap(err)
		}
	}
	return nil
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
