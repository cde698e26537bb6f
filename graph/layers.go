package graph

import "github.com/seedcut/seedcut/internal/store/csr"

// Layer is one of the graphs that a graph was added up from.
type Layer struct {
	Name string
	// Edges counts the edges or arcs that it holds. Other layers may hold them too.
	Edges int
	// Weight is what it adds to the total weight, after balancing. In a motif graph it is the weight of its edges.
	Weight float64
}

// LayerSet is some of the layers of a graph: bit i stands for Layers()[i].
type LayerSet uint64

// Layers returns the layers in the order in which they were read, or nil if the graph was not made of layers.
func (g *Graph) Layers() (layers []Layer) {
	if stored := csr.Of(g).Layers; stored != nil {
		for _, layer := range stored.List {
			layers = append(layers, Layer(layer))
		}
	}
	return layers
}

// LayersOf returns the layers that hold the edge between u and v. It is 0 if there is no such edge, or no layers.
func (g *Graph) LayersOf(u, v Node) LayerSet { return LayerSet(csr.Of(g).LayersOf(u, v)) }

// LayerNames returns the names of a set of layers, in the order of [Graph.Layers].
func (g *Graph) LayerNames(set LayerSet) (names []string) {
	if stored := csr.Of(g).Layers; stored != nil {
		for i, layer := range stored.List {
			if set>>i&1 != 0 {
				names = append(names, layer.Name)
			}
		}
	}
	return names
}

// Layers is like [Graph.Layers].
func (d *Digraph) Layers() []Layer { return d.shared().Layers() }

// LayersOf is like [Graph.LayersOf], for the arc from u to v.
func (d *Digraph) LayersOf(u, v Node) LayerSet { return d.shared().LayersOf(u, v) }

// LayerNames is like [Graph.LayerNames].
func (d *Digraph) LayerNames(set LayerSet) []string { return d.shared().LayerNames(set) }
