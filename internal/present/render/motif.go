package render

import (
	"fmt"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/wording"
)

// MotifNotes says what the figures of a motif graph mean. Other graphs have no such notes.
func MotifNotes(report *graphio.Report) []string {
	if report.Motif == "" {
		return nil
	}
	instance, relation := wording.Instance(report.Motif), "the motif's"
	if report.Motif == graph.Clique4 {
		relation = "between 1 and 4/3 times the motif's"
	}
	notes := []string{fmt.Sprintf("This is a motif graph: each edge weighs the %ss that it lies in, so any conductance is %s.", instance, relation)}
	if report.Weighted {
		notes = append(notes, fmt.Sprintf("The file's own weights were ignored in counting %ss.", instance))
	}
	return notes
}

func motifWords(motif graph.Motif) value {
	switch motif {
	case "":
		return absent
	case graph.Clique4:
		return text("clique4; conductance, cut and volume are by the 4-cliques of each edge")
	default:
		return text(string(motif) + "; conductance, cut and volume are the motif's")
	}
}

// withMotif adds the field that only the rows of a motif graph have, and not those for people.
func withMotif[R any](p *Printer, fields []field[R]) []field[R] {
	if p.style.Motif == "" || p.ForPeople() {
		return fields
	}
	return append(fields, valued(column{name: "motif"}, func(R) value { return text(string(p.style.Motif)) }))
}

func (p *Printer) motifFields() []fact {
	if p.style.Motif == "" {
		return nil
	}
	return []fact{{"motif", "Motif", text(string(p.style.Motif))}}
}
