package render

import (
	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

// MatrixColumns writes the number and the label of each node.
func (p *Printer) MatrixColumns(g *graph.Graph) error {
	rows := beginRows(p, withName(p, g, []field[graph.Node]{
		valued(column{name: "node"}, func(u graph.Node) value { return count(int64(u)) }),
		valued(column{name: "label"}, func(u graph.Node) value { return text(borrowLabel(g, u)) }),
	}, nil, func(u graph.Node) graph.Node { return u }))
	for u := range graph.Node(g.NumNodes()) {
		if err := rows.write(u); err != nil {
			return err
		}
	}
	return p.endList()
}

// MatrixRows writes which query each row of a matrix answers.
type MatrixRows struct{ p *Printer }

// MatrixRows starts that list.
func (p *Printer) MatrixRows() MatrixRows {
	p.beginList([]column{{name: "row"}, {name: "seed"}, {name: "error"}})
	return MatrixRows{p}
}

// Write describes the next row.
func (m MatrixRows) Write(o cluster.RankOutcome) error {
	row, failure := count(m.p.rows), absent
	if o.Err != nil {
		failure = text(o.Err.Error())
	}
	m.p.beginRow()
	m.p.put(row, text(queryTitle(o.Query)), failure)
	return m.p.endRow()
}

// Close ends the list.
func (m MatrixRows) Close() error { return m.p.endList() }
