package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// konectHeader reads a first comment such as "% bip unweighted", which Network Repository's files often keep too.
func (s *sheet) konectHeader() (structure, weights string, ok bool) {
	if len(s.comments) == 0 || s.comments[0][0] != '%' {
		return "", "", false
	}
	words := append(commentWords(s.comments[0], textio.Spaces), "", "")
	return words[0], words[1], slices.Contains([]string{"sym", "asym", "bip"}, words[0])
}

// chooseKonectColumns lays out "u v weight time", of which the header says how much is there.
func (s *sheet) chooseKonectColumns(l *layout) error {
	structure, weights, _ := s.konectHeader()
	opts, rest := s.in.Options, l.rows
	s.in.Result.Format = "KONECT edge list"
	if err := l.obeyFlags(); err != nil {
		return s.fault("%w", err)
	}
	l.takeFirstFree(func(int) bool { return true })
	l.width = max(widestEdge, l.source+1, l.target+1, l.weight+1)
	if opts.SourceColumn+opts.TargetColumn+opts.WeightColumn != "" || l.hasRoles() {
		l.width = max(l.width, rest.width())
	}
	if !l.isTaken(2) && l.weight < 0 {
		l.weight = 2
		l.doubtTimestamps()
	}
	switch {
	case structure != "bip" || opts.HasSides():
	case opts.Format == EdgeListName:
		s.in.Notef("The header says bip, but equal numbers in the two columns were read as one node; without --input-format they are two.")
	default:
		l.sides, _ = intake.Options{Bipartite: true}.Sides(s.in.Builder, "", "") // Only named types can be refused.
		s.in.Notef("The header says bip, so each column numbers its own nodes: they are labelled L1, L2, ... and R1, R2, ...; --input-format edgelist reads equal numbers as one node.")
	}
	switch {
	case opts.WeightColumn != "":
	case weights == "dynamic" && !opts.Unweighted:
		return s.fault("%w", fault.Errorf(intake.ErrWeights, "the header says dynamic, so the third column adds and removes edges; --unweighted keeps every edge that ever existed"))
	case weights == "unweighted":
		if rest.width() > 2 && !rest.columnIs(2, func(cell string) bool { return cell == "1" }) && !opts.Unweighted {
			s.in.Notef("The header says unweighted, so the third column was ignored; --weight-column 3 takes it for the weight.")
		}
		l.weight = -1
	}
	return nil
}

// sizeLine returns the count of edges in a first row that could be "nodes edges" or "rows columns edges".
func (s *sheet) sizeLine() (edges int64, ok bool) {
	first := s.cells[0]
	if len(first) == 1 {
		first = strings.Fields(first[0])
	}
	if len(first) < 2 || len(first) > 3 || len(s.cells) < 3 {
		return 0, false
	}
	var nodes int64
	for _, cell := range first {
		n, err := strconv.ParseInt(cell, 10, 64)
		if err != nil {
			return 0, false
		}
		nodes, edges = max(nodes, edges), n
	}
	return edges, !s.cells[1:].hasEnd(func(label string) bool {
		id, err := strconv.ParseInt(label, 10, 64)
		return err != nil || id > nodes
	})
}

// startsWithSize recognises the "rows columns edges" that is left of Matrix Market in Network Repository's files.
func (s *sheet) startsWithSize() bool {
	edges, ok := s.sizeLine()
	rest, first := s.cells[1:], s.cells[0]
	if !ok || len(first) == 2 || s.in.Options.Format == EdgeListName {
		return false
	}
	square := len(first) == 1 || first[0] == first[1]
	if s.whole {
		return edges == int64(len(rest)) && (square || rest.width() == 2)
	}
	return edges >= int64(len(rest)) && (square || rest.width() == 2)
}
