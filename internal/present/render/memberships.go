package render

import (
	"github.com/seedcut/seedcut/graph"
)

// Memberships writes a row for each member of each cluster, in constant memory.
type Memberships struct{ rows list[membership] }

type membership struct {
	node    graph.Node
	cluster int
}

// Memberships starts a list of the members of clusters on g.
func (p *Printer) Memberships(g *graph.Graph) *Memberships {
	width := sampleWidth(g, borrowLabel)
	if p.fits() { // There a longer label would be cut.
		width = maxLabelWidth
	}
	return &Memberships{beginRows(p, withNodeTable(p, g, []field[membership]{
		valued(textColumn("node", width), func(m membership) value { return text(borrowLabel(g, m.node)) }),
		valued(column{name: "cluster", width: len("cluster"), holds: integerType}, func(m membership) value { return count(m.cluster) }),
	}, nil, func(m membership) graph.Node { return m.node }))}
}

// Write writes the rows of one cluster.
func (m *Memberships) Write(number int, members []graph.Node) error {
	for _, u := range members {
		if err := m.rows.write(membership{u, number}); err != nil {
			return err
		}
	}
	return nil
}

// Close ends the list.
func (m *Memberships) Close() error { return m.rows.endList() }
