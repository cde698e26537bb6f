package report

import (
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
)

// askedBadge is on the node to ask about. The other badges are the marks.
const askedBadge = "asked"

func isMarked(r *cluster.Result) bool { return len(r.Kept)+len(r.Rejected) > 0 }

// badgesOf returns the badge of each node that has one.
func badgesOf(r *cluster.Result) map[graph.Node]string {
	badges := map[graph.Node]string{}
	for _, u := range slices.Concat(r.Kept, r.Rejected) {
		badges[u] = string(r.MarkOf(u))
	}
	for _, u := range r.Ask {
		badges[u] = askedBadge
	}
	return badges
}

// tag is the word beside a node in a table.
func (b *boundary) tag(u graph.Node) string {
	switch {
	case b.seeds[u]:
		return "seed"
	case b.badges[u] == askedBadge:
		return "to check next"
	}
	return b.badges[u]
}

// drawnOutsiders returns the nearest misses, but gives up to half of the places to outsiders with a badge.
func (b *boundary) drawnOutsiders(limit int) []outsider {
	var badged, others []outsider
	for _, each := range b.outsiders {
		if b.badges[each.node] == askedBadge || b.badges[each.node] != "" && len(badged) < limit/2 {
			badged = append(badged, each)
		} else if len(others) < limit {
			others = append(others, each)
		}
	}
	return slices.Concat(badged, others)[:min(len(b.outsiders), limit)]
}

// badgeKeys returns the entries of the legend for the badges that are drawn.
func badgeKeys(drawn []dot) []dot {
	all := []dot{
		{Badge: string(cluster.Kept), Label: "Kept: marked as in"},
		{Badge: string(cluster.Rejected), Label: "Rejected: marked as out"},
		{Badge: askedBadge, Label: "The node to check next"},
	}
	return slices.DeleteFunc(all, func(key dot) bool {
		return !slices.ContainsFunc(drawn, func(d dot) bool { return d.Badge == key.Badge })
	})
}

func markFacts(g *graph.Graph, r *cluster.Result) (facts []fact) {
	if len(r.Kept) > 0 {
		facts = append(facts, fact{"Kept", sentence(render.MarkedNames(g, r.Kept))})
	}
	if len(r.Rejected) > 0 {
		facts = append(facts, fact{"Rejected", sentence(render.MarkedNames(g, r.Rejected))})
	}
	if r.Ask != nil {
		facts = append(facts, fact{"To check next", sentence(render.Question(g, r))})
	}
	return facts
}

// markedVerdict stands in for the test against chance.
func markedVerdict(r *cluster.Result) *verdict {
	v := &verdict{"untested", "This cluster was shaped by marks, so it has no p-value.",
		"Someone marked " + counted(len(r.Kept), "node") + " as in and " + whole(len(r.Rejected)) + " as out. The test against chance repeats " +
			"the search on shuffled edges, and it cannot repeat that person's choices."}
	if s := r.Significance; s != nil && s.SeedsPValue > 0 {
		v.Detail += " " + s.SeedsVerdict()
	}
	return v
}

// markedEnding is [ending] for a cluster with marks.
const markedEnding = "The seeds and the kept nodes came first, and rejected nodes were left out. The others were added one at a time, " +
	"sooner if near a seed or a kept node, and later if near a rejected one. The line shows how much the group leaked as it grew, with more weight on " +
	"connections whose ends share neighbours. The end weighs a low leak against how well each size agrees with the marks, so it need not lie in a dip."
