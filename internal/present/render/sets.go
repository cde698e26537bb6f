package render

import (
	"slices"

	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/sweep"
)

// Sets writes one record for each scored set, in constant memory.
type Sets struct{ rows list[setlist.Row] }

// Sets starts a list of scored sets. The table is laid out for the names that are known beforehand.
func (p *Printer) Sets(names []string) *Sets { return &Sets{beginRows(p, p.beginSets(names))} }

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

// Write writes the record of one set. An undefined conductance is null and has a reason.
func (s *Sets) Write(row setlist.Row) error { return s.rows.write(row) }

// Close ends the list, with the summary if the format has room for it.
func (s *Sets) Close(summary *setlist.Summary) error { return s.rows.endSets(summary) }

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

// SetRows writes a whole list of scored sets.
func (p *Printer) SetRows(rows []setlist.Row, summary *setlist.Summary) error {
	names := make([]string, len(rows))
	for i := range rows {
		names[i] = rows[i].Name
	}
	if err := writeRows(p, p.beginSets(names), rows); err != nil {
		return err
	}
	return p.endSets(summary)
}
