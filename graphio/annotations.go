package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/lists"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// idsShown is how many ids a message gives as examples.
const idsShown = 3

// ReadAnnotations reads named sets for [cluster.Options]: GMT, or a table of node and term from text, a workbook or
// Parquet, in which a node may have many rows. A node is a label, a name or a bare id. Those that g lacks are left out,
// and a note counts them. It is an error if that leaves none, or if one stands for several nodes.
//
// Of opts, it uses FallbackEncoding, Note and Type, which must be that of the search.
func ReadAnnotations(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts ListOptions) (_ *cluster.Annotations, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	g, err = g.WithPreferredType(opts.Type)
	if err != nil {
		return nil, err
	}
	labels := labelFinder{g: g}
	matcher := annotationMatcher{g: g, nodeType: opts.Type, sets: map[string][]graph.Node{}, ids: map[string]matchedID{}}
	var made *cluster.Annotations
	err = eachAnnotation(ctx, r, name, &labels, ListOptions{FallbackEncoding: opts.FallbackEncoding, Note: opts.Note}, matcher.add)
	if err == nil {
		made, err = matcher.finish(opts.noter(ctx))
	}
	if err := labels.explain(name, err); err != nil {
		return nil, err
	}
	return made, nil
}

// eachAnnotation reads sets until take returns false.
func eachAnnotation(ctx context.Context, r io.Reader, name string, labels *labelFinder, opts ListOptions, take func(lists.Set) bool) error {
	if lists.NamingOf(name) != lists.Unnamed {
		return eachSet(ctx, r, name, labels, opts, take)
	}
	grid, err := readGrid(ctx, r, labels, opts, "annotations")
	if err != nil {
		return err
	}
	reader := nodeRowReader(ctx, labels, opts)
	reader.IsName = newSetReader(ctx, labels, opts).IsName
	sets, err := reader.Annotations(grid)
	for _, set := range sets {
		if !take(set) {
			break
		}
	}
	return err
}

// annotationMatcher turns the ids of sets into nodes.
type annotationMatcher struct {
	g        *graph.Graph
	nodeType string
	sets     map[string][]graph.Node
	// ids has each distinct id of the file, and unknown those that match no node.
	ids     map[string]matchedID
	unknown []string
	// renamed is the first set whose name an earlier one has.
	renamed   string
	ambiguity error
}

type matchedID struct {
	node  graph.Node
	found bool
}

func (m *annotationMatcher) add(set lists.Set) bool {
	nodes := make([]graph.Node, 0, len(set.Labels))
	for _, label := range set.Labels {
		id, seen := m.ids[label]
		if !seen {
			id.node, id.found = m.g.Lookup(label)
			m.ids[label] = id
		}
		switch {
		case id.found:
			nodes = append(nodes, id.node)
		case seen:
		case m.g.IsAmbiguous(label):
			_, err := m.g.Resolve(label)
			m.ambiguity = &textio.LineError{Line: set.Line, Err: wording.Errorf("in the set %s, %w", wording.Excerpt(set.Name), err)}
			return false
		default:
			m.unknown = append(m.unknown, label)
		}
	}
	m.sets[m.freeName(set)] = nodes
	return true
}

// freeName keeps two lines of GMT apart, since their union is a set that nobody gave.
func (m *annotationMatcher) freeName(set lists.Set) string {
	name := set.Name
	for m.sets[name] != nil {
		name += fmt.Sprintf(" (line %d)", set.Line)
	}
	if name != set.Name && m.renamed == "" {
		m.renamed = name
	}
	return name
}

func (m *annotationMatcher) finish(note func(wording.Text)) (*cluster.Annotations, error) {
	matched := len(m.ids) - len(m.unknown)
	switch {
	case m.ambiguity != nil:
		return nil, m.ambiguity
	case len(m.ids) == 0:
		return nil, errors.New("no set has a member; give each row a node and a term")
	case matched == 0:
		return nil, wording.Errorf("none of its ids is a node: it has %s, and the graph has %s; use the same kind of id in both, "+
			"or give --nodes a table whose names are the ids of the sets", someIDs(m.unknown), someIDs(m.firstLabels()))
	}
	made, err := cluster.NewAnnotations(m.g, m.sets, m.nodeType)
	if err != nil {
		return nil, err
	}
	if m.renamed != "" {
		note(wording.Textf("Sets that share a name were kept apart, as in %q.", m.renamed))
	}
	lacking := ""
	if len(m.unknown) > 0 {
		lacking = "; the graph lacks " + someIDs(m.unknown)
	}
	note(wording.Textf("%d of %s matched a node%s. The test covers %d of %s, against %s with an edge.",
		matched, wording.Count(int64(len(m.ids)), "id"), lacking, made.NumSets(), wording.Count(int64(len(m.sets)), "set"),
		wording.Count(int64(made.Universe()), strings.TrimSpace(m.nodeType+" node"))))
	return made, nil
}

// firstLabels returns one more than a message shows, if the graph has so many of the type.
func (m *annotationMatcher) firstLabels() (labels []string) {
	for u := graph.Node(0); int(u) < m.g.NumNodes() && len(labels) <= idsShown; u++ {
		if csr.Of(m.g).Labels.Counts(u, m.nodeType) {
			labels = append(labels, m.g.Label(u))
		}
	}
	return labels
}

func someIDs(ids []string) string {
	var shown []string
	for _, id := range ids[:min(len(ids), idsShown)] {
		shown = append(shown, wording.Excerpt(id))
	}
	if len(ids) > idsShown {
		return strings.Join(shown, ", ") + " and others"
	}
	return strings.Join(shown, ", ")
}
