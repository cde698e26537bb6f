package render

import (
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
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
		chosen := chosenLevel(r)
		if chosen < 0 {
			chosen = len(levels)
			levels = append(slices.Clip(levels), cluster.Level{Members: r.Members, Score: r.Score})
		}
		fields = append(fields, valued(column{name: "chosen"}, func(i int) value { return boolean(i == chosen) }))
		fields = withPValue(p, fields, func(i int) float64 { return pValueIf(i == chosen, r) })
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
	}
	if err := writeRows(p, fields, positions(len(levels))); err != nil {
		return err
	}
	p.explainShortening(cutToFit)
	return p.endList()
}

// chosenLevel returns the position of the level that is the cluster, or -1.
func chosenLevel(r *cluster.Result) int {
	members := slices.Sorted(slices.Values(r.Members))
	return slices.IndexFunc(r.Levels, func(l cluster.Level) bool {
		return l.Size == r.Size && slices.Equal(slices.Sorted(slices.Values(l.Members)), members)
	})
}
