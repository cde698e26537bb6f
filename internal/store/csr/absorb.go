package csr

import "slices"

// Absorb takes over the nodes and edges of another builder, which has no layers and must not be used again. It serves
// readers that count on being the first to number nodes.
func (b *Builder) Absorb(other *Builder) {
	b.overflow = b.overflow || other.overflow
	labels := other.finish()
	for _, t := range labels.Types {
		b.DeclareType(t.Name, t.Prefix)
	}
	nodes := make([]uint32, len(labels.Ends))
	for u := range nodes {
		nodes[u] = b.Node(labels.Bytes(uint32(u)))
	}
	b.BothWays, b.ZeroIsEdge = false, false // The other has applied its own.
	b.report.ZeroWeights += other.report.ZeroWeights
	for _, block := range slices.Concat(other.full, []edgeBlock{other.last}) {
		for i, e := range block.edges {
			weight := 1.0
			if block.weights != nil {
				weight = block.weights[i]
			}
			b.Edge(nodes[e.u], nodes[e.v], weight)
		}
	}
	for _, loop := range other.loops {
		b.Edge(nodes[loop.U], nodes[loop.V], loop.Weight)
	}
	for _, e := range other.underflows {
		b.Edge(nodes[e.u], nodes[e.v], Underflow)
	}
	*other = Builder{}
}
