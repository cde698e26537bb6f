package render

import (
	"reflect"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/record"
	"github.com/seedcut/seedcut/internal/write/parquet"
)

// expected returns a record that has every field which those of this style can have. It settles the columns before
// any query is answered.
func (s Style) expected() *cluster.Record {
	r := &cluster.Record{Motif: s.Motif}
	r.Diffusion.Method = s.Method
	if s.Natural {
		r.CutRule = cluster.CutNatural
	}
	if s.Tested {
		r.PValue = 1
	}
	if s.Tested && !s.Format.isDelimited() { // Scripts rely on the columns of CSV and TSV.
		r.SeedsPValue = 1
	}
	if s.Refined {
		r.Refine = cluster.RefineFlow
	}
	if !s.NoMembers {
		r.Members = []string{}
	}
	if s.Typed && !s.NoMembers {
		r.Via = []string{}
	}
	if s.Marked {
		r.Kept, r.Rejected = []string{}, []string{}
	}
	if s.Asking {
		r.Ask = new(string)
	}
	if s.Annotated {
		r.Enriched = []cluster.EnrichedSet{}
	}
	if s.Levels {
		r.Levels = []cluster.LevelRecord{}
	}
	if s.Named || s.Format.isJSON() {
		r.Name = "any"
	}
	if s.Skipping || s.Format.isJSON() {
		r.Skipped = []string{}
	}
	if (s.Natural || s.Levels) && s.Format.isJSON() {
		r.RankingAlpha = 1
	}
	return r
}

// recordOf is r.Record, without the members if the style leaves them out.
func (s Style) recordOf(g *graph.Graph, r *cluster.Result) *cluster.Record {
	shown := *r
	if s.NoMembers {
		shown.Members, shown.Via = nil, nil
		shown.Levels = slices.Clone(r.Levels)
		for i := range shown.Levels {
			shown.Levels[i].Members, shown.Levels[i].Via = nil, nil
		}
	}
	made := shown.Record(g)
	return &made
}

// recordFields returns the fields that programs get for records like the expected one.
func (p *Printer) recordFields(expected *cluster.Record) []field[*cluster.Record] {
	fields := append(p.withFlatEnriched(declaredFields(expected)), p.attributeFields()...)
	at := slices.IndexFunc(fields, func(f field[*cluster.Record]) bool { return f.name == "levels" })
	if at >= 0 && p.style.Format.isFlat() {
		return slices.Replace(fields, at, at+1, p.flatLevelFields()...)
	}
	return fields
}

// flatLevelFields hold the levels in a row. They are nested, so the members of the largest stand for all.
func (p *Printer) flatLevelFields() []field[*cluster.Record] {
	flat := func(name string, of parquet.Type, put func(*Printer, []cluster.LevelRecord)) field[*cluster.Record] {
		return field[*cluster.Record]{column{name: name, holds: listsOf(of)}, func(p *Printer, r *cluster.Record) {
			if r.Levels == nil {
				p.put(absent)
			} else {
				put(p, r.Levels)
			}
		}}
	}
	fields := []field[*cluster.Record]{
		flat(record.LevelSizes, integerType, (*Printer).putLevelSizes),
		flat(record.LevelConductances, realType, func(p *Printer, levels []cluster.LevelRecord) {
			p.putNumbers(mapped(levels, func(l cluster.LevelRecord) float64 { return l.Conductance }))
		}),
	}
	if p.style.NoMembers {
		return fields
	}
	return append(fields, flat(record.LevelMembers, textType, func(p *Printer, levels []cluster.LevelRecord) {
		p.putTexts(levels[len(levels)-1].Members)
	}))
}

func (p *Printer) putLevelSizes(levels []cluster.LevelRecord) {
	p.putCounts(mapped(levels, func(l cluster.LevelRecord) int { return l.Size }))
}

// declaredFields derives, from the tags of R, the fields of records like the expected one.
func declaredFields[R any](expected *R) []field[*R] {
	all := record.Fields[R]()
	fields := make([]field[*R], 0, len(all))
	for i := range all {
		declared := &all[i] // It is large, and the function below keeps it.
		if !declared.ExistsIn(expected) {
			continue
		}
		c := column{name: declared.Key, holds: typeOf(declared.In(expected).Type())}
		fields = append(fields, field[*R]{c, func(p *Printer, r *R) {
			switch declared.PresenceIn(r) {
			case record.Absent:
				p.put(absent)
			case record.Null:
				p.put(null)
			case record.Present:
				p.putDeclared(declared.In(r))
			}
		}})
	}
	return fields
}

// putDeclared writes a field of a record as the next cell.
func (p *Printer) putDeclared(v reflect.Value) {
	switch typed := v.Addr().Interface().(type) {
	case *int, *int64:
		p.put(count(v.Int()))
	case *uint64:
		p.put(unsigned(*typed))
	case *float64:
		p.put(number(*typed))
	case **string:
		p.put(text(**typed))
	case *[]float64:
		p.putNumbers(*typed)
	case *[]string:
		p.putTexts(*typed)
	case *[][]string:
		p.putSeedSets(*typed)
	case *[]cluster.EnrichedSet:
		putObjects(p, declaredFields(new(cluster.EnrichedSet)), *typed)
	case *[]cluster.LevelRecord:
		putObjects(p, declaredFields(new(cluster.LevelRecord)), *typed)
	default: // a named kind of text, or a list of them
		if v.Kind() == reflect.Slice {
			p.putList(v.Len(), func(i int) string { return v.Index(i).String() })
		} else {
			p.put(text(v.String()))
		}
	}
}

// putObjects writes a list of JSON objects as the next cell.
func putObjects[R any](p *Printer, fields []field[*R], rows []R) {
	inner := Printer{style: p.style, columns: columnsOf(fields), line: p.cell}
	putObjectList(&inner, fields, len(rows), func(i int) *R { return &rows[i] })
	p.cell = inner.line
	p.endCell()
}

// putObjectList writes n rows as a JSON list on one line. The printer must have the columns of the fields.
func putObjectList[R any](p *Printer, fields []field[R], n int, row func(int) R) {
	p.raw("[")
	for i := range n {
		if i > 0 {
			p.raw(",")
		}
		putFields(p, fields, row(i))
		p.endObject()
	}
	p.raw("]")
}
