package render

import (
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

const (
	queriesInRow = 3
	queriesWidth = 24
)

// Numbered writes the records of a batch with a number for each cluster. Its failed queries are those of a Batch.
type Numbered struct {
	batch  Batch
	merged bool
}

// Numbered starts a list of numbered cluster records on g. Merged ones also list their queries.
func (p *Printer) Numbered(g *graph.Graph, merged bool) *Numbered {
	columns := slices.Insert(p.recordColumns(g), 1, column{name: "cluster", width: len("cluster")})
	if merged {
		at := 3
		if p.style.Format.isForPeople() { // Lists go last, where they shift no figure.
			at = len(columns)
		}
		columns = slices.Insert(columns, 2, column{name: "query_count", width: len("query_count")})
		columns = slices.Insert(columns, at, textColumn("queries", queriesWidth))
	}
	p.beginList(columns)
	return &Numbered{batch: Batch{p: p, g: g}, merged: merged}
}

// Write writes the record of a cluster. A merged one comes with the seeds of each query that led to it.
func (n *Numbered) Write(number int, r *cluster.Result, queries [][]graph.Node) error {
	p, g := n.batch.p, n.batch.g
	p.beginRow()
	p.putNodes(g, r.Seeds)
	p.put(count(number))
	if n.merged {
		p.put(count(len(queries)))
	}
	if p.style.Format.isForPeople() {
		p.putScore(r.Score)
		p.putLevels(g, r.Levels)
		n.putQueries(queries)
		p.putMembersForPeople(g, r.Members)
	} else {
		n.putQueries(queries)
		p.putFindings(g, r)
	}
	return p.endRow()
}

// putQueries writes a list of lists. Outside JSON, the seeds of one query are a line of CSV.
func (n *Numbered) putQueries(queries [][]graph.Node) {
	if !n.merged {
		return
	}
	p, g := n.batch.p, n.batch.g
	if p.style.Format.isJSON() {
		opening := "[["
		for _, seeds := range queries {
			p.cell, opening = append(n.appendSeeds(append(p.cell, opening...), seeds), ']'), ",["
		}
		p.cell = append(p.cell, ']')
		p.endCell()
		return
	}
	shown := p.shown(len(queries), queriesInRow)
	p.putList(min(shown+1, len(queries)), func(i int) string {
		switch {
		case i == shown:
			return "..."
		case len(queries[i]) == 1 && p.style.Format.isForPeople():
			return borrowLabel(g, queries[i][0])
		}
		return string(n.appendSeeds(nil, queries[i]))
	})
}

func (n *Numbered) appendSeeds(dst []byte, seeds []graph.Node) []byte {
	for i, u := range seeds {
		if i > 0 {
			dst = append(dst, ',')
		}
		if label := borrowLabel(n.batch.g, u); n.batch.p.style.Format.isJSON() {
			dst = appendJSONString(dst, label)
		} else {
			dst = appendField(dst, label, ',')
		}
	}
	return dst
}

// WriteFailure writes the error row of a query.
func (n *Numbered) WriteFailure(o cluster.Outcome) error { return n.batch.Write(o) }

// Close ends the list.
func (n *Numbered) Close() error { return n.batch.Close() }

// Memberships writes a row for each member of each cluster, in constant memory.
type Memberships struct {
	p *Printer
	g *graph.Graph
}

// Memberships starts a list of the members of clusters on g.
func (p *Printer) Memberships(g *graph.Graph) *Memberships {
	p.beginList([]column{textColumn("node", sampleWidth(g)), {name: "cluster", width: len("cluster")}})
	return &Memberships{p: p, g: g}
}

// Write writes the rows of one cluster.
func (m *Memberships) Write(number int, members []graph.Node) error {
	for _, u := range members {
		m.p.beginRow()
		m.p.put(text(borrowLabel(m.g, u)), count(number))
		if err := m.p.endRow(); err != nil {
			return err
		}
	}
	return nil
}

// Close ends the list.
func (m *Memberships) Close() error { return m.p.endList() }
