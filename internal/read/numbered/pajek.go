package numbered

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

var pajek = intake.Format{
	Name: "pajek", Title: "Pajek", Extensions: []string{".net", ".paj", ".pajek"}, Takes: []intake.Flag{intake.NodeKey},
	Recognise: recognisePajek, Read: readPajek,
}

func recognisePajek(start []byte, whole bool) intake.Likeness {
	likeness := intake.Unlike
	if bytes.IndexByte(start, '*') < 0 {
		return likeness
	}
	for text := range sampleLines(start, whole) {
		switch keyword, rest := cutKeyword(text); keyword {
		case "vertices":
			if naturals(rest) != nil {
				return intake.Certain
			}
			likeness = intake.Possible
		case "network", "arcs", "edges", "arcslist", "edgeslist", "matrix":
			likeness = intake.Possible
		}
	}
	return likeness
}

// cutKeyword returns the word that opens a section, in lower case, or "" for any other line.
func cutKeyword(text []byte) (keyword string, rest []byte) {
	if len(text) == 0 || text[0] != '*' {
		return "", nil
	}
	text = skipBlanks(text[1:])
	rest = bytes.TrimLeftFunc(text, func(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' })
	return strings.ToLower(string(text[:len(text)-len(rest)])), skipBlanks(rest)
}

type pajekReader struct {
	in       *intake.Input
	vertices pajekVertices
	// section reads the lines below the last keyword; nil skips them.
	section func(line int, text []byte) error
	// aside is set within a project's partitions, vectors and later networks, which have *Vertices lines of their own.
	aside, inData            bool
	laterNetworks, relations intake.Sightings
	// A section may promise edges, and a matrix always promises values.
	sectionLine    int
	promised, seen uint64
	isMatrix       bool
	// direction is that of the section's edges.
	direction intake.Direction
}

// pajekDirections leaves out *Matrix and Infomap's *Links, which serve for both kinds of graph.
var pajekDirections = map[string]intake.Direction{
	"arcs": intake.Directed, "arcslist": intake.Directed, "edges": intake.Undirected, "edgeslist": intake.Undirected,
}

func readPajek(in *intake.Input) error {
	if key := strings.ToLower(in.Options.NodeKey); !slices.Contains([]string{"", "id", "label", "name"}, key) {
		return option.Errorf[intake.Options]("NodeKey", "a Pajek vertex has no %s; give --node-key id or --node-key label", wording.Excerpt(in.Options.NodeKey))
	}
	r := pajekReader{in: in}
	err := eachLine(in, func(line int, text []byte) error {
		switch {
		case len(text) == 0 || isComment(text) || bytes.HasPrefix(text, []byte("/*")):
		case text[0] == '*':
			return r.open(line, text)
		case r.section != nil:
			return r.section(line, text)
		}
		return nil
	})
	if err == nil {
		err = r.close()
	}
	if err != nil {
		return err
	}
	if r.vertices.line == 0 {
		return fault.Errorf(fault.ErrNoEdges, "the file holds no network; start one with a line such as *Vertices 34, or %s", orEdgeList)
	}
	in.NoteAny(r.laterNetworks, "later network", "Read the first network and skipped %s; to read another, put it in a file of its own.")
	if r.relations.Count > 1 {
		in.Notef("Joined %s in one graph; --merge says how their weights combine.", r.relations.Of("relation section"))
	}
	return r.vertices.addNodes(in)
}

// close ends a section.
func (r *pajekReader) close() error {
	if r.seen < r.promised {
		noun := "edges"
		if r.isMatrix {
			noun = "values"
		}
		return fmt.Errorf("the section at line %d should hold %d %s, but holds %d; fetch the file again if it was cut short, or mend the count",
			r.sectionLine, r.promised, noun, r.seen)
	}
	r.section, r.promised, r.seen, r.isMatrix = nil, 0, 0, false
	return nil
}

func (r *pajekReader) open(line int, text []byte) error {
	if err := r.close(); err != nil {
		return err
	}
	r.sectionLine = line
	keyword, rest := cutKeyword(text)
	r.direction = pajekDirections[keyword]
	switch keyword {
	case "network", "description":
		r.inData = false
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		r.inData = true
	case "vertices":
		return r.openVertices(line, rest)
	case "arcs", "edges", "links":
		if count := naturals(rest); len(count) == 1 && !r.aside {
			r.promised = count[0]
		}
		return r.openEdges(line, rest, r.readEdge)
	case "arcslist", "edgeslist":
		return r.openEdges(line, rest, r.readList)
	case "matrix":
		if rows, columns := r.vertices.shape(); !r.aside {
			r.promised, r.isMatrix = rows*columns, true
		}
		return r.openEdges(line, rest, r.readMatrixRow)
	default:
		return fmt.Errorf("the section %s is unknown; take it out, or write its edges under *Edges", wording.Excerpt(text))
	}
	return nil
}

func (r *pajekReader) openVertices(line int, counts []byte) error {
	switch {
	case r.inData:
		r.inData, r.aside = false, true
		return nil
	case r.vertices.line != 0:
		r.aside = true
		r.laterNetworks.See(line)
		return nil
	}
	r.aside, r.section = false, r.vertices.read
	return r.vertices.declare(line, naturals(counts))
}

func (r *pajekReader) openEdges(line int, rest []byte, read func(int, []byte) error) error {
	switch {
	case r.vertices.line == 0:
		return errors.New("edges come before the *Vertices line of a network; put one such as *Vertices 34 first")
	case r.aside && r.laterNetworks.Count == 0:
		return errors.New("these edges follow a partition or a vector; move them up to their network")
	case r.aside:
		return nil
	case bytes.HasPrefix(rest, []byte(":")):
		r.relations.See(line)
	}
	r.section = func(line int, text []byte) error {
		r.in.SetDirection(r.direction) // An empty section says nothing.
		return read(line, text)
	}
	return nil
}

// drawingWords are the parameters that may stand where an edge has no weight.
var drawingWords = strings.Fields("w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2")

// cutSource returns the vertex that starts a line, after the number of a relation such as "2:".
func (r *pajekReader) cutSource(text []byte) (u uint32, rest []byte, err error) {
	field, rest := cutField(text)
	if field[len(field)-1] == ':' {
		field, rest = cutField(rest)
	}
	u, err = r.end(field)
	return u, rest, err
}

// end returns the vertex at one end of an edge. Pajek ignores a minus before it.
func (r *pajekReader) end(field []byte) (uint32, error) {
	return r.vertices.place(bytes.TrimPrefix(field, []byte("-")))
}

func (r *pajekReader) readEdge(line int, text []byte) error {
	u, text, err := r.cutSource(text)
	if err != nil {
		return err
	}
	if len(text) == 0 {
		return errors.New("an edge needs two vertices; mend the line, or fetch the file again if it was cut short")
	}
	field, text := cutField(text)
	v, err := r.end(field)
	if err != nil {
		return err
	}
	weight, _ := cutField(text)
	if isComment(weight) || len(weight) > 0 && weight[0] > '9' && (weight[0] == '[' || slices.Contains(drawingWords, strings.ToLower(string(weight)))) {
		weight = nil
	}
	r.seen++
	return r.in.Edge(u, v, weight, line)
}

func (r *pajekReader) readList(line int, text []byte) error {
	u, text, err := r.cutSource(text)
	for err == nil && len(text) > 0 && !isComment(text) {
		var field []byte
		var v uint32
		field, text = cutField(text)
		if v, err = r.end(field); err == nil {
			err = r.in.Edge(u, v, nil, line)
		}
	}
	return err
}

// readMatrixRow counts values, not lines, since a long row may be folded.
func (r *pajekReader) readMatrixRow(line int, text []byte) error {
	rows, columns := r.vertices.shape()
	for ; len(text) > 0 && !isComment(text); r.seen++ {
		if r.seen == r.promised {
			return fmt.Errorf("the matrix has more than its %d by %d values; mend it or the *Vertices line", rows, columns)
		}
		var value []byte
		if value, text = cutField(text); isZero(value) {
			continue
		}
		if err := r.in.Edge(uint32(r.seen/columns), uint32(r.vertices.firstMode+r.seen%columns), value, line); err != nil {
			return err
		}
	}
	return nil
}
