package csr

import "context"

// Triads are the directed triangles of Benson, Gleich and Leskovec, by their names.
var Triads = map[string]Triad{
	"m1": {Out, Out, Out},
	"m2": {Both, Out, Out},
	"m3": {Both, Both, Out},
	"m4": {Both, Both, Both},
	"m5": {Out, Out, In},
	"m6": {Out, Both, In},
	"m7": {In, Both, Out},
}

// CountMotif returns the motif graph of g for a known motif, which is directed if and only if g is.
func (g *Graph) CountMotif(ctx context.Context, motif string) (*Graph, error) {
	counted, err := g.countMotif(ctx, motif)
	if err != nil || g.Layers == nil {
		return counted, err
	}
	return counted, counted.inheritLayers(ctx, g)
}

func (g *Graph) countMotif(ctx context.Context, motif string) (*Graph, error) {
	switch motif {
	case "triangle":
		return g.triangles(ctx)
	case "clique4":
		return g.fourCliques(ctx)
	}
	return g.triads(ctx, Triads[motif])
}
