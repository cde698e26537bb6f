package lists

import (
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/wording"
)

// NodeType is a kind of node, whose labels start with Prefix.
type NodeType struct{ Name, Prefix string }

// typeMatch is how many distinct ids of a column one type has.
type typeMatch struct {
	NodeType
	nodes int
}

// typeMatches returns the types that have ids of the column, the one with the most first.
func (t *NodeRows) typeMatches(column int) (matches []typeMatch) {
	for _, each := range t.Types {
		if nodes := t.countNodes(column, each.Prefix); nodes > 0 {
			matches = append(matches, typeMatch{each, nodes})
		}
	}
	slices.SortStableFunc(matches, func(a, b typeMatch) int { return b.nodes - a.nodes })
	return matches
}

// chooseType settles which type the bare ids of the chosen column belong to, since a table describes one kind of node.
// Whole labels, and ids that are spread over several types, are left to be looked up one by one.
func (t *NodeRows) chooseType(ids idMatch) error {
	matches := t.typeMatches(ids.column)
	if matches == nil {
		return nil
	}
	best := matches[0]
	if at := slices.IndexFunc(matches, func(m typeMatch) bool { return headsType(cellAt(t.names, ids.column), m.Name) }); at >= 0 {
		t.prefix = matches[at].Prefix
		return nil
	}
	if 10*best.nodes < 9*ids.nodes {
		return nil
	}
	asked := slices.IndexFunc(matches, func(m typeMatch) bool { return m.Name == t.Type && 2*m.nodes >= best.nodes })
	switch {
	case len(matches) == 1:
	case asked >= 0:
		best = matches[asked]
	case 10*matches[1].nodes >= 9*best.nodes:
		return t.unclearType(ids.column, matches)
	default:
		t.Notef("The table was taken to describe the type %s, which has %d of its ids, and not %s, which has %d; "+
			"to say which, give the column of ids the name of the type.",
			wording.Excerpt(best.Name), best.nodes, wording.Excerpt(matches[1].Name), matches[1].nodes)
	}
	t.prefix = best.Prefix
	return nil
}

// withoutChanceIDs drops the columns of bare ids, such as row numbers, where another column gives labels about as well.
// One that is headed by a type stays.
func (t *NodeRows) withoutChanceIDs(matches []idMatch) []idMatch {
	labelled := 0
	for _, m := range matches {
		if !m.bare {
			labelled = max(labelled, m.nodes)
		}
	}
	return slices.DeleteFunc(matches, func(m idMatch) bool {
		heads := func(each NodeType) bool { return headsType(cellAt(t.names, m.column), each.Name) }
		return m.bare && m.nodes <= 2*labelled && !slices.ContainsFunc(t.Types, heads)
	})
}

// headsType reports whether a heading, such as account_id, names a type.
func headsType(heading, name string) bool {
	stem := func(text string) string { return strings.TrimSuffix(intake.ColumnKey(text), "id") }
	return heading == name || stem(heading) != "" && stem(heading) == stem(name)
}

func (t *NodeRows) unclearType(column int, matches []typeMatch) error {
	var choices []wording.Text
	for _, m := range matches {
		choices = append(choices, wording.Textf("%s has %d", wording.Excerpt(m.Name), m.nodes))
	}
	return wording.Errorf("several types of node have the ids in %s (%s); give that column the name of the type that the table describes, or add --type",
		t.describe(column), wording.Join(choices, ", "))
}
