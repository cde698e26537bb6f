package csr

import (
	"bytes"
	"cmp"
	"context"
	"math"
	"slices"
)

// SealedArcs is to the public graph.Digraph what [Sealed] is to graph.Graph. Its field has another name, so that not
// even a conversion turns one into the other.
type SealedArcs struct{ directed *Graph }

// SealArcs wraps g, which must be directed, for conversion to *graph.Digraph.
func SealArcs(g *Graph) *SealedArcs { return &SealedArcs{g} }

// OfDirected returns the arrays behind a *graph.Digraph. Code that needs only its labels and node table, or that heeds
// [Graph.Directed], may [Seal] them as a *graph.Graph, which must never leave this module.
func OfDirected[G ~struct{ directed *Graph }](g *G) *Graph { return SealedArcs(*g).directed }

// HasArc reports whether any arc leaves or enters u.
func (g *Graph) HasArc(u uint32) bool {
	return g.Rows[u].Degree > 0 || g.Parts[g.ComponentOf[u]].Nodes > 1
}

// SelfLoops counts the arcs that lead back to their tail.
func (g *Graph) SelfLoops() (count int64) {
	for u := range uint32(g.NumNodes()) {
		count += int64(oneIf(slices.Contains(g.Neighbors(u), u)))
	}
	return count
}

// ArcsFollowLabels reports whether every arc but the self-loops leads to a later label, if step is +1, or to an earlier
// one, if it is -1. Labels may be in the order of text or in that of whole numbers.
func (g *Graph) ArcsFollowLabels(step int) bool {
	asText, asNumbers := true, true
	for u := range uint32(g.NumNodes()) {
		tail := g.Labels.Bytes(u)
		for _, v := range g.Neighbors(u) {
			head := g.Labels.Bytes(v)
			order := bytes.Compare(head, tail)
			asText = asText && order != -step
			asNumbers = asNumbers && cmp.Or(cmp.Compare(len(head), len(tail)), order) != -step
			if !asText && !asNumbers {
				return false
			}
		}
	}
	return true
}

// arcsPerEdge is how many arcs a record becomes.
func arcsPerEdge(directed bool) int64 { return int64(2 - oneIf(directed)) }

// planDirected gives the graph the gaps of an [L1Plan] whose budget is the volume, so a query needs no pass over the arcs.
func (g *Graph) planDirected(ctx context.Context) error {
	if g.Uniform != 0 {
		return nil
	}
	all := g.spendBudget(0, uint64(len(g.Heads)), g.Volume)
	exponent := func(_ uint32, weight float64) int { return gapExponent(all.scale/math.Sqrt(weight), all.carry) }
	return g.cutIntoTiers(ctx, g.Rows, exponent, nil)
}
