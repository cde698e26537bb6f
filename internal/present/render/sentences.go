package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// A sentence names this many ties, and this many nodes at each end of a long path.
const namedTies, pathEnds = 5, 6

// ExplanationSentences words an explanation. Names are as the graph has them, so the caller must escape the text.
func ExplanationSentences(g *graph.Graph, r *cluster.Result, x *cluster.Explanation) []string {
	sentences := []string{placeSentence(g, r, x)}
	if sentence := markSentence(r, x); sentence != "" {
		sentences = append(sentences, sentence)
	}
	switch {
	case g.Degree(x.Node) == 0 && g.Motif() != "":
		return append(sentences, "It lies in no instance of the motif, so no walk can reach it.")
	case g.Degree(x.Node) == 0:
		return append(sentences, "It has no edge, so no walk can reach it.")
	case !x.Connected:
		return append(sentences, "It lies in another component: no path leads to it from a seed.")
	}
	sentences = append(sentences, rankSentence(g, r, x), shareSentence(g, x), tiesSentence(g, x), pathSentence(g, x))
	if len(r.Via) > 0 && len(x.Ties) > 0 {
		sentences = append(sentences, "For its ties, the nodes of other types that link the members count as members.")
	}
	return slices.DeleteFunc(sentences, func(s string) bool { return s == "" })
}

func quotedName(g *graph.Graph, u graph.Node) string { return wording.QuoteSeed(g.Name(u)) }

func nameAndLabel(g *graph.Graph, u graph.Node) string {
	if g.Name(u) == g.Label(u) {
		return quotedName(g, u)
	}
	return quotedName(g, u) + " (" + g.Label(u) + ")"
}

func placeSentence(g *graph.Graph, r *cluster.Result, x *cluster.Explanation) string {
	subject := nameAndLabel(g, x.Node)
	nodes := wording.Count(int64(r.Size), strings.TrimSpace(r.Type+" node"))
	around := quotedName(g, r.Seeds[0])
	if len(r.Seeds) > 1 {
		around += " and " + wording.Count(int64(len(r.Seeds)-1), "other seed")
	}
	switch {
	case x.Via:
		return fmt.Sprintf("%s is of another type, and links members of the cluster of %s around %s.", subject, nodes, around)
	case slices.Contains(r.Seeds, x.Node):
		return fmt.Sprintf("%s is a seed, and so in the cluster of %s.", subject, nodes)
	case x.Member:
		return fmt.Sprintf("%s is in the cluster of %s around %s.", subject, nodes, around)
	}
	return fmt.Sprintf("%s is not in the cluster of %s around %s.", subject, nodes, around)
}

func rankSentence(g *graph.Graph, r *cluster.Result, x *cluster.Explanation) string {
	unrefined := r.Profile[:min(ChosenPrefix(r).Size, len(r.Profile))]
	wasMember := slices.ContainsFunc(unrefined, func(prefix cluster.Prefix) bool { return prefix.Node == x.Node })
	switch {
	case slices.Contains(r.Seeds, x.Node), r.Type != "" && g.TypeOf(x.Node) != r.Type: // Only the type is ranked.
		return ""
	case x.Mark != "": // The mark gave it its place.
		return ""
	case x.Member && !wasMember && len(unrefined) > 0:
		return fmt.Sprintf("The ranking left it out, and refining added it, at rank %d.", x.Rank)
	case x.Member:
		return fmt.Sprintf("It ranks %d of %d by %s.", x.Rank, r.Size, rankedBy(r))
	case wasMember:
		return "The ranking took it in, and refining dropped it."
	case x.Rank == 0 && r.Profile == nil: // Outsiders are ranked by the profile.
		return ""
	case x.Rank == 0:
		return fmt.Sprintf("It has no rank: the search ended after %s without coming to it.", wording.Count(int64(r.Swept), "node"))
	}
	return fmt.Sprintf("It ranks %d by %s, and the cluster ends at %d.", x.Rank, rankedBy(r), r.Size)
}

// SeedNoun is "seed" or "seeds".
func SeedNoun(r *cluster.Result) string {
	if len(r.Seeds) > 1 {
		return "seeds"
	}
	return "seed"
}

func isWeighted(g *graph.Graph) bool { return csr.Of(g).Uniform == 0 }

func shareSentence(g *graph.Graph, x *cluster.Explanation) string {
	edges, inside := g.NumNeighbors(x.Node), len(x.Ties)
	switch {
	case edges == 1 && inside == 1:
		return "Its only edge goes to a member."
	case edges == 1:
		return "Its only edge goes to an outsider."
	case inside == 0:
		return fmt.Sprintf("None of its %d edges goes to a member.", edges)
	case inside == edges:
		return fmt.Sprintf("All of its %d edges go to members.", edges)
	case isWeighted(g):
		return fmt.Sprintf("Members have %s of its weight, on %d of its %d edges.", partialPercent(x.InsideShare), inside, edges)
	}
	return fmt.Sprintf("Members have %d of its %d edges (%s).", inside, edges, partialPercent(x.InsideShare))
}

// partialPercent words a share that is neither none nor all, and never rounds it to those.
func partialPercent(share float64) string {
	switch {
	case share < 0.01:
		return "under 1%"
	case share > 0.99:
		return "over 99%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

func tiesSentence(g *graph.Graph, x *cluster.Explanation) string {
	var named []string
	for _, tie := range x.Ties[:min(len(x.Ties), namedTies)] {
		named = append(named, quotedName(g, tie.Node)+tieDetails(g, tie))
	}
	list := strings.Join(named, ", ")
	if rest := len(x.Ties) - len(named); rest > 0 {
		list += fmt.Sprintf(" and %d more", rest)
	}
	switch {
	case len(named) == 0:
		return ""
	case len(named) > 1 && isWeighted(g):
		return "Its ties to members, strongest first: " + list + "."
	}
	return "Among the members it is tied to " + list + "."
}

// tieDetails gives a tie's weight and layers in brackets, as far as the graph has any.
func tieDetails(g *graph.Graph, tie cluster.Tie) string {
	var details []string
	if isWeighted(g) {
		details = append(details, string(plot.AppendRounded(nil, tie.Weight)))
	}
	if names := g.LayerNames(tie.Layers); names != nil {
		details = append(details, "in "+strings.Join(mapped(names, wording.QuoteSeed), " + "))
	}
	if details == nil {
		return ""
	}
	return " (" + strings.Join(details, ", ") + ")"
}

func pathSentence(g *graph.Graph, x *cluster.Explanation) string {
	steps := mapped(x.Path, func(u graph.Node) string { return quotedName(g, u) })
	if hidden := len(steps) - 2*pathEnds; hidden > 1 {
		steps = slices.Replace(steps, pathEnds, pathEnds+hidden, fmt.Sprintf("(%d more)", hidden))
	}
	path := strings.Join(steps, " -> ")
	switch {
	case len(x.Path) == 0:
		return "A path leads to it from a seed, but it is so far away that the search for one gave up."
	case len(x.Path) == 1:
		return ""
	case x.GaveUp:
		return "The likeliest path found before the search gave up is " + path + "."
	}
	return "The likeliest path of a random walk to it is " + path + "."
}
