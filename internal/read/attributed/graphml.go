package attributed

import (
	"cmp"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
)

type graphMLParser struct {
	*xmlWalker
	schema
	nested intake.Sightings
	// edgeDefault is the direction of the current graph's edges.
	edgeDefault string
	// Keys may follow the graph, so data under a key that is not yet declared waits for the end.
	waitingNodes []graphMLNode
	waitingEdges []waitingEdge
}

type graphMLData struct {
	key, value string
	line       int
}

type graphMLNode struct {
	id         string
	own, drawn names
	line       int
	waiting    []graphMLData
}

type waitingEdge struct {
	index   int
	waiting []graphMLData
}

// recogniseGraphML also claims markup that is no graph, so that it is refused and not read as an edge list.
func recogniseGraphML(start []byte, _ bool) intake.Likeness {
	if root := rootOf(start); root == "graphml" || root != "gexf" && isMarkup(start) {
		return intake.Certain
	}
	return intake.Unlike
}

func readGraphML(in *intake.Input, w *xmlWalker) *draft {
	p := graphMLParser{xmlWalker: w, schema: newSchema(in, dialect{
		nameKeys: []string{"name", "label"}, notWeights: []string{"id", "key", "sourceport", "targetport"},
	})}
	var further intake.Sightings
	found := false
	p.children(nil, func(e element) {
		switch {
		case e.is("key") && found && p.redefines(e):
			p.stop(faultf(e.line, "this <key> has the id of one that the graph above has used; give each key its own"))
		case e.is("key"):
			p.key(e)
		case e.is("graph") && found:
			further.See(e.line)
		case e.is("graph"):
			found = true
			p.graph(e)
		case e.is("node") || e.is("edge"):
			p.stop(faultf(e.line, "this <%s> stands outside <graph>; move it inside", e.Name.Local))
		}
	})
	p.applyLateKeys()
	p.noteFurtherGraphs(further)
	p.noteNested(p.nested)
	return p.draft
}

func (p *graphMLParser) redefines(key element) bool {
	id, domain := key.attr("id"), cmp.Or(key.attr("for"), "all")
	return p.nodeKeys[id] != "" && (domain == "node" || domain == "all") || p.edgeKeys[id] != "" && (domain == "edge" || domain == "all")
}

// applyLateKeys reads the data that waited, and then fills gaps with defaults. A key that was never declared is its own name.
func (p *graphMLParser) applyLateKeys() {
	for _, n := range p.waitingNodes {
		for _, data := range n.waiting {
			p.name(&n.own, cmp.Or(p.nodeKeys[data.key], data.key), data.value)
		}
		p.declareNode(n)
	}
	for i := range p.nodes {
		if n := &p.nodes[i]; n.declared {
			n.names = n.names.over(p.defaultNames)
		}
	}
	for _, e := range p.waitingEdges {
		for _, data := range e.waiting {
			p.weigh(&p.edges[e.index].weight, cmp.Or(p.edgeKeys[data.key], data.key), data.value, data.line)
		}
	}
	for i := range p.edges {
		p.edges[i].weight = p.edges[i].weight.over(p.defaultWeight)
	}
}

func (p *graphMLParser) key(e element) {
	fallback := p.defaultValue()
	domain := cmp.Or(e.attr("for"), "all")
	if domain == "node" || domain == "all" {
		p.defineForNodes(e.attr("id"), e.attr("attr.name"), fallback)
	}
	if domain == "edge" || domain == "all" {
		p.defineForEdges(e.attr("id"), e.attr("attr.name"), fallback, e.line)
	}
}

func (p *graphMLParser) graphEntry(e element) {
	switch e.Name.Local {
	case "node":
		p.node(e)
	case "edge":
		p.edge(e)
	case "graph":
		p.nested.See(e.line)
		p.graph(e)
	case "hyperedge":
		p.stop(faultf(e.line, "the graph has a hyperedge, and only edges of two nodes can be read; replace it with edges, or with a node joined to its ends"))
	case "locator":
		p.stop(faultf(e.line, "a <locator> puts part of the graph in another file, which is never opened; export the graph as one file"))
	}
}

func (p *graphMLParser) graph(e element) {
	outer := p.edgeDefault
	p.edgeDefault = cmp.Or(e.attr("edgedefault"), outer)
	p.children(nil, p.graphEntry)
	p.edgeDefault = outer
}

func (p *graphMLParser) node(e element) {
	n := graphMLNode{id: e.attr("id"), own: p.namesOf(e), line: e.line}
	p.mention(n.id, e.line) // before the nodes inside it
	p.children(nil, func(inner element) {
		if !inner.is("data") {
			p.graphEntry(inner)
			return
		}
		var text strings.Builder
		p.children(&text, func(e element) { p.drawnLabel(e, &n.drawn) })
		if title, declared := p.nodeKeys[inner.attr("key")]; declared {
			p.name(&n.own, title, text.String())
		} else {
			n.waiting = append(n.waiting, graphMLData{inner.attr("key"), text.String(), inner.line})
		}
	})
	if n.waiting != nil {
		p.waitingNodes = append(p.waitingNodes, n)
		return
	}
	p.declareNode(n)
}

func (p *graphMLParser) declareNode(n graphMLNode) {
	p.stop(p.declare(n.id, n.own.over(n.drawn).over(p.defaultNames), n.line))
}

// drawnLabel finds the first label in yEd's graphics.
func (p *graphMLParser) drawnLabel(e element, drawn *names) {
	switch {
	case *drawn != names{}:
	case e.is("NodeLabel") || e.is("Label.Text"):
		p.name(drawn, "label", strings.TrimSpace(p.content()))
	case e.is("Label") && e.attr("Text") != "":
		p.name(drawn, "label", e.attr("Text"))
	default:
		p.children(nil, func(e element) { p.drawnLabel(e, drawn) })
	}
}

func (p *graphMLParser) edge(e element) {
	w := p.weightOf(e)
	var waiting []graphMLData
	p.children(nil, func(inner element) {
		switch title, declared := p.edgeKeys[inner.attr("key")]; {
		case !inner.is("data"):
			p.graphEntry(inner)
		case declared:
			p.weigh(&w, title, p.content(), inner.line)
		default:
			waiting = append(waiting, graphMLData{inner.attr("key"), p.content(), inner.line})
		}
	})
	direction := directionNamed(cmp.Or(e.attr("directed"), p.edgeDefault))
	p.stop(p.connect(e.attr("source"), e.attr("target"), w, direction, e.line))
	if waiting != nil && p.err == nil {
		p.waitingEdges = append(p.waitingEdges, waitingEdge{len(p.edges) - 1, waiting})
	}
}
