package render

import (
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/ppr"
)

// Rankings writes the scores of many queries, in constant memory: a record for each in JSON and JSONL, and otherwise a
// row for each node of each. In JSONL, CSV and TSV, those of a query are whole lines that depend on its outcome alone.
type Rankings struct {
	p *Printer
	g *graph.Graph

	scores       []field[scored]
	scoreColumns []column
	// In a row, these are the scores on each side of the column "error".
	beforeError, afterError []field[scored]
	// heads keeps the fields that records start with, which depend on the method and are slow to derive.
	heads map[ppr.Method]recordHead
}

type recordHead struct {
	fields  []field[*vectorHead]
	columns []column
}

// Rankings starts a list of the scores of queries on g, which are ranked with this degree power.
func (p *Printer) Rankings(g *graph.Graph, degreePower float64) *Rankings {
	width := sampleWidth(g, borrowLabel)
	r := &Rankings{p: p, g: g, scores: p.scoreFields(g, width, nil, degreePower), heads: map[ppr.Method]recordHead{}}
	r.scoreColumns = columnsOf(r.scores)
	errorAt := len(r.scores)
	if g.HasNames() && !p.ForPeople() { // The name goes last, so that it moves no other column.
		errorAt--
	}
	if !p.ForPeople() {
		errorAt -= len(p.attributes)
	}
	r.beforeError, r.afterError = r.scores[:errorAt], r.scores[errorAt:]
	seed, failure := textColumn("seed", sampleWidth(g, p.displayName)), textColumn("error", 0)
	p.beginList(slices.Concat([]column{seed}, columnsOf(r.beforeError), []column{failure}, columnsOf(r.afterError)))
	return r
}

// Write writes the scores of one query, or its seeds and its error.
func (r *Rankings) Write(o cluster.RankOutcome) error {
	switch isJSON := r.p.style.Format.isJSON(); {
	case isJSON && o.Err != nil:
		return r.writeFailedRecord(o)
	case isJSON:
		return r.writeRecord(o)
	case o.Err != nil:
		return r.writeFailedRow(o)
	}
	titled := o.Query
	titled.Seeds = r.p.displayNames(r.g, titled.Seeds)
	seed := text(queryTitle(titled))
	for i := range o.Ranking.Nodes {
		row := scoredAt(o.Ranking, i)
		r.p.beginRow()
		r.p.put(seed)
		putFields(r.p, r.beforeError, row)
		r.p.put(absent)
		putFields(r.p, r.afterError, row)
		if err := r.p.endRow(); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rankings) writeFailedRow(o cluster.RankOutcome) error {
	r.p.beginRow()
	r.p.put(text(queryTitle(o.Query)))
	for range r.beforeError {
		r.p.put(absent)
	}
	r.p.put(text(o.Err.Error()))
	for range r.afterError {
		r.p.put(absent)
	}
	return r.p.endRow()
}

func (r *Rankings) writeRecord(o cluster.RankOutcome) error {
	p, ranking := r.p, o.Ranking
	given := headOf(r.g, ranking)
	head, known := r.heads[ranking.Options.Method]
	if !known {
		head.fields = declaredFields(given)
		head.columns = columnsOf(head.fields)
		r.heads[ranking.Options.Method] = head
	}
	p.beginRow()
	p.columns = head.columns
	putFields(p, head.fields, given)
	p.openKey("scores")
	p.columns = r.scoreColumns
	putObjectList(p, r.scores, len(ranking.Nodes), func(i int) scored { return scoredAt(ranking, i) })
	p.putTail(ranking)
	p.putSetFacts(o.Query.Name, o.Skipped)
	return p.endRow()
}

// writeFailedRecord writes what batch writes for a query that failed.
func (r *Rankings) writeFailedRecord(o cluster.RankOutcome) error {
	failure := cluster.Outcome{Query: o.Query, Err: o.Err}.Record(r.g)
	fields := declaredFields(&failure)
	r.p.columns = columnsOf(fields)
	return list[*cluster.Record]{r.p, fields}.write(&failure)
}

// Close ends the list.
func (r *Rankings) Close() error { return r.p.endList() }

// queryTitle stands for a query in one cell: by its name, its one seed, or its seeds as a list in CSV has them.
func queryTitle(q cluster.Query) string {
	switch {
	case q.Name != "":
		return q.Name
	case len(q.Seeds) == 1:
		return q.Seeds[0]
	}
	return joinFields(q.Seeds, ';')
}
