package render

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/cluster"
)

// overall is an evaluation summed up as if it were one community.
type overall struct {
	cluster.Grade
	communities, evaluated int
	skipped                map[cluster.Skip]int
}

var skips = [...]cluster.Skip{cluster.SkipNoSeed, cluster.SkipTooSmall, cluster.SkipFiltered}

func totalOf(e Evaluation) overall {
	o := overall{
		Grade:       cluster.Grade{Size: e.Present, Missing: len(e.Missing), Mean: e.Mean, BestLevel: e.BestLevel},
		communities: len(e.Grades), skipped: map[cluster.Skip]int{},
	}
	for _, g := range e.Grades {
		o.Queries += g.Queries
		o.Failed += g.Failed
		o.skipped[g.Skipped]++
		if g.Mean != nil {
			o.evaluated++
		}
	}
	return o
}

func (o overall) counts() []fact {
	fields := []fact{{name: "communities", value: count(o.communities)}, {name: "evaluated", value: count(o.evaluated)}}
	for _, skip := range skips {
		fields = append(fields, fact{name: string(skip), value: count(o.skipped[skip])})
	}
	return append(fields, fact{name: "size", value: count(o.Size)}, fact{name: "missing", value: count(o.Missing)},
		fact{name: "queries", value: count(o.Queries)}, fact{name: "failed", value: count(o.Failed)})
}

func (o overall) describe() string {
	parts := []string{fmt.Sprintf("%d of %d evaluated", o.evaluated, o.communities)}
	for _, skip := range skips {
		if n := o.skipped[skip]; n > 0 {
			parts = append(parts, fmt.Sprintf("%d skipped (%s)", n, skipWords[skip]))
		}
	}
	return strings.Join(parts, ", ")
}

func describeSeeds(p cluster.Protocol) string {
	words := fmt.Sprintf("up to %d random members of each community in turn", p.Trials)
	switch {
	case p.Trials == cluster.AllMembers && p.SeedsPerTrial == 1:
		return "every member that has an edge, in turn"
	case p.Trials == cluster.AllMembers:
		words = "every member that has an edge, in turn"
	case p.Trials == 1:
		words = "one random member of each community"
	}
	if p.SeedsPerTrial > 1 {
		words += fmt.Sprintf(", in a random set of %d", p.SeedsPerTrial)
	}
	return fmt.Sprintf("%s (--random-seed %d)", words, p.RandomSeed)
}

func evaluationFacts(e Evaluation, o overall) []fact {
	queries, members := strconv.Itoa(o.Queries), fmt.Sprintf("%d in the graph", o.Size)
	if o.Failed > 0 {
		queries += fmt.Sprintf(", of which %d failed and are left out", o.Failed)
	}
	if o.Missing > 0 {
		members += fmt.Sprintf("; %d more are missing, and do not count against recall", o.Missing)
	}
	facts := append([]fact{
		{title: "Communities", value: text(o.describe() + "; read as " + e.TruthFormat)},
		{title: "Members", value: text(members)},
		{title: "Seeds", value: text(describeSeeds(e.Protocol))},
		{title: "Clustering", value: text(e.Flags)},
		{title: "Queries", value: text(queries)},
		{title: "Means", value: text("against the seed's own community; per community, then over communities")},
	}, figures("", o.Mean)...)
	if a := o.BestLevel; a != nil {
		facts = append(facts, fact{title: "Best level", value: text(fmt.Sprintf(
			"with hindsight: precision %.4g, recall %.4g, F1 %.4g, Jaccard %.4g", a.Precision, a.Recall, a.F1, a.Jaccard))})
	}
	return facts
}
