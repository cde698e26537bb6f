package stdio

import (
	"cmp"
	"context"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

// withMarks returns the options with the request's marks. It is a copy, since prepared options outlive a call.
func (c *Call) withMarks(g *graph.Graph, options param.Marks) (param.Marks, error) {
	var keepErr, rejectErr error
	options.Keep, keepErr = c.markedLabels(g, "keep", c.Keep)
	options.Reject, rejectErr = c.markedLabels(g, "reject", c.Reject)
	return options, cmp.Or(keepErr, rejectErr)
}

// markedLabels returns those of a list in the header, and of the array that has its name.
func (c *Call) markedLabels(g *graph.Graph, name string, listed []any) ([]string, error) {
	marked, err := set{Nodes: listed}.on(g)
	if err != nil {
		return nil, err
	}
	nodes, err := c.Nodes(name, g.NumNodes())
	if err != nil {
		return nil, err
	}
	for _, u := range nodes {
		marked.Labels = append(marked.Labels, g.Label(u))
	}
	return marked.Labels, nil
}

func readMarks() (param.List, answer) {
	var nodeType string
	return param.List{param.NodeType(&nodeType)}, func(ctx context.Context, c *Call, session *app.Session) error {
		if err := checkPath(c.Path); err != nil {
			return err
		}
		file, err := app.OpenFile(c.Path)
		if err != nil {
			return err
		}
		defer file.Close()
		read, err := session.MarkedLabels(ctx, app.Marks{Marks: param.Marks{File: c.Path}, List: file}, nodeType, c)
		c.PutTexts("keep", len(read.Keep), func(i int) string { return read.Keep[i] })
		c.PutTexts("reject", len(read.Reject), func(i int) string { return read.Reject[i] })
		return err
	}
}
