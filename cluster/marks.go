package cluster

import (
	"cmp"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

// Mark is what the user knows of a node. The empty mark says nothing.
type Mark string

const (
	// Kept says that the node is in the cluster.
	Kept Mark = "kept"
	// Rejected says that it is not.
	Rejected Mark = "rejected"
)

// Rejections is a set of nodes that many queries reject, such as the accounts that were cleared. Its labels are looked
// up once, so its size costs a query nothing. It never changes, and is safe for concurrent use.
type Rejections struct {
	g       *graph.Graph
	nodes   []graph.Node // ascending
	skipped []string
}

// NewRejections looks the labels up as a query with these options would. A label that g lacks is an error, unless
// skipUnknown is set. So are options that cannot work with marks.
func NewRejections(g *graph.Graph, opts Options, labels []string, skipUnknown bool) (_ *Rejections, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	view, err := opts.validateOn(g)
	if err := cmp.Or(err, opts.validateWithMarks()); err != nil {
		return nil, err
	}
	nodes, skipped, err := lookUpMarked(view, Rejected, labels, skipUnknown)
	if err != nil {
		return nil, err
	}
	return &Rejections{g, nodes, skipped}, nil
}

// Has reports whether u is rejected. A nil set has no node.
func (r *Rejections) Has(u graph.Node) bool { return r != nil && holds(r.nodes, u) }

// Skipped returns the labels that the graph lacks, each once and in order.
func (r *Rejections) Skipped() []string { return slices.Clone(r.skipped) }

// marks are those of one query, looked up and free of contradictions.
type marks struct {
	// kept and rejected are distinct and ascending, so the order in which they were given is lost. Kept may hold seeds.
	kept, rejected []graph.Node
	shared         *Rejections
	skipped        []string
}

func (m *marks) feedback(ask bool) feedback {
	said := feedback{kept: m.kept, ask: ask}
	if len(m.rejected) > 0 {
		said.rejected = append(said.rejected, m.rejected)
	}
	if m.shared != nil && len(m.shared.nodes) > 0 {
		said.rejected = append(said.rejected, m.shared.nodes)
	}
	return said
}

func (m *marks) isRejected(u graph.Node) bool { return m.shared.Has(u) || holds(m.rejected, u) }

func holds(ascending []graph.Node, u graph.Node) bool {
	_, found := slices.BinarySearch(ascending, u)
	return found
}

// hasMarks is true even if all the marks turn out to be skipped, so that the fields of a record follow from its query.
func (q Query) hasMarks() bool { return len(q.Keep) > 0 || len(q.Reject) > 0 || q.Rejections != nil }

// marksOf looks up the marks of a query whose usable seeds are given.
func (f *Finder) marksOf(q Query, seeds []ppr.Seed) (*marks, error) {
	if q.Rejections != nil && q.Rejections.g != f.g {
		return nil, wording.Errorf("the query's Rejections are not of this graph; make them with NewRejections on the graph that is searched")
	}
	kept, unknownKept, err := lookUpMarked(f.labels, Kept, q.Keep, q.SkipUnknown)
	if err != nil {
		return nil, err
	}
	rejected, unknownRejected, err := lookUpMarked(f.labels, Rejected, q.Reject, q.SkipUnknown)
	if err != nil {
		return nil, err
	}
	m := &marks{kept: kept, rejected: rejected, shared: q.Rejections, skipped: slices.Concat(unknownKept, unknownRejected)}
	for _, seed := range seeds {
		if m.isRejected(seed.Node) {
			return nil, wording.Errorf("the seed %q is rejected, and a cluster holds its seeds; take the mark back, or start from another seed",
				f.g.Label(seed.Node))
		}
	}
	if at := slices.IndexFunc(kept, m.isRejected); at >= 0 {
		return nil, wording.Errorf("the node %q is both kept and rejected; take one of the marks back", f.g.Label(kept[at]))
	}
	return m, nil
}

// lookUpMarked returns the distinct nodes, ascending, and the distinct labels that g lacks, in order.
func lookUpMarked(g *graph.Graph, as Mark, labels []string, skipUnknown bool) (nodes []graph.Node, skipped []string, err error) {
	nodes = make([]graph.Node, 0, len(labels))
	for _, label := range labels {
		switch u, found := g.Lookup(label); {
		case found:
			nodes = append(nodes, u)
		case g.IsAmbiguous(label): // The graph has it, so it is not to be skipped.
			_, err := g.Resolve(label)
			return nil, nil, wording.Explain(err, wording.Textf("a %s node is ambiguous: %v", as, err))
		default:
			skipped = append(skipped, label)
		}
	}
	if skipped = distinct(skipped); len(skipped) > 0 && !skipUnknown {
		return nil, nil, unknownMarks(g, as, skipped)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes), skipped, nil
}

func unknownMarks(g *graph.Graph, as Mark, labels []string) error {
	_, err := g.Resolve(labels[0])
	if len(labels) == 1 {
		return wording.Explain(err, wording.Textf("a %s node is unknown: %v (--skip-unknown goes on without it)", as, err))
	}
	return wording.Explain(err, wording.Textf("%d %s nodes are not in the graph (%s). For one, %v (--skip-unknown goes on without them)",
		len(labels), as, nameSeeds(labels), err))
}

// distinct drops the repeats from labels, in place.
func distinct(labels []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(labels, func(label string) bool {
		repeated := seen[label]
		seen[label] = true
		return repeated
	})
}
