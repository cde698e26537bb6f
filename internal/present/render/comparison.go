package render

import (
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/experiment"
)

// wholeComparison is the width of terminal below which the measures are shared out between two tables.
const wholeComparison = 120

// Comparison writes a row for each setting. JSON has the protocol before them, and the formats for people after.
func (p *Printer) Comparison(g *graph.Graph, r *experiment.Result) error {
	format := p.style.Format
	if format == JSON {
		p.putObject(`{"protocol":`, []fact{
			{name: "alpha", value: number(r.Alpha)},
			{name: "queries", value: count(r.Seeds)},
			{name: "random_seed", value: unsigned(r.RandomSeed)},
			{name: "budget_seconds", value: number(r.Budget.Seconds())},
			{name: "truth_l1", value: number(r.TruthL1)},
			{name: "motif", value: text(string(g.Motif())).or(absent)},
		})
		p.raw(`,"seeds":`)
		p.line = appendJSONStrings(p.line, mapped(r.Nodes, g.Label))
		p.raw(`,"rows":`)
	}
	from, all := 0, len(experiment.Figures{})
	if p.fits() && p.screen() < wholeComparison {
		from = int(experiment.L1Error)
		if err := p.settingRows(r.Rows, 0, from); err != nil {
			return err
		}
		p.raw("\n")
	}
	if err := p.settingRows(r.Rows, from, all); err != nil {
		return err
	}
	if format == JSON {
		p.raw("\n]}\n")
	}
	if !format.isForPeople() {
		return p.flush()
	}
	p.raw("\n")
	conductance := "of the cluster that 'seedcut cluster' would choose"
	if g.Motif() != "" {
		conductance += fmt.Sprintf(", by %s weights", g.Motif())
	}
	return p.summary("Protocol", []fact{
		{title: "Seeds", value: text(fmt.Sprintf("%d, drawn by degree with --random-seed %d; figures are means over them", r.Seeds, r.RandomSeed))},
		{title: "Alpha", value: number(r.Alpha)},
		{title: "Truth", value: text(fmt.Sprintf("power iteration to an l1 error of %.2g", r.TruthL1))},
		{title: "Precision", value: text("among the top 50 nodes")},
		{title: "Conductance", value: text(conductance)},
		{title: "Budget", value: text(fmt.Sprintf("%v, shared equally by %d series", r.Budget, len(r.Series)))},
	})
}

// settingRows writes a list with a range of the measures.
func (p *Printer) settingRows(rows []experiment.Row, from, to int) error {
	fields := []field[experiment.Row]{
		valued(textColumn("method", len("montecarlo")), func(row experiment.Row) value { return text(string(row.Method)) }),
		valued(textColumn("parameter", 0), func(row experiment.Row) value { return text(string(row.Parameter)) }),
		valued(column{name: "value", width: len("0.0001")}, func(row experiment.Row) value { return number(row.Value) }),
	}
	for m := from; m < to; m++ {
		fields = append(fields, valued(numberColumn(experiment.Measure(m).String()), func(row experiment.Row) value {
			if row.CutOff {
				return null
			}
			return number(row.Figures[m])
		}))
	}
	if to == len(experiment.Figures{}) {
		fields = append(fields, valued(textColumn("cut_off", 0), p.cutOff))
	}
	return writeRows(p, fields, rows)
}

func (p *Printer) cutOff(row experiment.Row) value {
	switch {
	case !p.ForPeople():
		return boolean(row.CutOff)
	case row.CutOff:
		return text("yes")
	}
	return absent
}

// CutOffNote names the settings that overran the budget, and is empty if none did.
func CutOffNote(r *experiment.Result) string {
	var settings []string
	for _, row := range r.Rows {
		if row.CutOff {
			settings = append(settings, fmt.Sprintf("%v %g", row.Series, row.Value))
		}
	}
	if settings == nil {
		return ""
	}
	return fmt.Sprintf("out of time, and cut off with all finer settings: %s; raise --budget from %v, or name fewer --methods",
		strings.Join(settings, ", "), r.Budget)
}
