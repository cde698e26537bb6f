package app

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// Info is what a graph holds, and how it was read.
type Info struct {
	directed bool
	stats    graph.DigraphStats
	shares   []float64
	layers   []graph.Layer
	types    []render.TypeCount
	reading  *graphio.Report
}

// Print writes it.
func (i Info) Print(p *render.Printer) error {
	if i.directed {
		return p.DirectedInfo(i.stats, i.shares, i.layers, i.types, i.reading)
	}
	return p.Info(i.stats.Stats, i.shares, i.layers, i.types, i.reading)
}

// Info measures the graph.
func (s *Session) Info(ctx context.Context, o Observer) (info Info, err error) {
	if s.reading.Index {
		o.Note(s.reading.Notes...)
	}
	start := time.Now()
	_, stop := o.Track("Measuring")
	defer stop()
	info = Info{directed: s.IsDirected(), layers: s.Labels().Layers(), types: render.CountTypes(s.Labels()), reading: s.reading}
	if s.IsDirected() {
		info.stats, err = s.directed.Stats(ctx)
	} else {
		info.stats.Stats, err = s.undirected.Stats(ctx)
	}
	if err != nil {
		return info, err
	}
	info.shares, err = s.Labels().Unbalancedness(ctx, render.HeaviestFractions()...)
	o.Stat(start, "measured the graph")
	return info, err
}

// Nodes returns those that fit the search, by falling degree.
func (s *Session) Nodes(search param.NodeSearch) (nodes []graph.Node, _ error) {
	g, err := s.LabelsFor(search.Type)
	if err != nil {
		return nil, err
	}
	fits, err := search.Pattern.On(g)
	if err != nil {
		return nil, err
	}
	for u := range graph.Node(g.NumNodes()) {
		if hasType(g, u, search.Type) && (fits == nil || fits(u)) {
			nodes = append(nodes, u)
		}
	}
	slices.SortFunc(nodes, func(u, v graph.Node) int { return cmp.Or(cmp.Compare(g.Degree(v), g.Degree(u)), cmp.Compare(u, v)) })
	return nodes, nil
}
