package report

import (
	"fmt"
	"strconv"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
)

// namedSets says which of the user's annotations the members overlap most.
type namedSets struct {
	Text string
	Rows []namedSet
}

type namedSet struct{ Name, Overlap, Seeds, Size, PValue, QValue string }

// newNamedSets returns nil if there are no annotations.
func newNamedSets(a *cluster.Annotations, members, seeds []graph.Node) *namedSets {
	if a == nil {
		return nil
	}
	top, text := render.TopSets(a, a.Enriched(members), seeds)
	sets := &namedSets{Text: text}
	if len(top) > 0 {
		sets.Text += fmt.Sprintf(" The p-value is the chance of as large an overlap if the members were drawn at random from the %s "+
			"with a connection, and the q-value allows for testing so many sets.", counted(a.Universe(), "node"))
	}
	for _, s := range top {
		sets.Rows = append(sets.Rows, namedSet{label(s.Name), whole(s.Overlap), whole(s.Seeds), whole(s.Size), smallChance(s.PValue), smallChance(s.QValue)})
	}
	return sets
}

func smallChance(p float64) string {
	const tiny = 1e-300
	if p < tiny {
		return "below 1e-300"
	}
	return strconv.FormatFloat(p, 'g', 2, 64)
}

// withBestSet puts the best of the annotations, if there are any, before what a row says that its members are rich in.
func withBestSet(rich string, a *cluster.Annotations, members, seeds []graph.Node) string {
	if a == nil {
		return rich
	}
	text := "Overlaps no named set"
	if found := a.Enriched(members); len(found) > 0 {
		best := found[0]
		text = fmt.Sprintf("Best set: %s, with %s of its %s", shorten(best.Name, 80), whole(best.Overlap), counted(best.Size, "node"))
		if chosen := a.Overlap(best.Name, seeds); chosen > 0 {
			text += ", counting " + counted(chosen, "seed")
		}
		text += "; q-value " + smallChance(best.QValue)
		if !render.IsEnriched(best) {
			text += ", which could be chance"
		}
	}
	if rich == "" {
		return text
	}
	return text + ". " + rich
}
