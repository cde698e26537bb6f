package render

import (
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/cluster"
)

// Evaluation is a result and how it was obtained. The protocol has its defaults filled in.
type Evaluation struct {
	*cluster.Evaluation
	Protocol    cluster.Protocol
	TruthFormat string
	// Flags spells how the clusters were found.
	Flags string
}

// Evaluation writes a row for each community, and the overall figures: as a summary below the rows for people, as
// an object in JSON, and as a last row in the other formats.
func (p *Printer) Evaluation(e Evaluation) error {
	format, total := p.style.Format, totalOf(e)
	if format == JSON {
		p.putObject(`{"protocol":`, append(protocolFields(e), p.motifFields()...))
		p.putObject(`,"overall":`, slices.Concat(total.counts(), p.accuracyFields(total.Grade)))
		p.raw(`,"communities":`)
	}
	grades := e.Grades[:p.shown(len(e.Grades))]
	var fields []field[[]fact]
	for i, f := range p.gradeFields("", total.Grade) {
		c := column{name: f.name, width: max(len(f.name), len("0.001234"))}
		switch f.name {
		case "name":
			c = textColumn(f.name, widest(len(grades), func(i int) string { return grades[i].Name }))
		case "remark":
			c = textColumn(f.name, 0)
		}
		fields = append(fields, valued(c, func(row []fact) value { return row[i].value }))
	}
	if err := writeEach(p, fields, len(grades), func(i int) []fact { return p.gradeFields("community", grades[i]) }); err != nil {
		return err
	}
	switch {
	case format == JSON:
		p.raw("\n]}\n")
		return p.flush()
	case !format.isForPeople():
		return list[[]fact]{p, fields}.write(p.gradeFields("overall", total.Grade))
	}
	p.explainRest(len(e.Grades)-len(grades), "communities")
	p.raw("\n")
	return p.summary("Overall", evaluationFacts(e, total))
}

// ProtocolNote words the protocol for the formats that have no room for it, and is empty for the others.
func (p *Printer) ProtocolNote(e Evaluation) string {
	if p.style.Format == JSON || p.style.Format.isForPeople() {
		return ""
	}
	return fmt.Sprintf("communities: %s; seeds: %s; the last row is the mean over communities", totalOf(e).describe(), describeSeeds(e.Protocol))
}

func (p *Printer) gradeFields(scope string, g cluster.Grade) []fact {
	fields := []fact{
		{name: "name", value: text(g.Name)}, {name: "size", value: count(g.Size)},
		{name: "missing", value: count(g.Missing)}, {name: "queries", value: count(g.Queries)},
	}
	failure, remark := absent, skipWords[g.Skipped]
	if g.Err != nil {
		failure, remark = text(g.Err.Error()), fmt.Sprintf("%d failed: %v", g.Failed, g.Err)
	}
	if p.style.Format.isForPeople() {
		return slices.Concat(fields, p.accuracyFields(g), []fact{{name: "remark", value: text(remark)}})
	}
	if p.style.Format != JSON {
		fields = slices.Insert(fields, 0, fact{name: "scope", value: text(scope)})
	}
	return slices.Concat(fields, []fact{{name: "failed", value: count(g.Failed)}}, p.accuracyFields(g), p.motifFields(),
		[]fact{{name: "skipped", value: text(string(g.Skipped)).or(absent)}, {name: "error", value: failure}})
}

var skipWords = map[cluster.Skip]string{
	cluster.SkipNoSeed:   "too few members with an edge",
	cluster.SkipTooSmall: "no more members than seeds",
	cluster.SkipFiltered: "outside the size limits",
}

func (p *Printer) accuracyFields(g cluster.Grade) []fact {
	fields := figures("", g.Mean)
	switch best := figures("best_level_", g.BestLevel); {
	case !p.style.Levels:
		return fields
	case p.style.Format.isForPeople(): // One more column is all that fits.
		return append(fields, best[slices.IndexFunc(best, func(f fact) bool { return f.title == "F1" })])
	default:
		return append(fields, best...)
	}
}

// figures returns the fields of a, which are null if it is nil.
func figures(prefix string, a *cluster.Accuracy) []fact {
	figure := number
	if a == nil {
		a, figure = new(cluster.Accuracy), func(float64) value { return null }
	}
	return []fact{
		{prefix + "cluster_size", "Cluster size", figure(a.ClusterSize)},
		{prefix + "precision", "Precision", figure(a.Precision)},
		{prefix + "recall", "Recall", figure(a.Recall)},
		{prefix + "f1", "F1", figure(a.F1)},
		{prefix + "jaccard", "Jaccard", figure(a.Jaccard)},
	}
}

func protocolFields(e Evaluation) []fact {
	p, trials := e.Protocol, count(e.Protocol.Trials)
	if p.Trials == cluster.AllMembers {
		trials = text("all")
	}
	return []fact{
		{name: "clustering", value: text(e.Flags)},
		{name: "truth_format", value: text(e.TruthFormat)},
		{name: "trials", value: trials},
		{name: "seeds_per_trial", value: count(p.SeedsPerTrial)},
		{name: "random_seed", value: unsigned(p.RandomSeed)},
		{name: "min_community", value: count(p.MinCommunity).or(null)},
		{name: "max_community", value: count(p.MaxCommunity).or(null)},
	}
}
