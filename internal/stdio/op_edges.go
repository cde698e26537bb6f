package stdio

import (
	"cmp"
	"context"
	"math"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/store/csr"
)

func neighbors() (param.List, answer) {
	var nodeType string
	var asked param.Page
	var attributes param.Attributes
	return append(param.Join(&asked, &attributes), param.NodeType(&nodeType)), func(_ context.Context, c *Call, session *app.Session) error {
		g := session.Labels()
		label, err := Label(g, c.Node)
		if err := cmp.Or(err, c.chooseAttributes(session, &attributes, render.Style{})); err != nil {
			return err
		}
		page, err := session.Neighbors(app.NeighborsRequest{Node: label, Type: nodeType, Limit: cmp.Or(asked.Limit, math.MaxInt), Offset: asked.Offset})
		if err != nil {
			return err
		}
		count := len(page.Neighbors)
		nodes, weights, layers := make([]graph.Node, count), make([]float64, count), make([][]string, count)
		for i, neighbor := range page.Neighbors {
			nodes[i], weights[i], layers[i] = neighbor.Number, neighbor.Weight, neighbor.Layers
		}
		c.Set("total", page.Total)
		c.putNodes(g, nodes, c.attributes)
		c.putEdgeValues(g, weights, layers)
		return nil
	}
}

func subgraph() (param.List, answer) {
	var nodeType string
	return param.List{param.NodeType(&nodeType)}, func(ctx context.Context, c *Call, session *app.Session) error {
		g := session.Labels()
		sets, err := c.ManySets(g)
		if err != nil {
			return err
		}
		if len(sets) != 1 {
			return violation("subgraph needs one set, not %d", len(sets))
		}
		part, err := session.Subgraph(ctx, app.SubgraphRequest{Nodes: sets[0].Labels, Type: nodeType})
		if err != nil {
			return err
		}
		return c.putSubgraph(g, part)
	}
}

func (r *Reply) putSubgraph(g *graph.Graph, part app.Subgraph) (err error) {
	var columns []csr.Column
	if names := g.Attributes(); len(names) > 0 {
		if columns, err = csr.Of(g).Table.Choose(names); err != nil {
			return err
		}
	}
	nodes, degrees := make([]graph.Node, len(part.Nodes)), make([]float64, len(part.Nodes))
	for i, node := range part.Nodes {
		nodes[i], degrees[i] = node.Number, node.Degree
	}
	r.putNodes(g, nodes, columns)
	Put(r, "degrees", degrees)

	count := len(part.Edges)
	sources, targets := make([]uint32, count), make([]uint32, count)
	weights, layers := make([]float64, count), make([][]string, count)
	for i, edge := range part.Edges {
		sources[i], targets[i] = uint32(edge.From), uint32(edge.To)
		weights[i], layers[i] = edge.Weight, edge.Layers
	}
	Put(r, "sources", sources)
	Put(r, "targets", targets)
	r.putEdgeValues(g, weights, layers)
	return nil
}

// putNodes adds the nodes with their attributes, and with their names and types if the graph has any.
func (r *Reply) putNodes(g *graph.Graph, nodes []graph.Node, columns []csr.Column) {
	Put(r, "nodes", nodes)
	r.PutNames(g, nodes)
	r.putAttributes(columns, nodes)
	if len(g.Types()) == 0 {
		return
	}
	types := make([]string, len(nodes))
	for i, u := range nodes {
		types[i] = g.TypeOf(u)
	}
	r.Set("types", types)
}

func (r *Reply) putEdgeValues(g *graph.Graph, weights []float64, layers [][]string) {
	Put(r, "weights", weights)
	if len(g.Layers()) > 0 {
		r.Set("layers", layers)
	}
}
