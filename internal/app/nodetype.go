package app

import "github.com/seedcut/seedcut/graph"

// LabelsFor is [Session.Labels] for a request with a type of node, or with none if that is empty. There a bare id that
// several types have means the node of this one. A type that the graph lacks is an error.
func (s *Session) LabelsFor(nodeType string) (*graph.Graph, error) {
	return s.Labels().WithPreferredType(nodeType)
}

func hasType(g *graph.Graph, u graph.Node, nodeType string) bool {
	return nodeType == "" || g.TypeOf(u) == nodeType
}
