package render

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
)

// namedMarks is how many marked nodes of each kind a summary names.
const namedMarks = 8

// MarkedNames names the first few nodes, and counts the rest.
func MarkedNames(g *graph.Graph, nodes []graph.Node) string {
	named := nodes[:min(len(nodes), namedMarks)]
	list := strings.Join(mapped(named, func(u graph.Node) string { return quotedName(g, u) }), ", ")
	if rest := len(nodes) - len(named); rest > 0 {
		list += fmt.Sprintf(" and %d more", rest)
	}
	return list
}

func markedFact(title string, g *graph.Graph, nodes []graph.Node) fact {
	return fact{title: title, value: text(MarkedNames(g, nodes)).or(absent)}
}

// Question asks about the node whose mark would tell most, and gives the flags that answer. The caller must escape it.
func Question(g *graph.Graph, r *cluster.Result) string {
	if len(r.Ask) == 0 {
		return "No node is left whose mark would change the cluster."
	}
	u, place := r.Ask[0], "outside"
	if slices.Contains(r.Members, u) {
		place = "a member"
	}
	return fmt.Sprintf("Does %s belong? It is %s now. To answer, add %s or %s to the command.",
		nameAndLabel(g, u), place, flagFor("--keep", g.Label(u)), flagFor("--reject", g.Label(u)))
}

var plainWord = regexp.MustCompile(`^[\pL\pN_@%+=:,./-]+$`)

// flagFor spells a flag and its value so that they can be pasted into a shell.
func flagFor(flag, label string) string {
	if !plainWord.MatchString(label) {
		label = "'" + strings.ReplaceAll(label, "'", `'\''`) + "'"
	}
	return flag + " " + label
}

// putQuestion ends the output for people, if a question was asked for. It is not wrapped, which could split a flag.
func (p *Printer) putQuestion(g *graph.Graph, r *cluster.Result) error {
	if !p.style.Asking || !p.ForPeople() {
		return nil
	}
	question := strings.Replace(string(p.appendText(nil, Question(g, r))), " now. To answer", " now.\nTo answer", 1)
	p.raw("\n" + question + "\n")
	return p.flush()
}

// withMark adds the column of each row's mark, if marks were given. People get it only where it has a value.
func withMark(p *Printer, r *cluster.Result, fields []field[int]) []field[int] {
	if !p.style.Marked || p.ForPeople() && len(r.Kept) == 0 {
		return fields
	}
	return append(fields, valued(textColumn("mark", len("mark")), func(i int) value { return text(string(r.MarkOf(r.Members[i]))).or(absent) }))
}

// withAsk adds the column of the node to ask about, if one was asked for.
func withAsk[R any](p *Printer, g *graph.Graph, r *cluster.Result, fields []field[R]) []field[R] {
	if !p.style.Asking || p.ForPeople() {
		return fields
	}
	asked := null
	if len(r.Ask) > 0 {
		asked = text(g.Label(r.Ask[0]))
	}
	return append(fields, valued(column{name: "ask", holds: textType}, func(R) value { return asked }))
}

// markSentence says how the marks bear on a node.
func markSentence(r *cluster.Result, x *cluster.Explanation) string {
	switch {
	case slices.Contains(r.Seeds, x.Node):
		return ""
	case x.Mark == cluster.Kept:
		return "A mark decided that: it was kept, so it is in whatever its ties."
	case x.Mark == cluster.Rejected:
		return "A mark decided that: it was rejected, so it is out whatever its ties."
	case len(r.Kept)+len(r.Rejected) > 0:
		return fmt.Sprintf("It has no mark of its own, but the marks on other nodes (%d kept, %d rejected) shaped the cluster.", len(r.Kept), len(r.Rejected))
	}
	return ""
}

// rankedBy says what orders the nodes.
func rankedBy(r *cluster.Result) string {
	basis := "closeness to the " + SeedNoun(r)
	if len(r.Kept) > 0 {
		basis += " and the kept nodes"
	}
	if len(r.Rejected) > 0 {
		basis += ", weighed against closeness to the rejected nodes"
	}
	return basis
}
