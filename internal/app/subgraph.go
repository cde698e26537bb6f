package app

import (
	"cmp"
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
)

// SubgraphRequest asks for some nodes and the edges among them.
type SubgraphRequest struct {
	// Nodes are labels. A node that is listed again is passed over.
	Nodes []string
	// Type is as for [Session.LabelsFor]. It leaves no node out.
	Type string
}

// A SubgraphNode has its degree in the whole graph, and a value for each column of the node table, if there is one.
type SubgraphNode struct {
	NamedNode
	Degree     float64           `json:"degree"`
	Attributes map[string]string `json:"attributes,omitzero"`
}

// An Edge joins two nodes of a [Subgraph]. From and To are their positions in its Nodes.
type Edge struct {
	From   int      `json:"-"`
	To     int      `json:"-"`
	Source string   `json:"source"`
	Target string   `json:"target"`
	Weight float64  `json:"weight"`
	Layers []string `json:"layers,omitzero"`
}

// Subgraph has nodes in the order of the request, and edges in that of their sources and then of their targets. An
// undirected edge is listed once, from its earlier end.
type Subgraph struct {
	Directed bool           `json:"directed"`
	Nodes    []SubgraphNode `json:"nodes"`
	Edges    []Edge         `json:"edges"`
}

// Subgraph returns the nodes and the edges among them, at a cost that follows the nodes' numbers of neighbours.
func (s *Session) Subgraph(ctx context.Context, request SubgraphRequest) (Subgraph, error) {
	g, err := s.LabelsFor(request.Type)
	if err != nil {
		return Subgraph{}, err
	}
	part := Subgraph{Directed: s.IsDirected(), Nodes: []SubgraphNode{}, Edges: []Edge{}}
	positions := make(map[graph.Node]int, len(request.Nodes))
	columns := g.Attributes()
	for _, label := range request.Nodes {
		u, err := g.Resolve(label)
		if err != nil {
			return Subgraph{}, err
		}
		if _, listed := positions[u]; !listed {
			positions[u] = len(part.Nodes)
			part.Nodes = append(part.Nodes, subgraphNode(g, u, columns))
		}
	}
	for from := range part.Nodes {
		if err := ctx.Err(); err != nil {
			return Subgraph{}, err
		}
		part.addEdgesFrom(g, from, positions)
	}
	return part, nil
}

func subgraphNode(g *graph.Graph, u graph.Node, columns []string) SubgraphNode {
	node := SubgraphNode{NamedNode: namedNode(g, u), Degree: g.Degree(u)}
	if len(columns) > 0 {
		node.Attributes = make(map[string]string, len(columns))
	}
	for position, column := range columns {
		node.Attributes[column] = g.Attribute(u, position)
	}
	return node
}

func (part *Subgraph) addEdgesFrom(g *graph.Graph, from int, positions map[graph.Node]int) {
	source, first := part.Nodes[from], len(part.Edges)
	for v, weight := range g.Arcs(source.Number) {
		to, inside := positions[v]
		if !inside || !part.Directed && to < from {
			continue
		}
		part.Edges = append(part.Edges, Edge{
			From: from, To: to, Source: source.Node, Target: part.Nodes[to].Node,
			Weight: weight, Layers: g.LayerNames(g.LayersOf(source.Number, v)),
		})
	}
	slices.SortFunc(part.Edges[first:], func(a, b Edge) int { return cmp.Compare(a.To, b.To) })
}
