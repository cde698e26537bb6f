package attributed

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// xmlWalker visits the elements of a document. Like a scanner, it keeps the first fault and then finds nothing more.
// The decoder expands no entity that a document defines, and fetches nothing.
type xmlWalker struct {
	decoder      *xml.Decoder
	skippedLines int
	depth        int
	err          error
}

// element is a start tag and the line on which it begins.
type element struct {
	xml.StartElement
	line int
}

func (e element) is(name string) bool { return e.Name.Local == name }

func (e element) attr(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

func newXMLWalker(r io.Reader) *xmlWalker {
	w := &xmlWalker{}
	buffered := bufio.NewReaderSize(r, 32<<10)
	// The text is UTF-8 by now, whatever the declaration says, and the decoder would refuse version 1.1.
	start, err := buffered.Peek(256)
	if !errors.Is(err, io.EOF) {
		w.stop(err)
	}
	if end := bytes.Index(start, []byte("?>")); end >= 0 && bytes.HasPrefix(bytes.TrimSpace(start), []byte("<?xml")) {
		w.skippedLines = bytes.Count(start[:end], []byte("\n"))
		_, _ = buffered.Discard(end + len("?>"))
	}
	w.decoder = xml.NewDecoder(buffered)
	w.decoder.Entity = xml.HTMLEntity
	w.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return w
}

func (w *xmlWalker) stop(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *xmlWalker) line() int {
	line, _ := w.decoder.InputPos()
	return line + w.skippedLines
}

// child returns the next element inside the current one, or false at its end. Text on the way goes to text, if set.
func (w *xmlWalker) child(text *strings.Builder) (element, bool) {
	for w.err == nil {
		line := w.line()
		token, err := w.decoder.Token()
		if errors.Is(err, io.EOF) && w.depth == 0 {
			break
		}
		w.stop(w.explain(err))
		switch token := token.(type) {
		case xml.StartElement:
			if w.depth++; w.depth > intake.MaxDepth {
				w.stop(tooDeep(line))
			}
			return element{token, line}, w.err == nil
		case xml.EndElement:
			w.depth--
			return element{}, false
		case xml.CharData:
			if text != nil {
				text.Write(token)
			}
		}
	}
	return element{}, false
}

func (w *xmlWalker) explain(err error) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return err
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return cutShort(w.line(), "inside an XML element")
	case strings.Contains(syntax.Msg, "entity"):
		return faultf(w.line(), "the XML has an %.80s; write & as &amp;, and spell out entities that the file defines, which are never expanded", syntax.Msg)
	}
	return faultf(w.line(), "the XML is malformed (%.120s); mend it, or export the graph again", syntax.Msg)
}

// children calls visit with each element inside the current one, and skips what visit leaves of it.
// The text between them goes to text, if set.
func (w *xmlWalker) children(text *strings.Builder, visit func(element)) {
	depth := w.depth
	for e, ok := w.child(text); ok; e, ok = w.child(text) {
		visit(e)
		for w.depth > depth && w.err == nil {
			w.child(nil)
		}
	}
}

// content returns the text of the current element, without that of its children.
func (w *xmlWalker) content() string {
	var text strings.Builder
	w.children(&text, func(element) {})
	return text.String()
}

// defaultValue returns the text of the <default> inside the current element.
func (w *xmlWalker) defaultValue() (text string) {
	w.children(nil, func(e element) {
		if e.is("default") {
			text = w.content()
		}
	})
	return text
}

// rootOf returns the name of the first element, if the text starts as XML does.
func rootOf(start []byte) string {
	if !bytes.HasPrefix(bytes.TrimSpace(start), []byte("<")) {
		return ""
	}
	root, _ := newXMLWalker(bytes.NewReader(start)).child(nil)
	return root.Name.Local
}

// isMarkup tells XML and HTML from an edge list with labels such as <a> or <http://example.org/a>.
func isMarkup(start []byte) bool {
	if start = bytes.TrimSpace(start); !bytes.HasPrefix(start, []byte("<")) {
		return false
	}
	opening := strings.ToLower(string(start[:min(len(start), 16)]))
	for _, prefix := range []string{"<?xml", "<!--", "<!doctype", "<html", "<graphml", "<gexf"} {
		if strings.HasPrefix(opening, prefix) {
			return true
		}
	}
	root := rootOf(start)
	return root != "" && (bytes.Contains(start, []byte("</"+root+">")) || bytes.Contains(start, []byte(`="`)))
}

// readXML goes by the root element, which a long prolog may have hidden from detection.
func readXML(in *intake.Input) error {
	w := newXMLWalker(in.Source.Text())
	root, ok := w.child(nil)
	var d *draft
	switch name, asked := root.Name.Local, in.Options.Format; {
	case !ok:
		w.stop(faultf(1, "the file has no XML element, so it is not %s; name its format with --input-format", in.Result.Format))
		return w.err
	case name == "graph" && (strings.Contains(root.Name.Space, "XGMML") || in.Extension() == ".xgmml"):
		return faultf(root.line, "this is XGMML, which is not read; in Cytoscape, export the network as GraphML, SIF or Cytoscape.js JSON")
	case name != "graphml" && name != "gexf":
		return faultf(root.line, "this is XML or HTML that starts with <%.40s>, not GraphML or GEXF; export the graph as one of those, or if this is a web page, download the raw file", name)
	case asked != "" && asked != name:
		return faultf(root.line, "the file starts with <%s>, so it is not %s; leave out --input-format", name, in.Result.Format)
	case name == "gexf":
		in.Result.Format, d = "GEXF", readGEXF(in, w)
	default:
		in.Result.Format, d = "GraphML", readGraphML(in, w)
	}
	if second, ok := w.child(nil); ok {
		w.stop(faultf(second.line, "a second document follows the first; give each its own file"))
	}
	if w.err != nil {
		return w.err
	}
	return d.finish()
}

// schema holds the attributes that a document declares for nodes and edges.
type schema struct {
	*draft
	nodeKeys, edgeKeys map[string]string
	defaultNames       names
	defaultWeight      weight
}

func newSchema(in *intake.Input, d dialect) schema {
	return schema{draft: newDraft(in, d), nodeKeys: map[string]string{}, edgeKeys: map[string]string{}}
}

// defineForNodes records an attribute. A flag may ask for it by its id.
func (s *schema) defineForNodes(id, title, fallback string) {
	if title == "" || id == s.in.Options.NodeKey {
		title = id
	}
	s.nodeKeys[id] = title
	s.name(&s.defaultNames, title, fallback)
}

func (s *schema) defineForEdges(id, title, fallback string, line int) {
	if title == "" || id == s.in.Options.WeightColumn {
		title = id
	}
	s.edgeKeys[id] = title
	s.weigh(&s.defaultWeight, title, fallback, line)
}

// namesOf reads the attributes of a node's tag.
func (s *schema) namesOf(e element) (n names) {
	for _, a := range e.Attr {
		s.name(&n, a.Name.Local, a.Value)
	}
	return n
}

// weightOf reads the attributes of an edge's tag.
func (s *schema) weightOf(e element) (w weight) {
	for _, a := range e.Attr {
		if key := a.Name.Local; key != "id" && key != "source" && key != "target" {
			s.weigh(&w, key, a.Value, e.line)
		}
	}
	return w
}
