package attributed

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// An edge between subgraphs joins all their nodes, so a short file could ask for any number of edges. Edges, and the
// nodes visited to find them, are limited to dotAllowance and dotPerByte for each byte read.
const (
	dotAllowance = 1 << 22
	dotPerByte   = 2
)

type dotParser struct {
	dotLexer
	*draft
	strict, directed bool
	// mentions lists the nodes named inside subgraphs, in order, so that a subgraph is a few spans of it.
	mentions []uint32
	// known finds the edges that a later statement can change: all of a strict graph, and those with a key.
	known map[dotEdge]int
	keys  idTable
	spent int64
	// backwards counts the statements with dir=back.
	backwards intake.Sightings
}

type dotEdge struct {
	u, v, key uint32
}

// subgraph keeps its nodes and its own defaults, since it can be opened again by name.
type subgraph struct {
	spans    [][2]int
	defaults dotAttributes
	named    map[string]*subgraph
}

// dotEnds is one side of an edge operator: nodes, or a subgraph.
type dotEnds struct {
	nodes []uint32
	sub   *subgraph
}

func recogniseDOT(start []byte, whole bool) intake.Likeness {
	l := dotLexer{scanner: newScanner(bytes.NewReader(start), "DOT")}
	l.advance()
	if l.token.kind == dotEnd && (!whole || l.err != nil) {
		return intake.Possible
	}
	strict := l.pass("strict")
	if !l.pass("graph") && !l.pass("digraph") {
		return intake.Unlike
	}
	named := l.atID()
	if named {
		l.advance()
	}
	if !l.at("{") {
		return intake.Possible
	}
	// NetworkX writes an edge from "graph" as: graph b {'weight': 3}
	for _, dictionary := range []string{"'", "}", `"weight":`} {
		if named && !strict && bytes.HasPrefix(start[l.taken:], []byte(dictionary)) {
			return intake.Possible
		}
	}
	return intake.Certain
}

func readDOT(in *intake.Input) error {
	dot := dialect{
		nameKeys: []string{"label", "name"}, unitDefault: true, implicitNodes: true,
		notWeights: strings.Fields("id key len minlen fontsize arrowsize labelangle labeldistance labelfontsize " +
			"color fontcolor pos lp xlp head_lp tail_lp headport tailport samehead sametail constraint"),
	}
	p := dotParser{dotLexer: dotLexer{scanner: newScanner(in.Source.Text(), "DOT")}}
	p.advance()
	first := p.graph(newDraft(in, dot))
	first.direction = intake.DirectedIf(p.directed)
	in.NoteAny(p.backwards, "statement", "Read %s with dir=back as written, against the drawn arrow; swap the ends to turn an arc round.")
	var further intake.Sightings
	for p.pass(";"); p.token.kind != dotEnd; p.pass(";") {
		further.See(p.token.line)
		p.graph(newDraft(in, dot))
	}
	if p.err != nil {
		return p.err
	}
	first.noteFurtherGraphs(further)
	return first.finish()
}

func (p *dotParser) graph(d *draft) *draft {
	p.draft, p.mentions, p.known = d, nil, map[dotEdge]int{}
	p.strict = p.pass("strict")
	if p.directed = p.pass("digraph"); !p.directed {
		p.need("graph")
	}
	if p.atID() {
		p.advance()
	}
	p.body(&subgraph{}, dotAttributes{})
	return d
}

func (p *dotParser) body(g *subgraph, inherited dotAttributes) {
	p.descend()
	p.need("{")
	from := len(p.mentions)
	for p.err == nil && !p.pass("}") {
		switch {
		case p.pass(";"):
		case p.pass("graph"):
			p.attributes(false)
		case p.pass("node"):
			g.defaults = p.attributes(false).over(g.defaults)
		case p.pass("edge"):
			g.defaults = p.attributes(true).over(g.defaults)
		default:
			p.statement(g, g.defaults.over(inherited))
		}
	}
	if from < len(p.mentions) {
		g.spans = append(g.spans, [2]int{from, len(p.mentions)})
	}
	p.ascend()
}

// statement reads nodes, a subgraph, a chain of edges or a setting of the graph.
func (p *dotParser) statement(g *subgraph, defaults dotAttributes) {
	line := p.token.line
	chain := append(make([]dotEnds, 0, 2), p.ends(g, defaults))
	for p.pass("--") {
		chain = append(chain, p.ends(g, defaults))
	}
	own := p.attributes(len(chain) > 1)
	if len(chain) == 1 {
		for _, u := range chain[0].nodes {
			p.rename(&p.nodes[u], own.names, cmp.Or(own.shape, defaults.shape))
		}
		return
	}
	var key uint32
	if own.key != "" && !p.strict {
		key, _ = p.keys.add(own.key)
		key++
	}
	direction := p.arrows(cmp.Or(own.dir, defaults.dir), line)
	tails := p.members(chain[0], line)
	for _, ends := range chain[1:] {
		heads := p.members(ends, line)
		if !p.spend(int64(len(tails))*int64(len(heads)), line) {
			return
		}
		for _, u := range tails {
			for _, v := range heads {
				p.join(dotEdge{u, v, key}, own.weight, defaults.weight, direction, line)
			}
		}
		tails = heads
	}
}

func (p *dotParser) join(e dotEdge, own, fallback weight, direction intake.Direction, line int) {
	if p.strict || e.key != 0 {
		if !p.directed && direction != intake.Directed {
			e.u, e.v = min(e.u, e.v), max(e.u, e.v)
		}
		if i, ok := p.known[e]; ok {
			p.edges[i].direction = cmp.Or(direction, p.edges[i].direction)
			if own.rank >= max(1, p.edges[i].weight.rank) {
				p.edges[i].weight, p.edges[i].line = own, line
			}
			return
		}
		p.known[e] = len(p.edges)
	}
	p.edges = append(p.edges, edge{e.u, e.v, line, own.over(fallback), direction})
}

func (p *dotParser) ends(g *subgraph, defaults dotAttributes) (ends dotEnds) {
	if p.at("{") || p.pass("subgraph") {
		ends.sub = &subgraph{}
		if p.atID() {
			ends.sub = g.child(p.id().text)
			if !p.at("{") {
				return ends
			}
		}
		p.body(ends.sub, defaults)
		return ends
	}
	if !p.atID() {
		p.refuse("a node, a subgraph or the } of an open graph")
	}
	for more := true; more && p.err == nil; more = p.pass(",") {
		id := p.id()
		if p.pass("=") {
			p.id()
			p.pass(",")
			break
		}
		u := p.mention(id.text, id.line)
		if n := &p.nodes[u]; !n.declared {
			n.declared = true
			p.rename(n, defaults.names, defaults.shape)
		}
		if p.depth > 1 {
			p.mentions = append(p.mentions, u)
		}
		ends.nodes = append(ends.nodes, u)
		for p.pass(":") {
			p.id()
		}
	}
	return ends
}

func (g *subgraph) child(name string) *subgraph {
	if g.named == nil {
		g.named = map[string]*subgraph{}
	}
	if g.named[name] == nil {
		g.named[name] = &subgraph{}
	}
	return g.named[name]
}

func (p *dotParser) members(ends dotEnds, line int) []uint32 {
	if ends.sub == nil {
		return ends.nodes
	}
	var nodes []uint32
	for _, span := range ends.sub.spans {
		if !p.spend(int64(span[1]-span[0]), line) {
			return nil
		}
		nodes = append(nodes, p.mentions[span[0]:span[1]]...)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (p *dotParser) spend(work int64, line int) bool {
	if p.spent += work; p.spent > dotAllowance+dotPerByte*p.taken {
		p.stop(limitf(line, "what groups of nodes share expands past the limit of %d edges, plus %d for each byte of the file; list the edges and labels one by one",
			dotAllowance, dotPerByte))
	}
	return p.err == nil
}
