package write

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Options says how to write a graph.
type Options struct {
	DropIsolated bool `option:"drop-isolated"` // leave out the nodes that have no edges
	RawLabels    bool // put no guard before a label that looks like a formula
}

// Document is the nodes of a graph that are to be written, with the edges among them. Formats see the graph only through
// it, so they can write any subset.
type Document struct {
	// Numbered says why numbers stand for the labels. It is empty if the labels are written.
	Numbered string
	// Dropped counts the isolated nodes that are left out.
	Dropped int
	// Guarded says that a label was written with a guard against spreadsheets.
	Guarded bool

	ctx     context.Context
	graph   *graph.Graph
	format  Format
	options Options
	order   []graph.Node
	// inner counts the leading nodes in order whose edges are written.
	inner int
	// The numbers of a whole graph are dense, and those of a subgraph sparse.
	dense      []uint32
	sparse     map[graph.Node]uint32
	attributes []Attribute
	// layerTexts holds what [Document.layersOf] has spelled.
	layerTexts map[graph.LayerSet]string
	weighted   bool
	directed   bool
	err        error // of a write, which ends the loops
}

// New plans the writing of g, and fails if the format cannot hold it.
func New(ctx context.Context, g *graph.Graph, format Format, options Options) (*Document, error) {
	arrays := csr.Of(g)
	if g.NumEdges() == 0 {
		return nil, errNoEdges
	}
	if arrays.Directed && format.undirectedOnly {
		return nil, wording.Errorf("%s cannot hold direction; write Matrix Market or GraphML, or convert the original file without --directed", format.Title)
	}
	d := &Document{ctx: ctx, graph: g, format: format, options: options, weighted: arrays.Uniform != 1, directed: arrays.Directed}
	for u := range graph.Node(g.NumNodes()) {
		switch {
		case g.NumNeighbors(u) > 0 || d.directed && arrays.HasArc(u) || !options.DropIsolated && !format.edgesOnly:
			d.order = append(d.order, u)
		case options.DropIsolated:
			d.Dropped++
		default:
			return nil, option.Errorf[Options]("DropIsolated", "%s output cannot hold a node with no edges, such as %s; leave such nodes out with --drop-isolated, "+
				"or write GraphML or Matrix Market", format.Title, wording.Excerpt(g.Label(u)))
		}
	}
	d.chooseNames()
	if slices.Contains(AttributedNames(), format.Name) {
		d.addNodeNames()
	}
	d.inner, d.dense = len(d.order), make([]uint32, g.NumNodes())
	for i, u := range d.order {
		d.dense[u] = uint32(i + 1)
	}
	if format.check != nil {
		if err := format.check(d); err != nil {
			return nil, err
		}
	}
	return d, ctx.Err()
}

// number is the position of u in order, from 1, or 0 if it is left out.
func (d *Document) number(u graph.Node) uint32 {
	if d.dense != nil {
		return d.dense[u]
	}
	return d.sparse[u]
}

func (d *Document) canHold(text string) bool { return isText(text) && d.format.holds(text) }

// HasEdges reports whether any edge is written.
func (d *Document) HasEdges() bool {
	for range d.edges() {
		return true
	}
	return false
}

// isCut reports whether e leaves the inner nodes.
func (d *Document) isCut(e edge) bool { return int(d.number(e.to)) > d.inner }

func (d *Document) chooseNames() {
	if d.format.holds == nil {
		if !d.orderByLabel(1) {
			d.orderByLabel(0)
			d.Numbered = d.format.Title + " numbers its nodes from 1"
		}
		return
	}
	for u := range d.nodes() {
		if label := d.graph.Label(u); !d.canHold(label) {
			d.Numbered = fmt.Sprintf("%s output cannot hold the label %s", d.format.Title, wording.Excerpt(label))
			return
		}
	}
}

// orderByLabel puts each node at the position that its label spells, if the labels are the n numbers from first.
func (d *Document) orderByLabel(first uint64) bool {
	order := make([]graph.Node, len(d.order))
	for u := range d.nodes() {
		label := []byte(d.graph.Label(u))
		n, size := intake.LeadingInteger(label)
		if size != len(label) || size == 0 || n < first || n-first >= uint64(len(order)) {
			return false
		}
		order[n-first] = u
	}
	d.order = order
	return true
}

// Write writes the graph.
func (d *Document) Write(w io.Writer) error { return d.buffered(w, d.format.write) }

// WriteLabels writes a CSV table of each node's number and label.
func (d *Document) WriteLabels(w io.Writer) error {
	return d.buffered(w, func(w *bufio.Writer, d *Document) {
		put(w, "node,label\n")
		for u := range d.nodes() {
			put(w, decimal(d.number(u)), ",", quoteCell(d.guard(d.graph.Label(u))), "\n")
		}
	})
}

func (d *Document) buffered(w io.Writer, write func(*bufio.Writer, *Document)) error {
	buffer := bufio.NewWriterSize(watched{d, w}, 64<<10)
	write(buffer, d)
	return cmp.Or(buffer.Flush(), d.ctx.Err())
}

// watched tells a document that writing has failed or is to stop.
type watched struct {
	document *Document
	w        io.Writer
}

func (w watched) Write(p []byte) (n int, err error) {
	if err = w.document.ctx.Err(); err == nil {
		n, err = w.w.Write(p)
	}
	w.document.err = err
	return n, err
}

// name is what stands for u in the file, before escaping.
func (d *Document) name(u graph.Node) string {
	if d.Numbered != "" {
		return decimal(d.number(u))
	}
	return d.graph.Label(u)
}

func (d *Document) guard(label string) string {
	if d.options.RawLabels {
		return label
	}
	guarded := wording.Guard(label)
	d.Guarded = d.Guarded || guarded != label
	return guarded
}

// nodes yields the nodes in order, until the work is stopped.
func (d *Document) nodes() iter.Seq[graph.Node] {
	return func(yield func(graph.Node) bool) {
		for _, u := range d.order {
			if d.err != nil || d.ctx.Err() != nil || !yield(u) {
				return
			}
		}
	}
}

type edge struct {
	from, to graph.Node
	weight   float64
}

// edgesOf returns, in the memory of list, the edges from u to the nodes numbered above the given number, in order.
func (d *Document) edgesOf(list []edge, u graph.Node, above uint32) []edge {
	list = list[:0]
	for v, weight := range d.graph.Arcs(u) {
		if d.number(v) > above {
			list = append(list, edge{u, v, weight})
		}
	}
	slices.SortFunc(list, func(a, b edge) int { return cmp.Compare(d.number(a.to), d.number(b.to)) })
	return list
}

// byDirection returns the one of two spellings that fits the graph.
func (d *Document) byDirection(undirected, directed string) string {
	if d.directed {
		return directed
	}
	return undirected
}

// edges yields each edge once, from its earlier end, or each arc from its tail.
func (d *Document) edges() iter.Seq[edge] {
	return func(yield func(edge) bool) {
		var list []edge
		for u := range d.nodes() {
			if int(d.number(u)) > d.inner {
				return
			}
			above := d.number(u)
			if d.directed {
				above = 0
			}
			list = d.edgesOf(list, u, above)
			for _, e := range list {
				if d.err != nil || !yield(e) {
					return
				}
			}
		}
	}
}
