package csr

import (
	"context"
	"fmt"
	"hash/maphash"
	"math"

	"github.com/seedcut/seedcut/internal/sys/hw"
)

// InvariantError says how the arrays fail to be a graph.
type InvariantError string

func (e InvariantError) Error() string { return string(e) }

func broken(format string, args ...any) error { return InvariantError(fmt.Sprintf(format, args...)) }

// Verify returns an [InvariantError] unless the contents of the arrays are what queries rely on. It trusts their
// lengths, and takes linear time and a few words a node.
func (g *Graph) Verify(ctx context.Context) error {
	v := verifier{Graph: g, seed: maphash.MakeSeed(), nodes: hw.MakeLarge[inbound](g.NumNodes())}
	for u := range v.nodes {
		v.nodes[u].parent = uint32(u)
	}
	if err := v.verifyEnds(); err != nil {
		return err
	}
	// Each pass relies on those before it.
	for _, pass := range []func(uint32) error{v.verifyRow, v.verifyTiers, v.verifyArcs, v.verifyInbound, v.verifyComponent, v.verifyLabel} {
		for u := range uint32(g.NumNodes()) {
			if u%rowGrain == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			if err := pass(u); err != nil {
				return err
			}
		}
	}
	if err := v.verifyLayers(); err != nil {
		return err
	}
	return v.verifyTotals()
}

type verifier struct {
	*Graph
	seed      maphash.Seed
	nodes     []inbound
	parts     []Component
	connected int
	// spent is Σ gap·weight over all arcs of a directed graph.
	spent float64
}

// inbound is what the arcs into a node have shown.
type inbound struct {
	// spent is Σ gap·weight.
	spent float64
	// imbalance is the sum of a randomly keyed hash of the node's edges, taken from their other ends, less the same
	// taken from this end. It finds asymmetry, but for a chance of 2⁻⁶⁴, without a transposed copy of the graph.
	imbalance uint64
	// lastTail is the tail of the latest arc, plus one.
	lastTail uint32
	// parent makes a union-find forest whose roots are the first nodes of the components.
	parent uint32
}

// sameSum reports whether a and b can be the same positive terms added in two orders.
func sameSum(a, b float64, terms uint64) bool {
	return math.Abs(a-b) <= float64(terms)*0x1p-52*min(a, b)
}

func (v *verifier) verifyEnds() error {
	n := v.NumNodes()
	if v.Rows[0].First != 0 || v.Rows[n] != (Row{First: uint64(len(v.Heads))}) {
		return broken("the rows do not cover the arcs")
	}
	if v.Labels.Ends[n-1] != uint64(len(v.Labels.Text)) {
		return broken("the labels do not cover their text")
	}
	filled := 0
	for _, slot := range v.Labels.Table {
		if slot > uint32(n) {
			return broken("the label table names a node that does not exist")
		}
		filled += oneIf(slot != 0)
	}
	if filled != n {
		return broken("the label table has %d entries for %d nodes", filled, n)
	}
	return nil
}

func (v *verifier) verifyRow(u uint32) error {
	if first, end := v.Span(u); first > end {
		return broken("the arcs of node %d end before they start", u)
	}
	if u > 0 && v.Labels.Ends[u-1] > v.Labels.Ends[u] {
		return broken("the label of node %d ends before it starts", u)
	}
	return nil
}

func (v *verifier) verifyTiers(u uint32) error {
	if v.Tiers == nil {
		return nil
	}
	tiers := &v.Tiers[u]
	sound := tiers.Row == v.Rows[u] && tiers.Count <= MaxTiers
	end, exponent := uint32(0), int8(-maxExponent-1)
	for t := range MaxTiers {
		if uint64(t) >= tiers.Count {
			sound = sound && tiers.Ends[t] == 0 && tiers.Exponents[t] == 0
			continue
		}
		sound = sound && tiers.Ends[t] > end && tiers.Exponents[t] > exponent
		end, exponent = tiers.Ends[t], tiers.Exponents[t]
	}
	if !sound || exponent > maxExponent || tiers.First+uint64(end) != v.Rows[u+1].First {
		return broken("the tiers of node %d are malformed", u)
	}
	return nil
}

func (v *verifier) verifyArcs(u uint32) (err error) {
	if next := u + 1; int(next) < len(v.nodes) {
		hw.Prefetch(v.nodes, v.Neighbors(next))
	}
	first, end := v.Span(u)
	if v.Tiers == nil {
		err = v.verifyRun(u, first, end, 1)
	} else {
		v.EachTier(u, func(first, end uint64, gap float64) {
			if err == nil {
				err = v.verifyRun(u, first, end, gap)
			}
		})
	}
	if err != nil {
		return err
	}
	degree, sum := v.Rows[u].Degree, v.SumWeights(first, end)
	if !sameSum(degree, sum, end-first) || first < end && degree < smallestNormal {
		return broken("node %d has degree %g, and its weights add up to %g", u, degree, sum)
	}
	return nil
}

// verifyRun checks one tier of u and tells its heads about it.
func (v *verifier) verifyRun(u uint32, first, end uint64, gap float64) error {
	for arc := first; arc < end; arc++ {
		head, weight := v.Heads[arc], v.Weight(arc)
		switch {
		case uint64(head) >= uint64(len(v.nodes)):
			return broken("node %d has an arc to a node that does not exist", u)
		case head == u && !v.Directed:
			return broken("node %d has a self-loop", u)
		case v.nodes[head].lastTail == u+1:
			return broken("node %d has two arcs to node %d", u, head)
		case arc > first && head < v.Heads[arc-1]:
			return broken("the arcs of node %d are out of order", u)
		case !(weight > 0 && weight <= math.MaxFloat64):
			return broken("node %d has an arc of weight %g", u, weight)
		}
		edge := [3]uint64{uint64(min(u, head))<<32 | uint64(max(u, head)), math.Float64bits(weight)}
		if v.Similarities != nil {
			similarity := v.Similarities[arc]
			if impossibleSimilarity(similarity) {
				return broken("node %d has an arc of similarity %g", u, similarity)
			}
			edge[2] = uint64(math.Float32bits(similarity))
		}
		if v.Layers != nil {
			edge[2] |= uint64(v.Layers.OfArc[arc]) << 32
		}
		hash := maphash.Comparable(v.seed, edge)
		v.nodes[u].imbalance -= hash
		in := &v.nodes[head]
		in.imbalance += hash
		in.spent += float64(gap * weight)
		in.lastTail = u + 1
		if head < u || v.Directed {
			a, b := v.root(u), v.root(head)
			v.nodes[max(a, b)].parent = min(a, b)
		}
	}
	return nil
}

func (v *verifier) root(u uint32) uint32 {
	for node := &v.nodes[u]; node.parent != u; node = &v.nodes[u] {
		node.parent = v.nodes[node.parent].parent
		u = node.parent
	}
	return u
}

func (v *verifier) verifyInbound(u uint32) error {
	v.connected += oneIf(v.Rows[u].Degree > 0 || v.nodes[u].lastTail != 0)
	if v.Directed {
		v.spent += v.nodes[u].spent
		return nil
	}
	if v.nodes[u].imbalance != 0 {
		return broken("an edge of node %d is missing, or has another weight or similarity or other layers, at one of its ends", u)
	}
	if v.Tiers != nil && v.nodes[u].spent > v.Rows[u].Degree*(1+BudgetSlack) {
		return broken("the tiers allow node %d more error than its budget", u)
	}
	return nil
}

func (v *verifier) verifyComponent(u uint32) error {
	root := v.root(u)
	want := v.ComponentOf[root]
	if root == u {
		want = uint32(len(v.parts))
		v.parts = append(v.parts, Component{})
	}
	if v.ComponentOf[u] != want {
		return broken("node %d is in component %d, not %d", u, want, v.ComponentOf[u])
	}
	v.parts[want].Nodes++
	v.parts[want].Volume += v.Rows[u].Degree
	return nil
}

func (v *verifier) verifyLabel(u uint32) error {
	if found, ok := v.Labels.Lookup(v.Labels.Bytes(u)); !ok || found != u {
		return broken("the label table does not lead to node %d", u)
	}
	return nil
}

func (v *verifier) verifyTotals() error {
	if len(v.parts) != len(v.Parts) {
		return broken("the graph has %d components, not %d", len(v.parts), len(v.Parts))
	}
	var volume float64
	for i, part := range v.parts {
		if part.Nodes != v.Parts[i].Nodes || !sameSum(part.Volume, v.Parts[i].Volume, part.Nodes) {
			return broken("component %d has the wrong size or volume", i)
		}
		volume += part.Volume
	}
	if !sameSum(volume, v.Volume, uint64(len(v.nodes))) {
		return broken("the graph has volume %g, not %g", volume, v.Volume)
	}
	if v.Tiers != nil && v.spent > v.Volume*(1+BudgetSlack) {
		return broken("the tiers allow more error than the budget")
	}
	if v.connected != v.Connected {
		return broken("%d nodes have an edge, not %d", v.connected, v.Connected)
	}
	return nil
}
