package render

import (
	"slices"
	"unsafe"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// widthSample is how many labels are measured to size the seeds column before any seed is known.
const widthSample = 4096

// levelsWidth holds the sizes of five levels, and queriesWidth the first seeds behind a merged cluster.
const levelsWidth, queriesWidth = 24, 24

// nameWidth holds the name of a usual gene set.
const nameWidth = 32

// Batch writes one record for each query, in constant memory.
type Batch struct {
	records list[*cluster.Record]
	g       *graph.Graph
}

// Batch starts a list of cluster records on g. In JSONL, CSV and TSV a record is whole lines that
// depend on its outcome alone.
func (p *Printer) Batch(g *graph.Graph) *Batch { return p.batchLike(g, p.style.expected()) }

// Numbered starts a list of cluster records that have numbers. Merged ones also list their queries.
func (p *Printer) Numbered(g *graph.Graph, merged bool) *Batch {
	expected := p.style.expected()
	expected.Cluster = 1
	if merged {
		expected.Queries = 1
	}
	return p.batchLike(g, expected)
}

func (p *Printer) batchLike(g *graph.Graph, expected *cluster.Record) *Batch {
	if p.style.Format == GMT { // It has no heading.
		return &Batch{records: list[*cluster.Record]{Printer: p}, g: g}
	}
	if p.ForPeople() {
		return &Batch{beginRows(p, p.fieldsForPeople(g, expected)), g}
	}
	return &Batch{beginRows(p, p.recordFields(expectNames(g, expected))), g}
}

// Write writes the record of one query: its cluster, or its seeds and its error.
func (b *Batch) Write(o cluster.Outcome) error {
	if o.Err == nil {
		record, err := b.recordOf(o.Result)
		if err != nil {
			return err
		}
		return b.write(record)
	}
	if b.records.style.Format == GMT {
		return nil
	}
	failure := o.Record(b.g)
	if !b.records.ForPeople() {
		return b.records.write(&failure)
	}
	p := b.records.Printer
	p.beginRow()
	if p.style.Named {
		p.put(text(failure.Name))
	}
	p.putTexts(failure.Seeds)
	for p.next < len(p.columns)-1 {
		p.put(null)
	}
	p.put(text("error: " + failure.Error))
	return p.endRow()
}

// WriteNumbered writes the record of a cluster. A merged one comes with the seeds of each query that led to it.
func (b *Batch) WriteNumbered(number int, r *cluster.Result, queries [][]graph.Node) error {
	record, err := b.recordOf(r)
	if err != nil {
		return err
	}
	record.Cluster = number
	record.Queries = len(queries)
	for _, seeds := range queries {
		labels := mapped(seeds, func(u graph.Node) string { return b.records.displayName(b.g, u) })
		record.QuerySeeds = append(record.QuerySeeds, labels)
	}
	return b.write(record)
}

func (b *Batch) write(r *cluster.Record) error {
	if b.records.style.Format == GMT {
		return b.records.gmtLine(r)
	}
	return b.records.write(r)
}

func (b *Batch) recordOf(r *cluster.Result) (*cluster.Record, error) {
	shown, err := b.records.withKeyMembersFirst(b.g, r)
	if err != nil {
		return nil, err
	}
	return b.records.attributedRecord(b.g, shown), nil
}

// Close ends the list.
func (b *Batch) Close() error { return b.records.endList() }

// fieldsForPeople chooses the few fields that fit a line. Lists go last, where they shift no figure.
func (p *Printer) fieldsForPeople(g *graph.Graph, expected *cluster.Record) (fields []field[*cluster.Record]) {
	declared := declaredFields(expected)
	for _, c := range []column{
		textColumn("name", nameWidth), textColumn("seeds", sampleWidth(g, p.displayName)),
		{name: "cluster", width: len("cluster")}, {name: "queries", width: len("queries")},
		{name: "size", width: sizeWidth}, {name: "via", width: sizeWidth},
		numberColumn("volume"), numberColumn("cut"), numberColumn("conductance"), numberColumn("p_value"),
		{name: "seeds_p_value", width: len("seeds_p_value")},
		{name: "enriched"}, textColumn("levels", levelsWidth), textColumn("query_seeds", queriesWidth), textColumn("members", 0),
	} {
		at := slices.IndexFunc(declared, func(f field[*cluster.Record]) bool { return f.name == c.name })
		if at < 0 {
			continue
		}
		put := declared[at].put
		switch c.name {
		case "enriched":
			fields = append(fields, bestSetFields(func(r *cluster.Record) []cluster.EnrichedSet { return r.Enriched })...)
			continue
		case "levels":
			put = func(p *Printer, r *cluster.Record) { p.putLevelSizes(r.Levels) }
		case "via":
			put = func(p *Printer, r *cluster.Record) { p.put(count(len(r.Via))) }
		case "seeds":
			put = func(p *Printer, r *cluster.Record) { p.putTexts(p.displayNames(g, r.Seeds)) }
		case "members":
			fields = append(fields, p.attributeFields()...)
			put = func(p *Printer, r *cluster.Record) { p.putTexts(p.displayNames(g, r.Members)) }
		}
		fields = append(fields, field[*cluster.Record]{c, put})
	}
	if expected.Members == nil { // The last column is also where an error goes.
		fields = append(fields, valued(textColumn("error", 0), func(*cluster.Record) value { return absent }))
	}
	return fields
}

// sampleWidth is the width of a column of nodes that are not yet known, each of which is written as word gives it.
func sampleWidth(g *graph.Graph, word func(*graph.Graph, graph.Node) string) int {
	return widest(min(g.NumNodes(), widthSample), func(u int) string { return word(g, graph.Node(u)) })
}

// borrowLabel is g.Label without the copy. The text may lie in a mapped file, so it must not be kept.
func borrowLabel(g *graph.Graph, u graph.Node) string {
	label := csr.Of(g).Labels.Bytes(u)
	return unsafe.String(unsafe.SliceData(label), len(label))
}
