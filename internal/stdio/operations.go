package stdio

import (
	"bytes"
	"context"
	"encoding/json"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// An operation prepares one call. The call's options are written into the list, and then answer fills in its reply.
type operation func() (options param.List, answer func(context.Context, *Call) error)

// A query is an operation that needs the graph.
type query func() (param.List, answer)

type answer = func(context.Context, *Call, *app.Session) error

func (s *server) declareOperations() {
	s.operations = map[string]operation{"load": s.load, "build": s.build, "columns": columns, "options": s.listOptions}
	for name, q := range map[string]query{
		"labels": labels, "lookup": lookup, "marks": readMarks, "annotations": keepAnnotations, "nodes": nodes, "info": info, "save": s.save,
		"neighbors": neighbors, "subgraph": subgraph,
		"ppr": rank, "ppr_batch": rankBatch, "ppr_matrix": rankMatrix,
		"cluster": needingEdges(findCluster), "explain": needingEdges(explain), "batch": needingEdges(clusterBatch),
		"conductance": needingEdges(conductance), "report": needingEdges(s.report),
	} {
		s.operations[name] = s.withGraph(q)
	}
}

func (s *server) withGraph(q query) operation {
	return func() (param.List, func(context.Context, *Call) error) {
		options, answer := q()
		return options, func(ctx context.Context, c *Call) error {
			session := s.session.Load()
			if session == nil {
				return violation("%s needs a graph; send load or build first", c.Op)
			}
			return session.Guard(func() error { return answer(ctx, c, session) })
		}
	}
}

// needingEdges has a directed graph refused before the request is read, since no change to that would help.
func needingEdges(q query) query {
	return func() (param.List, answer) {
		options, answer := q()
		return options, func(ctx context.Context, c *Call, session *app.Session) error {
			if _, err := session.Undirected(c.Op); err != nil {
				return err
			}
			return answer(ctx, c, session)
		}
	}
}

// printJSON makes the result of a reply what a command prints under --format json.
func (c *Call) printJSON(session *app.Session, style render.Style, write func(*render.Printer) error) error {
	var text bytes.Buffer
	style.Format, style.Motif = render.JSON, session.Labels().Motif()
	err := write(render.NewPrinter(&text, style))
	c.Set("result", json.RawMessage(text.Bytes()))
	return err
}
