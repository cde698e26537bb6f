package attributed

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// jsonParser reads node-link JSON. Links may come first, and may name nodes by id, by name or by position, so their
// ends are kept apart until all nodes are known.
type jsonParser struct {
	jsonLexer
	*draft
	listed []jsonItem
	// links holds the edges, between nodes that stand for the ends as they are written.
	links *draft
	// hasLinks says that a list of links was met, and textEnds that some end is not a number.
	hasLinks, textEnds bool
	adjacency          adjacency
	// foreign is the refusal for a file with no links, if a key has shown it to be in another format.
	foreign string
	// firstEnd is whichever of "head" and "tail" a link had first.
	firstEnd string
}

// jsonItem is a node or a link.
type jsonItem struct {
	id, key, name            string
	source, target, from, to jsonValue
	headAndTail              [2]jsonValue // in the order of firstEnd
	names                    names
	weight                   weight
	direction                intake.Direction
	line                     int
}

const (
	refuseCX        = "this is CX, which is not read; in Cytoscape, export the network as GraphML, SIF or Cytoscape.js JSON"
	refuseVOSviewer = "this is VOSviewer JSON, which is not read; in VOSviewer, save the map as GML or as a Pajek network"
	refuseOtherJSON = `this JSON is not a node-link graph; give an object with "nodes" and a list of "links" or "edges", each with "source" and "target" (in NetworkX, node_link_data)`
)

type jsonRole int

const (
	jsonNode jsonRole = iota
	jsonLink
	jsonEither
)

func recogniseJSON(start []byte, whole bool) intake.Likeness {
	l := jsonLexer{newScanner(bytes.NewReader(start), "JSON")}
	if c := l.skipSpace(); c != '{' && c != '[' {
		return intake.Unlike
	}
	if whole && json.Valid(start) {
		return intake.Certain
	}
	// An edge list may start with a label such as [1] or {a}, but that ends or goes wrong within its line.
	l.value()
	if l.taken >= int64(len(start))-1 && bytes.ContainsAny(start, `,:`) {
		return intake.Certain
	}
	opening := bytes.Join(bytes.Fields(start[:min(len(start), 256)]), nil)
	if bytes.HasPrefix(bytes.TrimPrefix(opening, []byte("[")), []byte(`{"`)) && bytes.Contains(opening, []byte(`":`)) {
		return intake.Certain
	}
	return intake.Possible
}

func readNodeLink(in *intake.Input) error {
	nodeLink := dialect{nameKeys: []string{"name", "label"}, usualValue: true, notWeights: []string{"id", "key", "index", "SUID"}}
	p := jsonParser{jsonLexer: jsonLexer{newScanner(in.Source.Text(), "JSON")}, draft: newDraft(in, nodeLink), links: newDraft(in, nodeLink)}
	p.skipSpace()
	p.container()
	if p.skipSpace() != endOfFile {
		p.stop(faultf(p.line, "more text follows the JSON value; give one object with \"nodes\" and \"links\", or one list of links"))
	}
	if !p.hasLinks && p.adjacency.line > 0 {
		p.stop(p.linkAdjacent())
	}
	if !p.hasLinks {
		p.stop(faultf(1, "%s", cmp.Or(p.foreign, refuseOtherJSON)))
	}
	if p.err != nil {
		return p.err
	}
	if err := p.resolve(); err != nil {
		return err
	}
	return p.finish()
}

// container reads the whole graph, or the "elements" of Cytoscape.
func (p *jsonParser) container() {
	switch p.peek() {
	case '[':
		p.items(jsonEither)
	case '{':
		p.object(p.member)
	default:
		p.value()
	}
}

func (p *jsonParser) member(key string) {
	switch isList := p.peek() == '['; {
	case key == "nodes" && isList:
		p.items(jsonNode)
	case key == "nodes" && p.peek() == '{':
		p.object(func(id string) {
			item := p.item(jsonNode)
			item.id = id
			p.listed = append(p.listed, item)
		})
	case (key == "links" || key == "edges") && isList:
		before := len(p.links.edges)
		line := p.line
		p.hasLinks = true
		if p.items(jsonLink); before > 0 && len(p.links.edges) > before {
			p.stop(faultf(line, "%q is a second list of edges; keep one", key))
		}
	case key == "elements":
		p.container()
	case key == "adjacency" && isList:
		p.readAdjacency()
	case key == "directed":
		p.direction = directionNamed(p.value().text)
	case key == "options" && p.peek() == '{': // graphology
		p.object(func(key string) {
			if value := p.value(); key == "type" {
				p.direction = directionNamed(value.text)
			}
		})
	case key == "network" && p.peek() == '{':
		p.object(func(key string) {
			if key == "items" {
				p.foreign = refuseVOSviewer
			}
			p.value()
		})
	default:
		p.value()
	}
}

func (p *jsonParser) items(role jsonRole) {
	p.sequence(']', func() {
		item := p.item(role)
		source, target := cmp.Or(item.source, item.from, item.headAndTail[0]), cmp.Or(item.target, item.to, item.headAndTail[1])
		if role == jsonNode || role == jsonEither && (source.text == "" || target.text == "") && (item.id != "" || !p.hasLinks) {
			p.listed = append(p.listed, item)
			return
		}
		p.hasLinks = true
		p.textEnds = p.textEnds || !source.isNumber || !target.isNumber
		p.stop(p.links.connect(source.id(), target.id(), item.weight, item.direction, item.line))
	})
}

func (p *jsonParser) item(role jsonRole) jsonItem {
	item := jsonItem{line: p.line}
	if p.peek() == '{' {
		p.object(func(key string) { p.field(&item, role, key, true) })
	} else {
		item.id = p.value().id()
	}
	return item
}

// field reads one attribute. Those of an inner object, where Cytoscape and graphology keep them, only fill gaps.
func (p *jsonParser) field(item *jsonItem, role jsonRole, key string, outer bool) {
	var value jsonValue
	end := item.end(key)
	switch {
	case p.peek() != '{':
		value = p.value()
	case end != nil:
		value = p.embeddedNode()
	case outer && holdsAttributes(key):
		p.object(func(key string) { p.field(item, role, key, false) })
		return
	default:
		p.value()
		value.text = "{...}"
	}
	switch {
	case end != nil && role != jsonNode:
		if outer || end.text == "" {
			*end = value
		}
		return
	case role == jsonLink && isHeadOrTail(key):
		p.takeHeadOrTail(item, key, value)
	case key == "_gvid" && role == jsonLink: // Its heads and tails are places in a list, not labels.
		p.stop(faultf(item.line, "this is the JSON of Graphviz, which is not read; give the DOT file"))
	case key == "id" && (outer || item.id == ""):
		item.id = value.id()
	case key == "key" && outer:
		item.key = value.id()
	case key == "name":
		item.name = value.id()
	case key == "directed" && role != jsonNode:
		item.direction = directionNamed(value.text)
	case key == "undirected" && role != jsonNode && value.text == "true": // graphology
		item.direction = intake.Undirected
	case marksCX(key):
		p.foreign = refuseCX
	}
	p.name(&item.names, key, value.text)
	if role != jsonNode {
		p.weigh(&item.weight, key, value.text, item.line)
	}
}

func marksCX(key string) bool {
	return key == "CXVersion" || key == "numberVerification" || key == "metaData"
}

// holdsAttributes reports whether an object under this key holds more attributes of the node or the link around it.
func holdsAttributes(key string) bool {
	return key == "data" || key == "attributes" || key == "properties" || key == "metadata"
}

func (item *jsonItem) end(key string) *jsonValue {
	switch strings.ToLower(key) {
	case "source":
		return &item.source
	case "target":
		return &item.target
	case "from":
		return &item.from
	case "to":
		return &item.to
	}
	return nil
}

// embeddedNode reads the copy of a node that a D3 simulation leaves as the end of a link.
func (p *jsonParser) embeddedNode() jsonValue {
	var id, index, name jsonValue
	p.object(func(key string) {
		switch value := p.value(); key {
		case "id":
			id = value
		case "index":
			index = value
		case "name":
			name = value
		}
	})
	return cmp.Or(id, index, name)
}
