package app

import (
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/wording"
)

const (
	unknownsNamed = 10
	// unknownsCounted bounds the memory that the wrong file can take.
	unknownsCounted = 1 << 20
)

// unknownNodes collects the labels that a graph lacks.
type unknownNodes struct {
	labels map[string]struct{}
	first  string
	places []string
}

func (u *unknownNodes) any() bool { return len(u.labels) > 0 }

func (u *unknownNodes) add(label, file string, line int) {
	if _, seen := u.labels[label]; seen || len(u.labels) == unknownsCounted {
		return
	}
	if u.labels == nil {
		u.labels, u.first = map[string]struct{}{}, label
	}
	u.labels[strings.Clone(label)] = struct{}{}
	if len(u.places) == unknownsNamed {
		return
	}
	place := fmt.Sprintf("%s, line %d", file, line)
	if file == "" { // The sets came with a request.
		place = fmt.Sprint("set ", line)
	}
	u.places = append(u.places, place+": "+wording.Excerpt(label))
}

// describe names the first few, one a line, with labels near the very first.
func (u *unknownNodes) describe(g *graph.Graph) string {
	count := fmt.Sprintf("%d nodes are", len(u.labels))
	switch len(u.labels) {
	case 1:
		count = "1 node is"
	case unknownsCounted:
		count = "at least " + count
	}
	lines := append([]string{count + " not in the graph:"}, u.places...)
	if _, err := g.Resolve(u.first); wording.Hint(err) != "" {
		lines[1] += " (" + wording.Hint(err) + ")"
	}
	if rest := len(u.labels) - len(u.places); rest > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", rest))
	}
	return strings.Join(lines, "\n  ")
}

// unknownsError is the error of sets with unknown nodes. It counts as that of the first.
type unknownsError struct {
	error
	first string
}

func (e unknownsError) Unwrap() []error {
	return []error{e.error, &graph.UnknownNodeError{Label: e.first}}
}
