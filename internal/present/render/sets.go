package render

import (
	"slices"

	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/sweep"
)

// Sets writes scored sets, with their summary if the format has room for it. It streams them, unless they must be chosen
// or sorted first.
type Sets struct {
	printer     *Printer
	summaryOnly bool
	summary     setlist.Summary
	held        setlist.List
	streamed    *list[setlist.Row] // nil before the first row
}

// Sets starts a list of the chosen sets.
func (p *Printer) Sets(choice setlist.Choice, summaryOnly bool) *Sets {
	return &Sets{printer: p, summaryOnly: summaryOnly, held: setlist.List{Choice: choice}}
}

// beginSets writes what comes before the list, and returns its fields.
func (p *Printer) beginSets(names []string) []field[setlist.Row] {
	const roomForUnknown = 10
	width := widest(len(names), func(i int) string { return names[i] })
	if len(names) == 0 {
		width = roomForUnknown
		if p.fits() { // There a longer name would be cut.
			width = maxLabelWidth
		}
	}
	connected := textColumn("connected", 0)
	connected.holds = booleanType
	fields := slices.Concat(
		[]field[setlist.Row]{valued(textColumn("name", width), func(row setlist.Row) value { return text(row.Name) })},
		figuresOf(func(row setlist.Row) sweep.Score { return row.Score }).all(),
		withMotif(p, []field[setlist.Row]{
			numeric("density", func(row setlist.Row) float64 { return row.Density }),
			valued(connected, func(row setlist.Row) value { return boolean(row.Components == 1) }),
		}))
	fields = withPValue(p, fields, func(row setlist.Row) float64 { return row.PValue })
	fields = append(fields, valued(textColumn("reason", 0), func(row setlist.Row) value { return text(row.Undefined).or(absent) }))
	if p.style.Format == JSON {
		p.raw(`{"sets":`)
	}
	return fields
}

// Write takes a set, and the seeds that found it, if any. A table is laid out for allNames, if they are known. An
// undefined conductance is null and has a reason.
func (s *Sets) Write(row setlist.Row, seeds, allNames []string) error {
	p := s.printer
	if len(seeds) == 1 && !p.ForPeople() { // Programs join on the bare label.
		row.Name = seeds[0]
	}
	if s.summaryOnly || p.style.Format == JSON || p.ForPeople() {
		s.summary.Add(row)
	}
	switch {
	case s.summaryOnly:
		return nil
	case s.held.Choice != setlist.Choice{}:
		s.held.Add(row)
		return nil
	case s.streamed == nil:
		s.streamed = new(beginRows(p, p.beginSets(allNames)))
	}
	return s.streamed.write(row)
}

// Close ends the list. The arguments are as in [setlist.Summary].
func (s *Sets) Close(partition *sweep.PartitionScore, errorRows *int64) error {
	p := s.printer
	s.summary.Partition, s.summary.ErrorRows = partition, errorRows
	if s.summaryOnly {
		return p.setSummary(&s.summary)
	}
	if s.streamed == nil {
		if err := p.setRows(s.held.Rows()); err != nil {
			return err
		}
	}
	return p.endSets(&s.summary)
}

func (p *Printer) endSets(summary *setlist.Summary) error {
	switch {
	case p.style.Format == JSON:
		return p.endWithSetSummary("\n],", summary)
	case p.style.Format.isForPeople():
		p.explainShortening(cutToFit)
		p.raw("\n")
		return p.setSummaryForPeople(summary)
	default:
		return p.endList()
	}
}

func (p *Printer) setRows(rows []setlist.Row) error {
	names := make([]string, len(rows))
	for i := range rows {
		names[i] = rows[i].Name
	}
	return writeRows(p, p.beginSets(names), rows)
}
