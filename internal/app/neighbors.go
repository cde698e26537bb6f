package app

import (
	"cmp"
	"errors"
	"slices"

	"github.com/seedcut/seedcut/graph"
)

// NeighborsRequest asks for one page of a node's neighbours.
type NeighborsRequest struct {
	Node string
	// Type, unless empty, keeps the neighbours of that type, and is as for [Session.LabelsFor].
	Type string
	// The page has at most Limit neighbours, after the first Offset. A Limit of 0 gives only the total.
	Limit, Offset int
}

// A NamedNode is a node as a reply shows it. Name and Type are empty in a graph that has none.
type NamedNode struct {
	Number graph.Node `json:"-"`
	Node   string     `json:"node"`
	Name   string     `json:"name,omitzero"`
	Type   string     `json:"type,omitzero"`
}

func namedNode(g *graph.Graph, u graph.Node) NamedNode {
	named := NamedNode{Number: u, Node: g.Label(u), Type: g.TypeOf(u)}
	if g.HasNames() {
		named.Name = g.Name(u)
	}
	return named
}

// A Neighbor is a node, and the edge or arc that leads to it.
type Neighbor struct {
	NamedNode
	Weight float64  `json:"weight"`
	Layers []string `json:"layers,omitzero"`
}

// NeighborPage is a part of a node's neighbours. Total counts those of all pages.
type NeighborPage struct {
	Neighbors []Neighbor `json:"neighbors"`
	Total     int        `json:"total"`
}

// Neighbors lists a node's neighbours by falling weight, and ties in the graph's order of nodes. On a directed graph
// they are the heads of the arcs that leave it. It reads the node's edges once, and keeps few beyond the page's end.
func (s *Session) Neighbors(request NeighborsRequest) (NeighborPage, error) {
	if request.Limit < 0 || request.Offset < 0 {
		return NeighborPage{}, Usage(errors.New("the limit and the offset of a page must be 0 or more"))
	}
	g, err := s.LabelsFor(request.Type)
	if err != nil {
		return NeighborPage{}, err
	}
	u, err := g.Resolve(request.Node)
	if err != nil {
		return NeighborPage{}, err
	}
	count := g.NumNeighbors(u)
	offset := min(request.Offset, count)
	arcs, total := strongestArcs(g, u, request.Type, offset+min(request.Limit, count-offset))
	arcs = arcs[min(offset, len(arcs)):]
	page := NeighborPage{Neighbors: make([]Neighbor, len(arcs)), Total: total}
	for i, a := range arcs {
		page.Neighbors[i] = Neighbor{NamedNode: namedNode(g, a.head), Weight: a.weight, Layers: g.LayerNames(g.LayersOf(u, a.head))}
	}
	return page, nil
}

type arc struct {
	head   graph.Node
	weight float64
}

func strongerFirst(a, b arc) int {
	return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.head, b.head))
}

// strongestArcs returns the first count arcs from u to nodes of the type, in order, and how many there are in all.
func strongestArcs(g *graph.Graph, u graph.Node, nodeType string, count int) (kept []arc, total int) {
	// Once trimmed, kept starts with count arcs in order, and an arc that is weaker than the last of them is out.
	trimmed := false
	trim := func() {
		slices.SortFunc(kept, strongerFirst)
		kept, trimmed = kept[:min(count, len(kept))], true
	}
	for head, weight := range g.Arcs(u) {
		if !hasType(g, head, nodeType) {
			continue
		}
		total++
		next := arc{head, weight}
		if count == 0 || trimmed && strongerFirst(next, kept[count-1]) > 0 {
			continue
		}
		if kept = append(kept, next); len(kept) == 2*count {
			trim()
		}
	}
	trim()
	return kept, total
}
