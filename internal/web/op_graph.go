package web

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// graphFacts is what info measures.
type graphFacts struct {
	app.Info
	notes       []string
	fingerprint uint64
}

func info() (param.List, answer) {
	return nil, func(ctx context.Context, c *call) error {
		facts, err := c.facts.get("", func() (facts graphFacts, err error) {
			var heard call
			if facts.Info, err = c.session.Info(ctx, &heard); err != nil {
				return facts, err
			}
			facts.notes = heard.notes
			facts.fingerprint, err = c.session.Fingerprint(ctx)
			return facts, err
		})
		if err != nil {
			return err
		}
		c.Note(facts.notes...)
		p, err := c.printer(render.Style{}, new(param.Attributes))
		if err := cmp.Or(err, facts.Print(p)); err != nil {
			return err
		}
		return cmp.Or(c.add("graph", c.title()), c.add("loaded", c.loaded.UTC()), c.add("fingerprint", fmt.Sprintf("%016x", facts.fingerprint)))
	}
}

const defaultPage = 100

// page is the options that choose a part of a list.
type page struct{ limit, offset int }

func (p *page) Params() param.List {
	p.limit = defaultPage
	return param.List{
		param.Valued("limit", fmt.Sprintf("list at most `N`, which may be up to %d", maxPage), strconv.Itoa(defaultPage), param.AtLeast(&p.limit, 0)),
		param.Valued("offset", "pass over the first `N`", "0", param.AtLeast(&p.offset, 0)),
	}
}

func (p *page) check() error {
	if p.limit > maxPage {
		return overLimit("a page may have %d items; lower limit, and get the rest with offset", maxPage)
	}
	return nil
}

func nodes() (param.List, answer) {
	var search param.NodeSearch
	var attributes param.Attributes
	var asked page
	return param.Join(&search, &attributes, &asked), func(_ context.Context, c *call) error {
		p, err := c.printer(render.Style{}, &attributes)
		if err := cmp.Or(asked.check(), err); err != nil {
			return err
		}
		listed, total, err := c.pageOfNodes(search, asked)
		if err != nil {
			return err
		}
		c.reply.WriteString(`{"nodes":`)
		err = p.Nodes(c.session.Labels(), listed)
		c.reply.WriteString(`,"total":` + strconv.Itoa(total) + "}")
		return err
	}
}

// pageOfNodes sorts the nodes of a type only for the first request.
func (d *dataset) pageOfNodes(search param.NodeSearch, asked page) (listed []graph.Node, total int, _ error) {
	all, err := d.nodeOrders.get(search.Type, func() ([]graph.Node, error) { return d.session.Nodes(param.NodeSearch{Type: search.Type}) })
	if err != nil {
		return nil, 0, err
	}
	fits, err := search.Pattern.On(d.session.Labels())
	if err != nil {
		return nil, 0, err
	}
	if fits == nil {
		rest := all[min(asked.offset, len(all)):]
		return rest[:min(asked.limit, len(rest))], len(all), nil
	}
	for _, u := range all {
		if !fits(u) {
			continue
		}
		if total++; total > asked.offset && len(listed) < asked.limit {
			listed = append(listed, u)
		}
	}
	return listed, total, nil
}

func neighbors() (param.List, answer) {
	var request app.NeighborsRequest
	var asked page
	nodeType := param.NodeType(&request.Type)
	nodeType.Help = "list only neighbours of this `TYPE`, which info names"
	return append(asked.Params(), nodeType), func(_ context.Context, c *call) error {
		if err := cmp.Or(asked.check(), read(c, "node", labelIn, &request.Node)); err != nil {
			return err
		}
		request.Limit, request.Offset = asked.limit, asked.offset
		listed, err := c.session.Neighbors(request)
		if err != nil {
			return err
		}
		return c.put(listed)
	}
}

func subgraph() (param.List, answer) {
	var request app.SubgraphRequest
	nodeType := param.NodeType(&request.Type)
	nodeType.Help = "take an id that several types have as that of this `TYPE`"
	return param.List{nodeType}, func(ctx context.Context, c *call) error {
		if err := read(c, "nodes", labelsIn, &request.Nodes); err != nil {
			return err
		}
		if len(request.Nodes) > maxSubgraph {
			return overLimit("the subgraph has %d nodes, and the limit is %d", len(request.Nodes), maxSubgraph)
		}
		part, err := c.session.Subgraph(ctx, request)
		if err != nil {
			return err
		}
		return c.put(part)
	}
}
