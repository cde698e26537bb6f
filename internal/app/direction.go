package app

import (
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

// Validate refuses direction before anything is read, unless it is allowed. The reader judges it beside a motif.
func (source *Source) Validate() error {
	if !source.IsDirected() || source.AllowDirected {
		return nil
	}
	return wording.Errorf("this command needs an undirected graph, as conductance does, so --directed cannot be applied; " +
		"to cluster by direction give one of --motif m1 to m7 instead, or rank nodes with 'seedcut ppr --directed'")
}

// IsDirected reports whether the options ask for a directed graph. An index may prove to hold one without that.
func (source *Source) IsDirected() bool { return source.Reading.Directed && source.Reading.Motif == "" }

// Undirected returns the graph to an operation that needs edges, or refuses it.
func (s *Session) Undirected(operation string) (*graph.Graph, error) {
	if s.undirected == nil {
		return nil, Usage(wording.Errorf("%s needs an undirected graph, and this one is directed; to cluster by direction, make the graph "+
			`with one of --motif m1 to "m7", or to ignore it, from the original edges without --directed`, operation))
	}
	return s.undirected, nil
}

// IsDirected reports whether the graph has arcs in place of edges.
func (s *Session) IsDirected() bool { return s.directed != nil }

// NumEdges counts the edges, or the arcs.
func (s *Session) NumEdges() int {
	if s.IsDirected() {
		return s.directed.NumArcs()
	}
	return s.undirected.NumEdges()
}

// Labels returns the graph, of either kind, to code that reads lists or presents results. That may use its labels,
// names, attributes and degrees, and must not walk or cut it.
func (s *Session) Labels() *graph.Graph {
	if s.IsDirected() {
		return (*graph.Graph)(csr.Seal(csr.OfDirected(s.directed)))
	}
	return s.undirected
}
