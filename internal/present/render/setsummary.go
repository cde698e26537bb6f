package render

import (
	"fmt"

	"github.com/seedcut/seedcut/internal/present/setlist"
)

// setSummary writes a summary alone. It is one record in JSONL, CSV and TSV, and has its usual place in JSON.
func (p *Printer) setSummary(s *setlist.Summary) error {
	if p.style.Format.isForPeople() {
		return p.setSummaryForPeople(s)
	}
	if p.style.Format == JSON {
		return p.endWithSetSummary("{", s)
	}
	return p.record("Summary", p.setSummaryFields(s))
}

func (p *Printer) endWithSetSummary(before string, s *setlist.Summary) error {
	p.putObject(before+`"summary":`, p.setSummaryFields(s))
	p.raw("}\n")
	return p.flush()
}

func (p *Printer) setSummaryFields(s *setlist.Summary) []fact {
	fields := []fact{
		{name: "sets", value: count(s.Sets)}, {name: "connected", value: count(s.Connected)}, {name: "undefined", value: count(s.Undefined)},
	}
	if s.ErrorRows != nil {
		fields = append(fields, fact{name: "error_rows", value: count(*s.ErrorRows)})
	}
	if whole := s.Partition; whole != nil {
		coverage, modularity := number(whole.Coverage), number(whole.Modularity)
		if whole.Undefined != "" {
			coverage, modularity = null, null
		}
		fields = append(fields, fact{name: "coverage", value: coverage}, fact{name: "modularity", value: modularity},
			fact{name: "unassigned", value: count(whole.Unassigned)}, fact{name: "overlapping", value: count(whole.Overlapping)},
			fact{name: "reason", value: text(whole.Undefined).or(absent)})
	}
	for _, spread := range s.Spreads() {
		for _, f := range spreadFields(spread) {
			fields = append(fields, fact{name: string(spread.Field) + "_" + f.name, value: f.value})
		}
	}
	return append(fields, p.motifFields()...)
}

func spreadFields(s setlist.Spread) []fact {
	return []fact{
		{name: "min", value: number(s.Min)}, {name: "q1", value: number(s.Q1)}, {name: "median", value: number(s.Median)},
		{name: "q3", value: number(s.Q3)}, {name: "max", value: number(s.Max)}, {name: "mean", value: number(s.Mean)},
	}
}

func (p *Printer) setSummaryForPeople(s *setlist.Summary) error {
	if err := p.summary("Summary", p.setSummaryFacts(s)); err != nil || s.Sets < 2 && p.rows > 0 {
		return err // The quantiles of one set would only repeat its row.
	}
	p.raw("\n")
	fields := []field[setlist.Spread]{
		valued(textColumn("figure", len(setlist.Conductance)), func(spread setlist.Spread) value { return text(string(spread.Field)) }),
	}
	for i, f := range spreadFields(setlist.Spread{}) {
		fields = append(fields, valued(numberColumn(f.name), func(spread setlist.Spread) value { return spreadFields(spread)[i].value }))
	}
	if err := writeRows(p, fields, s.Spreads()); err != nil {
		return err
	}
	return p.flush()
}

func (p *Printer) setSummaryFacts(s *setlist.Summary) []fact {
	sets := fmt.Sprintf("%d in all, %d connected", s.Sets, s.Connected)
	if s.Undefined > 0 {
		sets += fmt.Sprintf(", %d with no conductance", s.Undefined)
	}
	facts := []fact{{title: "Sets", value: text(sets)}, {title: "Motif", value: motifWords(p.style.Motif)}}
	if s.ErrorRows != nil {
		facts = append(facts, fact{title: "Error rows", value: count(*s.ErrorRows).or(absent)})
	}
	whole := s.Partition
	if whole == nil {
		return facts
	}
	coverage, modularity := text(fmt.Sprintf("%.4g of the edge weight is within groups", whole.Coverage)), number(whole.Modularity)
	if whole.Undefined != "" {
		coverage = text("none, since " + whole.Undefined)
		modularity = coverage
	}
	return append(facts, fact{title: "Coverage", value: coverage}, fact{title: "Modularity", value: modularity},
		fact{title: "Nodes in no group", value: count(whole.Unassigned).or(absent)},
		fact{title: "Nodes in several", value: count(whole.Overlapping).or(absent)})
}
