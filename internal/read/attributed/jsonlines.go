package attributed

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// maxKeys bounds the width of the sample, in which every row has a cell for every key.
const maxKeys = 1000

// jsonLines reads one object for each edge, alone or in an array. Any may bring a new key, so the values wait for the end
// of the file, unless a filter drops them first.
type jsonLines struct {
	jsonLexer
	keys    []string
	columns map[string]int
	records []jsonRecord
	cells   []jsonCell
	values  []byte
	// sampled lists the first records, and each later one that brought a key its first value.
	sampled []int
	// valued says of each key whether it has had a value.
	valued []bool
	// inArray says that the records are the items of an array, and inHand is the number of the one that is taken up as an edge.
	inArray bool
	inHand  int
	missing intake.MissingLabels
	// count is of all records so far, kept or not.
	count int
	recordFilter
}

// jsonRecord is a span of cells.
type jsonRecord struct {
	line, number, from, to int
	passed                 bool // whether the filter has kept it already
}

// jsonCell is a span of values.
type jsonCell struct {
	from, to int
	column   int32
	nested   bool
}

// recogniseJSONLines leaves to the reader of node-link JSON both whole graphs and our own results, which it refuses.
func recogniseJSONLines(start []byte, _ bool) intake.Likeness {
	l := jsonLexer{newScanner(bytes.NewReader(start), "JSON")}
	if l.skipSpace() != '{' {
		return intake.Unlike
	}
	var link jsonItem
	var keys []string
	foreign := false
	l.object(func(key string) {
		keys = append(keys, key)
		foreign = foreign || l.holdsManyNodes(key)
		value := l.value()
		if end := link.end(key); end != nil {
			*end = value
		}
	})
	hasEnds := link.source.text != "" && link.target.text != "" || link.from.text != "" && link.to.text != ""
	switch {
	case foreign || !hasEnds && areOwnKeys(keys):
		return intake.Unlike
	case l.err == nil && (hasEnds || l.skipSpace() == '{'):
		return intake.Certain
	}
	return intake.Possible
}

// holdsManyNodes reports whether a key, whose value is next, belongs to a whole graph or to a cluster.
func (l jsonLexer) holdsManyNodes(key string) bool {
	switch key {
	case "nodes", "links", "edges", "elements", "seeds", "members":
		return l.peek() == '[' || l.peek() == '{'
	}
	return false
}

// areOwnKeys recognises the other rows that seedcut writes: memberships, scores, evaluations and errors.
func areOwnKeys(keys []string) bool {
	return slices.Equal(keys, []string{"node", "cluster"}) || slices.ContainsFunc(keys, func(key string) bool {
		return key == "conductance" || key == "ppr" || key == "f1" || key == "error"
	})
}

func readJSONLines(in *intake.Input) error {
	p := jsonLines{jsonLexer: jsonLexer{newScanner(in.Source.Text(), "JSON Lines")}, columns: map[string]int{}}
	p.in = in
	if p.inArray = p.skipSpace() == '['; p.inArray {
		p.format, in.Result.Format = "JSON", jsonRecordsTitle
		in.Place = func(int) string { return p.place() }
	}
	for p.skipSpace() != endOfFile {
		if p.inArray && p.peek() == '[' {
			p.sequence(']', p.record)
		} else {
			p.record()
		}
	}
	if p.err != nil {
		return p.err
	}
	if len(p.keys) < 2 || len(p.keys) == 2 && in.Options.WeightColumn != "" {
		return faultf(1, "%w", fault.Errorf(fault.ErrNoEdges, `the records lack keys for the two ends of an edge; write each like {"source": "a", "target": "b"}`))
	}
	chosen, err := table.ChooseColumns(in, p.keys, p.sample())
	if err != nil {
		return err
	}
	for _, r := range p.records {
		p.inHand = r.number
		if kept, err := p.keeps(r, chosen.Filter); err != nil {
			return err
		} else if !kept {
			continue
		}
		if err := p.addEdge(in, r, chosen); err != nil {
			return err
		}
	}
	p.missing.Note(in, "record")
	return nil
}

// place names the record in hand. An array may be all on one line.
func (p *jsonLines) place() string {
	if p.inArray {
		return fmt.Sprintf("record %d", p.inHand)
	}
	return "the line"
}

func (p *jsonLines) record() {
	if p.peek() != '{' {
		p.expected("an object")
		return
	}
	p.count++
	r := jsonRecord{line: p.line, number: p.count, from: len(p.cells)}
	earlierValues := len(p.values)
	var inner []jsonCell
	p.object(func(key string) {
		switch {
		case p.peek() == '[' && key == "seeds":
			p.stop(faultf(p.line, "this line is a result of seedcut, not an edge; give the file to --results, of conductance or report"))
		case p.peek() == '{' && holdsAttributes(key):
			p.object(func(key string) { inner = append(inner, p.cell(key)) })
		default:
			p.cells = append(p.cells, p.cell(key))
		}
	})
	p.cells = append(p.cells, inner...) // last, so that they only fill gaps
	r.to = len(p.cells)
	if p.markValued(r) || len(p.records) < table.SampleRows {
		p.sampled = append(p.sampled, len(p.records))
	} else if p.dropsEarly(&r) {
		p.cells, p.values = p.cells[:r.from], p.values[:earlierValues]
		return
	}
	p.records = append(p.records, r)
}

// markValued reports whether a record is the first with a value for some key.
func (p *jsonLines) markValued(r jsonRecord) (first bool) {
	for _, c := range p.cells[r.from:r.to] {
		if !p.valued[c.column] && !intake.IsMissingEnd(p.values[c.from:c.to]) {
			p.valued[c.column], first = true, true
		}
	}
	return first
}

// cell reads the value of a key.
func (p *jsonLines) cell(key string) jsonCell {
	column, known := p.columns[key]
	if !known {
		column = len(p.keys)
		p.columns[key] = column
		p.keys = append(p.keys, key)
		p.valued = append(p.valued, false)
	}
	if len(p.keys) > maxKeys {
		p.stop(limitf(p.line, "the records have more than %d different keys, which is the limit; keep only those of the ends and the weight", maxKeys))
	}
	c := jsonCell{from: len(p.values), column: int32(column), nested: p.peek() == '{' || p.peek() == '['}
	switch value := p.value(); {
	case c.nested:
		p.values = append(p.values, "{...}"...)
	case value.isNumber && value.text == "NaN": // how Python writes a missing value
	default:
		p.values = append(p.values, value.id()...)
	}
	c.to = len(p.values)
	return c
}

// find returns the first cell of a record in a column, or an empty one.
func (p *jsonLines) find(r jsonRecord, column int) jsonCell {
	cells := p.cells[r.from:r.to]
	if i := slices.IndexFunc(cells, func(c jsonCell) bool { return int(c.column) == column }); i >= 0 {
		return cells[i]
	}
	return jsonCell{}
}

func (p *jsonLines) sample() (rows [][]string) {
	for _, i := range p.sampled {
		row := make([]string, len(p.keys))
		for _, c := range slices.Backward(p.cells[p.records[i].from:p.records[i].to]) {
			row[c.column] = string(p.values[c.from:c.to])
		}
		rows = append(rows, row)
	}
	return rows
}

func (p *jsonLines) addEdge(in *intake.Input, r jsonRecord, chosen table.Columns) error {
	if label, missing := p.missingEnd(r, chosen); missing && in.Options.SkipMissingEnds {
		in.Skip(intake.ForMissingEnd, r.line)
		return nil
	} else if missing {
		p.missing.See(label, r.line)
	}
	u, err := p.addNode(in, r, chosen.Source, chosen.SourcePrefix)
	if err != nil {
		return err
	}
	v, err := p.addNode(in, r, chosen.Target, chosen.TargetPrefix)
	if err != nil {
		return err
	}
	if chosen.Direction != nil {
		said := p.find(r, chosen.Direction.Position)
		in.SetDirection(chosen.Direction.Of(p.values[said.from:said.to]))
	}
	if chosen.Layer >= 0 {
		named := p.find(r, chosen.Layer)
		if err := table.CheckLayer(p.values[named.from:named.to], chosen.Layer); err != nil {
			return p.faultInHand(r, err)
		}
		in.Builder.SetLayer(p.values[named.from:named.to])
	}
	w := p.find(r, chosen.Weight)
	return in.Edge(u, v, bytes.TrimSpace(p.values[w.from:w.to]), r.line)
}

func (p *jsonLines) missingEnd(r jsonRecord, chosen table.Columns) (label []byte, missing bool) {
	for _, column := range [...]int{chosen.Source, chosen.Target} {
		if c := p.find(r, column); intake.IsMissingEnd(p.values[c.from:c.to]) {
			return p.values[c.from:c.to], true
		}
	}
	return nil, false
}

func (p *jsonLines) addNode(in *intake.Input, r jsonRecord, column int, prefix string) (uint32, error) {
	const choose wording.Phrase = "choose other keys with --source-column and --target-column"
	c := p.find(r, column)
	label := p.values[c.from:c.to]
	switch {
	case len(label) == 0:
		return 0, faultf(r.line, "%s has no %s; give it both ends of its edge, %s, %s", p.place(), wording.Excerpt(p.keys[column]), choose, intake.OrSkipMissingEnds)
	case c.nested:
		return 0, faultf(r.line, "%s holds a list or an object, not a label; write one edge a record with plain ends, or %s", wording.Excerpt(p.keys[column]), choose)
	case len(prefix)+len(label) > intake.MaxLabel:
		return 0, limitf(r.line, "the label %s is longer than the limit of %d bytes; shorten it", wording.Excerpt(label), intake.MaxLabel)
	case prefix != "":
		label = append([]byte(prefix), label...)
	}
	return in.Builder.Node(label), nil
}
