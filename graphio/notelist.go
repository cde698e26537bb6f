package graphio

import (
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// A noteList gathers the notes on several parts or layers, so that each is said once.
type noteList struct {
	// exact joins only equal notes. Layers are few, and differ in ways that matter.
	exact   bool
	groups  []*noteGroup
	sources []string
}

// A noteGroup is the notes that differ at most in their particulars.
type noteGroup struct {
	first   wording.Text
	sources []string
	// varies says that some have other particulars than the first.
	varies bool
}

func (l *noteList) add(source string, notes []wording.Text) {
	if !slices.Contains(l.sources, source) {
		l.sources = append(l.sources, source)
	}
	for _, note := range notes {
		i := slices.IndexFunc(l.groups, func(g *noteGroup) bool {
			alike := g.first.IsLike(note) && (!l.exact || g.first.String() == note.String())
			return alike && g.sources[len(g.sources)-1] != source
		})
		if i < 0 {
			l.groups = append(l.groups, &noteGroup{first: note, sources: []string{source}})
			continue
		}
		group := l.groups[i]
		group.sources = append(group.sources, source)
		group.varies = group.varies || group.first.String() != note.String()
	}
}

// tell makes one note of each group. The noun is the word for a source.
func (l *noteList) tell(in *intake.Input, noun string) {
	for _, group := range l.groups {
		others := wording.Count(int64(len(group.sources)-1), "other "+noun)
		switch {
		case len(l.sources) == 1:
			in.Note(group.first)
		case len(group.sources) == 1:
			in.Notef("In %s: %v", group.sources[0], group.first)
		case group.varies:
			in.Notef("In %s, and similarly in %s: %v", group.sources[0], others, group.first)
		default:
			in.Notef("In each of %s and %s: %v", group.sources[0], others, group.first)
		}
	}
}
