package cluster

import (
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// RecordWithAttributes is [Result.Record] with [Record.Attributes] for the named columns of g's node table. It fails if
// g has no table, or if a name is not among [graph.Graph.Attributes].
func (r *Result) RecordWithAttributes(g *graph.Graph, names ...string) (Record, error) {
	columns, err := csr.Of(g).Table.Choose(names)
	if err != nil {
		return Record{}, err
	}
	made := r.Record(g)
	made.Attributes = csr.AttributesOf(columns, r.Members)
	return made, nil
}
