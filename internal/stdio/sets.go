package stdio

import (
	"math"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

// set is nodes, each a number or a label, as a request has them.
type set struct {
	Nodes   []any     `json:"nodes"`
	Weights []float64 `json:"weights"`
	Name    string    `json:"name"`
}

func (s set) on(g *graph.Graph) (_ graphio.Set, err error) {
	found := graphio.Set{Name: s.Name, Named: s.Name != "", Weights: s.Weights, Labels: make([]string, len(s.Nodes))}
	for i, node := range s.Nodes {
		if found.Labels[i], err = Label(g, node); err != nil {
			break
		}
	}
	return found, err
}

// Label returns that of a node in a request's JSON. It need not be in g.
func Label(g *graph.Graph, node any) (string, error) {
	if label, ok := node.(string); ok {
		return label, nil
	}
	number, ok := node.(float64)
	switch {
	case !ok || number != math.Trunc(number) || math.Abs(number) > maxBody:
		return "", violation("a node is a whole number or a label, not %.40v", node)
	case number < 0 || number >= float64(g.NumNodes()):
		return "", noSuchNumber(int64(number), g.NumNodes())
	}
	return g.Label(graph.Node(number)), nil
}

// PutNames adds the text list of the nodes' names, if g has any.
func (r *Reply) PutNames(g *graph.Graph, nodes []graph.Node) {
	if g.HasNames() {
		r.PutTexts("names", len(nodes), func(i int) string { return g.Name(nodes[i]) })
	}
}

// SeedSet returns the request's seeds.
func (c *Call) SeedSet(g *graph.Graph) (*graphio.Set, error) {
	if c.Seeds == nil {
		return nil, violation("%s needs seeds", c.Op)
	}
	seeds, err := c.Seeds.on(g)
	return &seeds, err
}

func (c *Call) hasSets() bool {
	_, asArray := c.arrays["nodes"]
	return asArray || c.Sets != nil
}

// ManySets returns the request's sets, or nil if it has none, not even an empty list.
func (c *Call) ManySets(g *graph.Graph) (sets []graphio.Set, err error) {
	nodes, err := c.Nodes("nodes", g.NumNodes())
	switch {
	case err != nil:
		return nil, err
	case nodes != nil && c.Sets != nil:
		return nil, violation("give sets or the array nodes, not both")
	case nodes != nil:
		return c.splitNodes(g, nodes)
	case c.Sets == nil:
		return nil, nil
	}
	sets = make([]graphio.Set, len(c.Sets))
	for i, s := range c.Sets {
		if sets[i], err = s.on(g); err != nil {
			return nil, err
		}
	}
	return sets, nil
}

func (c *Call) splitNodes(g *graph.Graph, nodes []graph.Node) ([]graphio.Set, error) {
	ends, err := c.Ends("ends", len(nodes))
	if err != nil {
		return nil, err
	}
	labels := make([]string, len(nodes))
	for i, u := range nodes {
		labels[i] = g.Label(u)
	}
	if ends == nil {
		for i := range nodes {
			ends = append(ends, int64(i+1))
		}
	}
	sets, start := make([]graphio.Set, len(ends)), int64(0)
	for i, end := range ends {
		sets[i].Labels, start = labels[start:end:end], end
	}
	return sets, nil
}
