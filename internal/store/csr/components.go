package csr

import (
	"context"

	"github.com/seedcut/seedcut/internal/sys/hw"
)

// Components lists the connected components, isolated nodes included, in order of their first node.
type Components struct {
	ComponentOf []uint32
	Parts       []Component
}

// Component is the extent of a connected component.
type Component struct {
	Nodes  uint64
	Volume float64
}

// forest is a union-find forest in which a parent never comes after its child.
type forest []uint32

func (parent forest) root(u uint32) uint32 {
	for parent[u] != u {
		parent[u] = parent[parent[u]]
		u = parent[u]
	}
	return u
}

// join unites the tree of v with that of the root own, and returns the root of both.
func (parent forest) join(own, v uint32) uint32 {
	if parent[v] == own {
		return own
	}
	other := parent.root(v)
	parent[max(own, other)] = min(own, other)
	return min(own, other)
}

// findComponents finds the weak ones in a directed graph.
func (g *Graph) findComponents(ctx context.Context) error {
	parent := forest(hw.MakeLarge[uint32](g.NumNodes()))
	for u := range parent {
		parent[u] = uint32(u)
	}
	for u := range uint32(len(parent)) {
		if u%rowGrain == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		own := parent.root(u)
		for _, v := range g.Neighbors(u) {
			if v > u && !g.Directed { // The later end joins them.
				break
			}
			own = parent.join(own, v)
		}
	}
	g.numberComponents(parent)
	return nil
}

// numberComponents takes over the forest's memory.
func (g *Graph) numberComponents(parent forest) {
	g.ComponentOf = parent
	for u, above := range parent {
		if int(above) == u {
			g.ComponentOf[u] = uint32(len(g.Parts))
			g.Parts = append(g.Parts, Component{})
		} else {
			g.ComponentOf[u] = g.ComponentOf[above]
		}
		part := &g.Parts[g.ComponentOf[u]]
		part.Nodes++
		part.Volume += g.Rows[u].Degree
	}
}

// VolumeOutside adds up the components that are not in the sorted list.
func (c *Components) VolumeOutside(parts []uint32) (volume float64) {
	for index, part := range c.Parts {
		if len(parts) > 0 && int(parts[0]) == index {
			parts = parts[1:]
		} else {
			volume += part.Volume
		}
	}
	return volume
}

// giantNodes is the size above which a component with over half the graph is giant.
const giantNodes = 100

// IsGiant reports whether a component is so much of the graph that it is no cluster. Where weights differ, one
// heavy edge elsewhere may hold most of the volume, so over half the nodes will do too.
func (g *Graph) IsGiant(part Component) bool {
	mostNodes := g.Uniform == 0 && 2*part.Nodes > uint64(g.Connected)
	return part.Nodes > giantNodes && (part.Volume > g.Volume/2 || mostNodes)
}

// Extent is all that a walk from some nodes can reach.
type Extent struct {
	Nodes  int
	Volume float64
	// Giant says that it holds a giant component.
	Giant bool
}

// ExtentOf adds up the components of the nodes.
func (g *Graph) ExtentOf(nodes []uint32) (e Extent) {
	seen := map[uint32]bool{}
	for _, u := range nodes {
		if index := g.ComponentOf[u]; !seen[index] {
			seen[index] = true
			part := g.Parts[index]
			e = Extent{e.Nodes + int(part.Nodes), e.Volume + part.Volume, e.Giant || g.IsGiant(part)}
		}
	}
	return e
}
