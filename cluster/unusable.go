package cluster

import (
	"errors"
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

// A flaw is why nothing can diffuse from a seed.
type flaw int

const (
	unknown flaw = iota
	isolated
	weightless
	flawCount
)

// maxNamedSeeds keeps the error of a wrong file to a screen.
const maxNamedSeeds = 100

// unusableSeeds collects distinct labels.
type unusableSeeds struct {
	labels []string
	byFlaw [flawCount][]string
	seen   map[string]bool
	// firstWeightless is named as its query names it.
	firstWeightless string
}

func (s *unusableSeeds) add(label string, why flaw) {
	if s.seen[label] {
		return
	}
	if s.seen == nil {
		s.seen = map[string]bool{}
	}
	s.seen[label] = true
	s.labels = append(s.labels, label)
	s.byFlaw[why] = append(s.byFlaw[why], label)
}

// refusal is the error of a query that has these seeds, and so many usable ones.
func (s *unusableSeeds) refusal(g *graph.Graph, usable int) error {
	var causes []error
	var parts []string
	for why, labels := range s.byFlaw {
		if len(labels) > 0 {
			causes = append(causes, s.firstError(g, flaw(why)))
			parts = append(parts, flaw(why).words(g)+": "+nameSeeds(labels))
		}
	}
	text := wording.Textf("%v", causes[0])
	if len(s.labels) > 1 {
		text = wording.Textf("%d of %d seeds cannot be used (%s). For one, %s", len(s.labels), len(s.labels)+usable, strings.Join(parts, "; "), text)
	}
	if usable > 0 {
		text = wording.Textf("%v (--skip-unknown goes on with the other seeds)", text)
	}
	return wording.Explain(errors.Join(causes...), text)
}

func (f flaw) words(g *graph.Graph) string {
	switch {
	case f == unknown:
		return "not in the graph"
	case f == weightless:
		return "of weight 0"
	case g.Motif() != "":
		return "in no " + wording.Instance(g.Motif())
	}
	return "with no edges"
}

func (s *unusableSeeds) firstError(g *graph.Graph, f flaw) error {
	label := s.byFlaw[f][0]
	u, err := g.Resolve(label)
	switch {
	case err != nil:
		return err
	case f == weightless:
		return badWeight(s.firstWeightless, 0)
	}
	return &ppr.IsolatedSeedError{Node: u, Label: label, Motif: g.Motif()}
}

func nameSeeds(labels []string) string {
	var names []string
	for _, label := range labels[:min(len(labels), maxNamedSeeds)] {
		names = append(names, wording.Excerpt(label))
	}
	if rest := len(labels) - len(names); rest > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), rest)
	}
	return strings.Join(names, ", ")
}
