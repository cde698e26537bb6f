package render

import (
	"slices"

	"github.com/seedcut/seedcut/sweep"
)

// Sets writes one record for each scored set, in constant memory.
type Sets struct{ p *Printer }

// Sets starts a list of scored sets. The table is laid out for the names that are known beforehand.
func (p *Printer) Sets(names []string) *Sets {
	const roomForUnknown = 10
	width := widest(len(names), func(i int) string { return names[i] })
	if len(names) == 0 {
		width = roomForUnknown
	}
	columns := scoreColumns(textColumn("name", width), textColumn("reason", 0))
	p.beginList(slices.Insert(columns, len(columns)-1, named(p.motifColumn()...)...))
	return &Sets{p}
}

// Write writes the record of one set. An undefined conductance is null and has a reason.
func (s *Sets) Write(name string, score sweep.Score) error {
	s.p.beginRow()
	s.p.put(text(name))
	s.p.putScore(score)
	s.p.putMotif()
	s.p.put(text(score.Undefined).or(absent))
	return s.p.endRow()
}

// Close ends the list.
func (s *Sets) Close() error { return s.p.endList() }

// scoreColumns returns the columns that putScore fills, between first and last.
func scoreColumns(first, last column) []column {
	size := column{name: "size", width: 7}
	return []column{first, size, numberColumn("volume"), numberColumn("cut"), numberColumn("conductance"), last}
}

func (p *Printer) putScore(s sweep.Score) {
	p.put(count(s.Size), number(s.Volume), number(s.Cut), conductance(s))
}

func conductance(s sweep.Score) value {
	if s.Undefined != "" {
		return null
	}
	return number(s.Conductance)
}
