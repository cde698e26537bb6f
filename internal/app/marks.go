package app

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/wording"
)

// Marks is those of a request: typed, in a file, or sent by a program.
type Marks struct {
	param.Marks
	// List is the open File.
	List File
}

// MarkedLabels joins the marks of the file to the others.
func (s *Session) MarkedLabels(ctx context.Context, marks Marks, nodeType string, o Observer) (read graphio.Marks, err error) {
	if marks.File != "" {
		options := s.listOptions(o)
		options.Type = nodeType
		if read, err = graphio.ReadMarks(ctx, marks.List, marks.List.Name, s.Labels(), options); err != nil {
			return read, err
		}
	}
	return graphio.Marks{Keep: slices.Concat(marks.Keep, read.Keep), Reject: slices.Concat(marks.Reject, read.Reject)}, nil
}

// markedQuery returns the query of a request, with a remark on the marks that it skips.
func (s *Session) markedQuery(ctx context.Context, request ClusterRequest, o Observer) (cluster.Query, error) {
	q, err := s.query(ctx, request.Seeds, request.Options.Type, o)
	if err != nil {
		return q, err
	}
	labels, err := s.MarkedLabels(ctx, request.Marks, request.Options.Type, o)
	if err != nil {
		return q, err
	}
	q.Keep, q.Reject, q.Ask = labels.Keep, labels.Reject, request.Marks.Ask
	if q.SkipUnknown {
		_, unknown, err := s.lookUp(slices.Concat(q.Keep, q.Reject), request.Options.Type)
		remarkOnUnknownMarks(unknown, o)
		return q, err
	}
	return q, nil
}

// lookUp returns the nodes of some labels, and the labels that have none. Each list is sorted, and has no repeats.
func (s *Session) lookUp(labels []string, nodeType string) (nodes []graph.Node, unknown []string, err error) {
	g, err := s.LabelsFor(nodeType)
	if err != nil {
		return nil, nil, err
	}
	for _, label := range labels {
		if u, found := g.Lookup(label); found {
			nodes = append(nodes, u)
		} else {
			unknown = append(unknown, label)
		}
	}
	slices.Sort(nodes)
	slices.Sort(unknown)
	return slices.Compact(nodes), slices.Compact(unknown), nil
}

func remarkOnUnknownMarks(labels []string, o Observer) {
	if len(labels) == 0 {
		return
	}
	named := wording.JoinSeeds(labels[:min(len(labels), unknownsNamed)])
	if len(labels) > unknownsNamed {
		named += " and others"
	}
	o.Remark("left out " + wording.Count(int64(len(labels)), "marked node") + " that the graph lacks: " + named)
}

// rejections looks up, once, the nodes that every query of a batch rejects. It returns nil if there are no marks.
func (s *Session) rejections(ctx context.Context, request BatchRequest, options cluster.Options, o Observer) (*cluster.Rejections, []graph.Node, error) {
	if !request.Marks.Given() {
		return nil, nil, nil
	}
	labels, err := s.MarkedLabels(ctx, request.Marks, options.Type, o)
	if err != nil {
		return nil, nil, err
	}
	if len(labels.Keep) > 0 {
		return nil, nil, wording.Errorf("%s keeps %s, but a batch takes only rejections, since a kept node would join every cluster; "+
			"remove that row, or add the node to the seeds of the query that it belongs to", request.Marks.List.Name, wording.Excerpt(labels.Keep[0]))
	}
	shared, err := cluster.NewRejections(s.undirected, options, labels.Reject, request.Seeding.SkipUnknown)
	if err != nil {
		return nil, nil, err
	}
	nodes, unknown, err := s.lookUp(labels.Reject, options.Type)
	remarkOnUnknownMarks(unknown, o)
	return shared, nodes, err
}

// rejecting gives each query the shared rejections.
func rejecting(queries Queries, shared *cluster.Rejections) Queries {
	return func(yield func(cluster.Query, error) bool) {
		for q, err := range queries {
			if q.Rejections = shared; !yield(q, err) {
				return
			}
		}
	}
}
