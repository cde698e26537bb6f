package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// A DirectionColumn says of each row whether it is directed, as Gephi's Type and OmniPath's is_directed do.
type DirectionColumn struct {
	// Position counts from 0.
	Position int
	words    intake.DirectionWords
}

var (
	typeWords = intake.DirectionWords{Directed: []string{"directed"}, Undirected: []string{"undirected", "mutual"}}
	// answerWords is for a heading that asks "directed?".
	answerWords = intake.DirectionWords{
		Directed:   slices.Concat(typeWords.Directed, []string{"true", "1", "1.0", "yes"}),
		Undirected: slices.Concat(typeWords.Undirected, []string{"false", "0", "0.0", "no"}),
	}
)

func asksIfDirected(key string) bool { return key == "directed" || key == "isdirected" }

// Of returns what a cell of the column says.
func (c *DirectionColumn) Of(cell []byte) intake.Direction {
	isAny := func(words []string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return bytes.EqualFold(cell, []byte(word)) })
	}
	switch {
	case isAny(c.words.Directed):
		return intake.Directed
	case isAny(c.words.Undirected):
		return intake.Undirected
	}
	return intake.Unstated
}

// findDirection looks for a DirectionColumn if direction is kept, and says which way arcs run if that was a guess.
func (c *choice) findDirection() {
	if !c.opts.Directed || c.header == nil {
		return
	}
	if c.guessedEnds {
		c.doubtf("Arcs run from %s to %s; %s can turn them round.",
			wording.Excerpt(c.profile(c.source).heading), wording.Excerpt(c.profile(c.target).heading), endsRemedy)
	}
	for position, heading := range c.header {
		key := parseName(heading).key
		column := &DirectionColumn{Position: position, words: typeWords}
		yesOrNo := asksIfDirected(key)
		if yesOrNo {
			column.words = answerWords
		}
		namesDirection := yesOrNo || key == "direction"
		if c.isTaken(position) && !slices.Contains(c.reserved, position) || !namesDirection && key != "type" && key != "edgetype" {
			continue
		}
		speaks := func(cell string) bool { return column.Of([]byte(cell)) != intake.Unstated }
		if slices.ContainsFunc(c.rows.column(position), speaks) {
			c.direction = column
			return
		}
		if namesDirection {
			c.doubtf("The column %s was not understood, so every row is an arc from its source to its target; "+
				"write directed or undirected in it.", wording.Excerpt(heading))
		}
	}
}

// statedDirection reads the comments of KONECT and SNAP, whose undirected graphs list each edge once.
func (s *sheet) statedDirection() intake.Direction {
	if structure, _, ok := s.konectHeader(); ok {
		return intake.DirectedIf(structure == "asym")
	}
	for _, comment := range s.comments {
		if strings.HasPrefix(strings.ToLower(intake.WithoutMark(string(comment))), "undirected graph") {
			return intake.Undirected
		}
	}
	return intake.Unstated
}

// isReversed reports whether direction is kept and two names put the target before the source.
func (s *sheet) isReversed(names []string) bool {
	source, target := classicEnds(names)
	return s.in.Options.Directed && source == 1 && target == 0
}
