package render

import (
	"fmt"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/wording"
)

// rowsOnTerminal is how much of a long list a table shows there.
const rowsOnTerminal = 30

const cutToFit = "Lists, labels or columns are cut to fit."

// shown returns how many of n rows to write.
func (p *Printer) shown(n int) int {
	if p.fits() && n > rowsOnTerminal {
		p.shortened = true
		return rowsOnTerminal
	}
	return n
}

// explainShortening says how to get whole lists, if any was cut.
func (p *Printer) explainShortening(what string) {
	if p.shortened {
		p.raw(p.wrapped(what+" To get them all, add -o FILE or pipe the output (| less).", 0) + "\n")
		p.shortened = false
	}
}

// explainRest is explainShortening for a table that may also have rows left out.
func (p *Printer) explainRest(rest int, noun string) {
	if rest > 0 {
		p.explainShortening(fmt.Sprintf("... and %d more %s.", rest, noun))
	}
	p.explainShortening(cutToFit)
}

// Cluster writes one cluster. JSON is the record that a batch has for it, CSV and TSV have a row for
// each member or level (or that record, without members), and people get a summary and then the members.
func (p *Printer) Cluster(g *graph.Graph, r *cluster.Result) error {
	format := p.style.Format
	if format == GMT {
		return p.gmtLine(p.style.recordOf(g, r))
	}
	if format.isJSON() || format.isFlat() && p.style.NoMembers {
		p.putLoneRecord(g, r)
		return p.endLone()
	}
	if format.isFlat() {
		if p.style.Levels {
			return p.levelRows(g, r)
		}
		return p.members(g, r)
	}
	if err := p.clusterSummary(g, r); err != nil {
		return err
	}
	if err := p.putTopSets(r); err != nil {
		return err
	}
	if !p.style.NoMembers {
		p.raw("\n")
		if err := p.members(g, r); err != nil {
			return err
		}
	}
	return p.putQuestion(g, r)
}

func (p *Printer) putLoneRecord(g *graph.Graph, r *cluster.Result) {
	putLone(p, p.recordFields(expectNames(g, p.style.expected())), p.attributedRecord(g, r))
}

func (p *Printer) clusterSummary(g *graph.Graph, r *cluster.Result) error {
	if err := p.summary("Cluster", clusterFacts(g, r)); err != nil || !p.style.Levels {
		return err
	}
	p.raw("\n")
	return p.levelRows(g, r)
}

func clusterFacts(g *graph.Graph, r *cluster.Result) []fact {
	seeds := make([]string, len(r.Seeds))
	for i, u := range r.Seeds {
		if seeds[i] = wording.QuoteSeed(g.Name(u)); r.SeedWeights != nil {
			seeds[i] += fmt.Sprintf(" (%.3g%%)", 100*r.SeedWeights[i])
		}
	}
	population, noun := Population(g, r)
	return []fact{
		{title: "Seeds", value: text(strings.Join(seeds, ", "))},
		markedFact("Kept", g, r.Kept),
		markedFact("Rejected", g, r.Rejected),
		{title: "Size", value: text(fmt.Sprintf("%d of %d %s", r.Size, population, noun))},
		{title: "Linked by", value: linkedBy(g, r)},
		{title: "Conductance", value: explainedConductance(g, r)},
		{title: "Motif", value: motifWords(g.Motif())},
		{title: "Cut", value: number(r.Cut)},
		{title: "Volume", value: number(r.Volume)},
		{title: "Method", value: text(DescribeDiffusion(r.Diffusion))},
		{title: "Sweep", value: text(fmt.Sprintf("%d of %d ranked nodes", r.Swept, r.Ranked))},
		{title: "Refined", value: refinement(r)},
		{title: "Verdict", value: verdict(r.Significance)},
	}
}

// explainedConductance names the divisor where it is not the volume that the summary shows.
func explainedConductance(g *graph.Graph, r *cluster.Result) value {
	if r.Conductance == 0 || r.Volume <= g.Volume()/2 {
		return conductance(r.Score)
	}
	rest := r.Cut / r.Conductance // Subtracting the volumes would lose a rest that is tiny beside them.
	return text(fmt.Sprintf("%s (the cut over %s, the volume of the rest of the graph)", plot.AppendRounded(nil, r.Conductance), plot.AppendRounded(nil, rest)))
}

func refinement(r *cluster.Result) value {
	switch {
	case r.Refinement == "":
		return absent
	case r.Unrefined == r.Score:
		return text(fmt.Sprintf("by %s, which changed nothing", r.Refinement))
	}
	return text(fmt.Sprintf("by %s, from %d nodes of conductance %.4g", r.Refinement, r.Unrefined.Size, r.Unrefined.Conductance))
}

func (p *Printer) members(g *graph.Graph, r *cluster.Result) error {
	members := r.Members
	listed, err := p.listedMembers(g, r)
	if err != nil {
		return err
	}
	width := widest(len(listed), func(i int) string { return borrowLabel(g, members[listed[i]]) })
	rankWidth := max(len("rank"), len(fmt.Sprint(len(members))))
	fields := []field[int]{
		valued(column{name: "rank", width: rankWidth}, func(i int) value { return count(i + 1) }),
		valued(textColumn("node", width), func(i int) value { return text(borrowLabel(g, members[i])) }),
		numeric("ppr", func(i int) float64 { return r.Scores[i] }),
		numeric("degree", func(i int) float64 { return g.Degree(members[i]) }),
	}
	if p.style.Format.isFlat() { // A file of rows has no summary, so each row carries the cluster's conductance.
		fields = append(fields, valued(column{name: "cluster_conductance"}, func(int) value { return conductance(r.Score) }))
		fields = withMotif(p, fields)
		fields = withPValue(p, fields, func(int) float64 { return r.Significance.PValue })
	}
	fields = withName(p, g, fields, members, func(i int) graph.Node { return members[i] })
	if p.style.Typed && p.style.Format.isFlat() {
		via := viaOfMembers(g, r)
		fields = append(fields, nodeList(g, column{name: "via", holds: listsOf(textType)}, func(i int) []graph.Node { return via[i] }))
	}
	fields = withAsk(p, g, r, withMark(p, r, fields))
	if p.style.Annotated && p.style.Format.isFlat() {
		fields = append(fields, bestSetFields(func(int) []cluster.EnrichedSet { return r.Enriched })...)
	}
	fields = withAttributes(p, g, fields, members, func(i int) graph.Node { return members[i] })
	if err := writeRows(p, fields, listed); err != nil {
		return err
	}
	p.explainRest(len(members)-len(listed), fmt.Sprintf("members; past rank %d, only key ones are listed", headRows))
	return p.endList()
}
