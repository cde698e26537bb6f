package attributed

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/internal/wording"
)

func isHeadOrTail(key string) bool {
	return strings.EqualFold(key, "head") || strings.EqualFold(key, "tail")
}

// takeHeadOrTail makes the first of the two the source: arcs run from tail to head in graph theory, and the other way in
// knowledge graphs.
func (p *jsonParser) takeHeadOrTail(item *jsonItem, key string, value jsonValue) {
	p.firstEnd = cmp.Or(p.firstEnd, key)
	if strings.EqualFold(key, p.firstEnd) {
		item.headAndTail[0] = value
	} else {
		item.headAndTail[1] = value
	}
}

// resolve declares the nodes, and joins them as the links say.
func (p *jsonParser) resolve() error {
	hasIDs := false
	for i, item := range p.listed {
		id := cmp.Or(item.id, item.key)
		if i == 0 {
			hasIDs = id != ""
		}
		switch {
		case hasIDs:
		case p.textEnds:
			id = cmp.Or(item.name, item.names[0], item.names[1])
		default:
			id = strconv.Itoa(i)
		}
		if err := p.declare(id, item.names, item.line); err != nil {
			return err
		}
	}
	ends, err := p.endNodes(hasIDs)
	if err != nil {
		return err
	}
	p.edges = p.links.edges
	for i := range p.edges {
		e := &p.edges[i]
		e.u, e.v = ends[e.u], ends[e.v]
	}
	return nil
}

// endNodes returns the node for each end: by id if that finds them all, or else by position or by name if that does.
func (p *jsonParser) endNodes(hasIDs bool) ([]uint32, error) {
	ids, named := make(map[string]uint32, len(p.listed)), map[string]uint32{}
	listed := make([]uint32, len(p.listed))
	for i, item := range p.listed {
		if listed[i] = uint32(i); hasIDs {
			listed[i] = p.mention(cmp.Or(item.id, item.key), item.line)
		}
		named[item.name] = listed[i]
	}
	for u, n := range p.nodes {
		ids[n.id] = uint32(u)
	}
	byID, stray := p.findEnds(func(end string) (uint32, bool) { u, ok := ids[end]; return u, ok })
	byPosition, _ := p.findEnds(func(end string) (uint32, bool) {
		if i, err := strconv.Atoi(end); err == nil && !p.textEnds && i >= 0 && i < len(listed) {
			return listed[i], true
		}
		return 0, false
	})
	byName, _ := p.findEnds(func(end string) (uint32, bool) { u, ok := named[end]; return u, ok })
	switch {
	case byID != nil:
		if byPosition != nil && !slices.Equal(byID, byPosition) {
			p.in.Notef("Read the numbers in links as ids of nodes; if they are positions in the list of nodes, take the ids out of it.")
		}
		return byID, nil
	case byPosition != nil:
		p.in.Notef("Read the numbers in links as positions in the list of nodes, from 0, since %s is no node's id.", wording.Excerpt(stray.id))
		return byPosition, nil
	case byName != nil && hasIDs && len(named) == len(p.nodes):
		return byName, nil
	case len(p.listed) > 0 && !p.textEnds:
		return nil, faultf(stray.line, "a link names node %s, and the links fit neither the ids of the %s nor their positions from 0; list every node with its id",
			wording.Excerpt(stray.id), wording.Count(int64(len(p.listed)), "node"))
	}
	ends := make([]uint32, len(p.links.nodes))
	for i, end := range p.links.nodes {
		ends[i] = p.mention(end.id, end.line)
	}
	return ends, nil
}

// findEnds returns the node for every end, or else the first end that has none.
func (p *jsonParser) findEnds(find func(end string) (uint32, bool)) (nodes []uint32, stray node) {
	nodes = make([]uint32, len(p.links.nodes))
	for i, end := range p.links.nodes {
		var ok bool
		if nodes[i], ok = find(end.id); !ok {
			return nil, end
		}
	}
	return nodes, node{}
}
