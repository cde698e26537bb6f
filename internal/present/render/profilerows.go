package render

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/sweep"
)

// A plot in text has rows at round conductances, and is no easier to read for being very wide.
const textPlotRows, textPlotWidth, widestTextPlot = 16, 80, 160

// Profile writes the sweep profile of a cluster. JSON is the cluster's record with a list of the prefixes, the other
// formats for programs have a row for each, and people get the summary and a plot, for a terminal of the given width or 0.
func (p *Printer) Profile(g *graph.Graph, r *cluster.Result, width int) error {
	if p.style.Format.isForPeople() {
		if err := p.clusterSummary(g, r); err != nil {
			return err
		}
		for _, panel := range profilePanels(g, r) {
			p.raw("\n")
			if err := p.textPlot(panel, width); err != nil {
				return err
			}
		}
		return nil
	}
	if p.style.Format == JSON {
		p.putLoneRecord(g, r)
		p.openKey("profile")
	}
	chosen, levels := ChosenPrefix(r).Size, map[int]value{}
	for i, level := range r.Levels {
		if isPrefix(r.Profile, level.Members) {
			levels[level.Size] = count(i + 1)
		}
	}
	figures := figuresOf(func(prefix cluster.Prefix) sweep.Score { return prefix.Score })
	fields := []field[cluster.Prefix]{
		figures.size,
		valued(column{name: "node"}, func(prefix cluster.Prefix) value { return text(borrowLabel(g, prefix.Node)) }),
		figures.volume, figures.cut, figures.conductance,
		valued(column{name: "chosen"}, func(prefix cluster.Prefix) value { return boolean(prefix.Size == chosen) }),
	}
	if p.style.Levels {
		level := column{name: "level", holds: integerType}
		fields = append(fields, valued(level, func(prefix cluster.Prefix) value { return cmp.Or(levels[prefix.Size], null) }))
	}
	fields = withName(p, g, withMotif(p, fields), nil, func(prefix cluster.Prefix) graph.Node { return prefix.Node })
	if err := writeRows(p, fields, r.Profile); err != nil {
		return err
	}
	if p.style.Format == JSON {
		p.raw("\n]")
		p.putCurves(r)
		p.raw("}\n")
	}
	return p.flush()
}

// isPrefix reports whether the members, in any order, are the first nodes of the profile.
func isPrefix(profile []cluster.Prefix, members []graph.Node) bool {
	if len(members) > len(profile) {
		return false
	}
	return SameSet(members, mapped(profile[:len(members)], func(prefix cluster.Prefix) graph.Node { return prefix.Node }))
}

// ProfileNotes names what the rows of a profile cannot mark, in the formats that have nothing but those rows.
func (p *Printer) ProfileNotes(r *cluster.Result) (notes []string) {
	if p.style.Format.isForPeople() || p.style.Format == JSON {
		return nil
	}
	if len(r.Curve) > 0 {
		notes = append(notes, "the natural cut was decided on another curve than this conductance; --plot draws it, and --format json has it as curve")
	}
	if ChosenPrefix(r) != r.Score {
		notes = append(notes, "the chosen row is the cluster before refining; --format json has the refined one too")
	}
	var apart []string
	for i, level := range r.Levels {
		if !isPrefix(r.Profile, level.Members) {
			apart = append(apart, "level "+strconv.Itoa(i+1))
		}
	}
	if apart != nil {
		notes = append(notes, "no row is marked for "+strings.Join(apart, ", ")+
			", since the levels come from another ranking; --cut natural profiles that one, and --format json lists them all")
	}
	return notes
}

// textPlot draws a panel for people, as wide as their terminal, and fenced in Markdown.
func (p *Printer) textPlot(panel plot.Panel, width int) error {
	drawn := panel.Text(min(cmp.Or(width, textPlotWidth), widestTextPlot), textPlotRows)
	if p.style.Format == Markdown {
		drawn = "```text\n" + drawn + "```\n"
	}
	p.raw(drawn)
	return p.flush()
}
