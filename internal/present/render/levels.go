package render

import (
	"math"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/sweep"
)

// levelRows writes a row for each level. People get the nodes that it adds to the one before, and programs all of them.
// Programs have no summary, so they get the cluster too: as the chosen level, or else as a last row with no level.
func (p *Printer) levelRows(g *graph.Graph, r *cluster.Result) error {
	levels := r.Levels
	position := valued(column{name: "level", width: len("level"), holds: integerType}, func(i int) value {
		if i == len(r.Levels) {
			return null
		}
		return count(i + 1)
	})
	fields := append([]field[int]{position}, figuresOf(func(i int) sweep.Score { return levels[i].Score }).all()...)
	if p.style.Format.isFlat() {
		chosen := slices.IndexFunc(levels, func(l cluster.Level) bool { return SameSet(l.Members, r.Members) && SameSet(l.Via, r.Via) })
		if chosen < 0 {
			chosen = len(levels)
			levels = append(slices.Clip(levels), cluster.Level{Members: r.Members, Via: r.Via, Score: r.Score})
		}
		fields = append(fields, valued(column{name: "chosen"}, func(i int) value { return boolean(i == chosen) }))
		fields = withPValue(p, fields, func(i int) float64 {
			if i != chosen { // Only the cluster was tested.
				return math.NaN()
			}
			return r.Significance.PValue
		})
	}
	if p.style.Typed && p.ForPeople() {
		fields = append(fields, valued(column{name: "via", width: sizeWidth}, func(i int) value { return count(len(levels[i].Via)) }))
	}
	fields = withMotif(p, fields)
	switch {
	case p.style.NoMembers:
	case p.ForPeople():
		adds := column{name: "adds", width: len("members"), left: true}
		added, err := p.additions(g, r)
		if err != nil {
			return err
		}
		fields = append(fields, nodeList(g, adds, func(i int) []graph.Node { return added[i] }))
	default:
		fields = append(fields, nodeList(g, column{name: "members"}, func(i int) []graph.Node { return levels[i].Members }))
		if p.style.Typed {
			fields = append(fields, nodeList(g, column{name: "via"}, func(i int) []graph.Node { return levels[i].Via }))
		}
		fields = append(fields, attributeLists(p, func(i int, a csr.Column) []string { return a.OfEach(levels[i].Members) })...)
	}
	if err := writeRows(p, fields, positions(len(levels))); err != nil {
		return err
	}
	return p.endList()
}

// SameSet reports whether two lists of distinct nodes have the same ones, in any order.
func SameSet(a, b []graph.Node) bool {
	return len(a) == len(b) && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}
