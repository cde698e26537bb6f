package stdio

import (
	"cmp"
	"context"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

func labels() (param.List, answer) {
	return nil, func(_ context.Context, c *Call, session *app.Session) error {
		g := session.Labels()
		nodes, err := c.Nodes("nodes", g.NumNodes())
		switch {
		case err != nil:
		case nodes == nil:
			c.PutTexts("labels", g.NumNodes(), func(u int) string { return g.Label(graph.Node(u)) })
		default:
			c.PutTexts("labels", len(nodes), func(i int) string { return g.Label(nodes[i]) })
		}
		return err
	}
}

func lookup() (param.List, answer) {
	var nodeType string
	return param.List{param.NodeType(&nodeType)}, func(_ context.Context, c *Call, session *app.Session) error {
		g, err := session.LabelsFor(nodeType)
		if err != nil {
			return err
		}
		labels, err := c.Texts("labels")
		nodes := make([]int64, len(labels))
		for i, label := range labels {
			nodes[i] = -1
			if u, found := g.Lookup(label); found {
				nodes[i] = int64(u)
			}
		}
		Put(&c.Reply, "nodes", nodes)
		return err
	}
}

func nodes() (param.List, answer) {
	var search param.NodeSearch
	var attributes param.Attributes
	return param.Join(&search, &attributes), func(_ context.Context, c *Call, session *app.Session) error {
		if err := c.chooseAttributes(session, &attributes, render.Style{}); err != nil {
			return err
		}
		nodes, err := session.Nodes(search)
		g := session.Labels()
		degrees, neighbors := make([]float64, len(nodes)), make([]uint32, len(nodes))
		for i, u := range nodes {
			degrees[i], neighbors[i] = g.Degree(u), uint32(g.NumNeighbors(u))
		}
		c.PutNames(g, nodes)
		c.putAttributes(c.attributes, nodes)
		Put(&c.Reply, "nodes", nodes)
		Put(&c.Reply, "degrees", degrees)
		Put(&c.Reply, "neighbors", neighbors)
		return err
	}
}

func info() (param.List, answer) {
	return nil, func(ctx context.Context, c *Call, session *app.Session) error {
		info, err := session.Info(ctx, c)
		if err != nil {
			return err
		}
		return c.printJSON(session, render.Style{}, info.Print)
	}
}

func (s *server) save() (param.List, answer) {
	var to param.Conversion
	return to.Params(), func(ctx context.Context, c *Call, session *app.Session) error {
		if err := cmp.Or(checkPath(c.Path), app.Usage(to.Validate(c.Path))); err != nil {
			return err
		}
		err := s.Save(ctx, session, c.Path, to, c)
		if session.Labels().HasNames() && !to.HoldsNames() {
			c.Remark(c.voice().Sprintf("the names of the nodes were not saved, as only GraphML, GEXF, GML and DOT hold them; give --nodes again when you load this file"))
		}
		return err
	}
}
