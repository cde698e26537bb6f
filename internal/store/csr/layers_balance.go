package csr

import "math"

// Balance is a rule for scaling layers, as in package graphio. The empty one is [BalanceNone].
type Balance string

// The rules.
const (
	BalanceNone   Balance = "none"
	BalanceTotal  Balance = "total"
	BalanceDegree Balance = "degree"
)

// meanTotal leaves out empty layers, so that they change nothing.
func (d *layerDrafts) meanTotal() float64 {
	var sum, count float64
	for _, layer := range d.list {
		if layer.total > 0 {
			sum += layer.total
			count++
		}
	}
	return sum / count
}

// divideByDegrees divides each weight by √(d(u)·d(v)); on arcs, by the degrees out of u and into v.
func (l *layerDraft) divideByDegrees(nodes int, directed bool) {
	out := make([]float64, nodes)
	in := out
	if directed {
		in = make([]float64, nodes)
	}
	for _, block := range l.edges {
		for i, e := range block.edges {
			out[e.u] += block.weights[i]
			in[e.v] += block.weights[i]
		}
	}
	for _, block := range l.edges {
		for i, e := range block.edges {
			block.weights[i] /= rootOfProduct(out[e.u], in[e.v])
		}
	}
}

// rootOfProduct takes one root where it can, which is exact for equal degrees, and two where the product is out of range.
func rootOfProduct(a, b float64) float64 {
	if product := a * b; smallestNormal <= product && product <= math.MaxFloat64 {
		return math.Sqrt(product)
	}
	return math.Sqrt(a) * math.Sqrt(b)
}

// scale multiplies the weights, and drops and counts the edges that are left with none.
func (l *layerDraft) scale(factor float64) (dropped int64) {
	for at, block := range l.edges {
		kept := 0
		for i, e := range block.edges {
			if w := block.weights[i] * factor; w > 0 {
				block.edges[kept], block.weights[kept] = e, w
				kept++
			}
		}
		dropped += int64(len(block.edges) - kept)
		l.edges[at] = edgeBlock{block.edges[:kept], block.weights[:kept]}
	}
	return dropped
}
