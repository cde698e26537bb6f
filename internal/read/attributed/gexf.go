package attributed

import (
	"cmp"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
)

type gexfParser struct {
	*xmlWalker
	schema
	nested  intake.Sightings
	dynamic bool
}

// gexfTimes are the attributes that tie an element to a time.
var gexfTimes = []string{"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}

func recogniseGEXF(start []byte, _ bool) intake.Likeness {
	if rootOf(start) == "gexf" {
		return intake.Certain
	}
	return intake.Unlike
}

func readGEXF(in *intake.Input, w *xmlWalker) *draft {
	p := gexfParser{xmlWalker: w, schema: newSchema(in, dialect{
		nameKeys: []string{"label", "name"}, unitDefault: true, notWeights: append([]string{"networkx_key"}, gexfTimes...),
	})}
	var further intake.Sightings
	found := false
	p.children(nil, func(e element) {
		switch {
		case !e.is("graph"):
		case found:
			further.See(e.line)
		default:
			found = true
			p.direction = cmp.Or(directionNamed(e.attr("defaultedgetype")), intake.Undirected)
			p.children(nil, p.graphEntry)
		}
	})
	p.noteFurtherGraphs(further)
	p.noteNested(p.nested)
	if p.dynamic {
		in.Notef("The graph changes over time; all times were read as one graph, and each weight of an edge as a repeat of it (see --merge).")
	}
	return p.draft
}

func (p *gexfParser) graphEntry(e element) {
	switch e.Name.Local {
	case "attributes":
		p.children(nil, func(inner element) { p.attribute(inner, e.attr("class")) })
	case "nodes", "edges":
		p.children(nil, p.graphEntry)
	case "node":
		p.node(e)
	case "edge":
		p.edge(e)
	case "spells", "slices":
		p.dynamic = true
	}
}

func (p *gexfParser) attribute(e element, class string) {
	fallback := p.defaultValue()
	switch {
	case class == "node":
		p.defineForNodes(e.attr("id"), e.attr("title"), fallback)
	case class == "edge" && len(p.edges) > 0:
		p.stop(faultf(e.line, "an <attribute> follows the edges that it describes; move <attributes> above <edges>"))
	case class == "edge":
		p.defineForEdges(e.attr("id"), e.attr("title"), fallback, e.line)
	}
}

// timed reports whether e holds for some times only.
func (p *gexfParser) timed(e element) bool {
	timed := slices.ContainsFunc(gexfTimes, func(key string) bool { return e.attr(key) != "" })
	p.dynamic = p.dynamic || timed
	return timed
}

// values calls visit with the title of each attribute that the current node or edge has a value for.
func (p *gexfParser) values(titles map[string]string, visit func(title string, value element)) {
	p.children(nil, func(e element) {
		if e.is("nodes") {
			p.nested.See(e.line)
		}
		if !e.is("attvalues") {
			p.graphEntry(e)
			return
		}
		p.children(nil, func(value element) {
			id := cmp.Or(value.attr("for"), value.attr("id"))
			visit(cmp.Or(titles[id], id), value)
		})
	})
}

func (p *gexfParser) node(e element) {
	var listed names
	p.timed(e)
	p.mention(e.attr("id"), e.line) // before the nodes inside it
	p.values(p.nodeKeys, func(title string, value element) { p.name(&listed, title, value.attr("value")) })
	p.stop(p.declare(e.attr("id"), p.namesOf(e).over(listed).over(p.defaultNames), e.line))
}

func (p *gexfParser) edge(e element) {
	w := p.weightOf(e)
	var overTime []weight
	p.timed(e)
	p.values(p.edgeKeys, func(title string, value element) {
		if !p.timed(value) {
			p.weigh(&w, title, value.attr("value"), value.line)
		} else if offered := p.candidate(title, value.attr("value")); offered.text != "" {
			overTime = append(overTime, offered)
		}
	})
	best := w.over(p.defaultWeight)
	for _, offered := range overTime {
		best = best.over(offered)
	}
	overTime = slices.DeleteFunc(overTime, func(w weight) bool { return !sameKey(w.rank, best.rank) })
	if len(overTime) == 0 {
		overTime = append(overTime, best)
	}
	p.stop(p.connect(e.attr("source"), e.attr("target"), overTime[0], directionNamed(e.attr("type")), e.line))
	if p.err != nil {
		return
	}
	repeat := p.edges[len(p.edges)-1]
	for _, repeat.weight = range overTime[1:] {
		p.edges = append(p.edges, repeat)
	}
}
