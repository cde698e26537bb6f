package ppr

import (
	"cmp"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// Exclusion names the nodes that a list leaves out. The empty one leaves out none.
type Exclusion string

const (
	// ExcludeSeeds leaves out the seeds.
	ExcludeSeeds Exclusion = "seeds"
	// ExcludeNeighbors leaves out the seeds and their neighbours: on a directed graph, the nodes that they point to.
	ExcludeNeighbors Exclusion = "neighbors"
)

// Listing says which nodes a [Ranking] has. It changes no true score: the walk still passes through the others.
type Listing struct {
	// Top is the most nodes to list, counted after Exclude, Match and Type. Zero lists all that have a score.
	Top     int       `option:"top"`
	Exclude Exclusion `option:"exclude"`
	// Match, unless nil, reports whether a node may be listed. A batch calls it from several goroutines.
	Match func(graph.Node) bool
	// Type, unless empty, lists only the nodes of that one of [graph.Graph.Types].
	Type string `option:"type" json:",omitzero"`
	// DegreePower, from 0 to 1, ranks by the score over this power of the degree, so that hubs do not lead every list.
	// It must be 0 on a directed graph.
	DegreePower float64 `option:"degree-power" json:",omitzero"`
}

// Validate reports a value out of range as a *[graph.OptionError].
func (l Listing) Validate() error {
	switch {
	case l.Top < 0:
		return option.Errorf[Listing]("Top", "--top must be 1 or more, not %d", l.Top)
	case l.Exclude != "" && l.Exclude != ExcludeSeeds && l.Exclude != ExcludeNeighbors:
		return option.Errorf[Listing]("Exclude", "--exclude takes %s or %s, not %q", ExcludeSeeds, ExcludeNeighbors, l.Exclude)
	case !(l.DegreePower >= 0 && l.DegreePower <= 1):
		return option.Errorf[Listing]("DegreePower", "--degree-power must be from 0 to 1, not %v", l.DegreePower)
	}
	return nil
}

// ValidateDirected is [Listing.Validate] for a directed graph.
func (l Listing) ValidateDirected() error {
	if l.DegreePower != 0 {
		return option.Errorf[Listing]("DegreePower", "--degree-power needs an undirected graph: along arcs, a score does not grow with "+
			"the weight that leaves a node, which may be 0; leave it out, or read the graph without --directed")
	}
	return l.Validate()
}

// validateOn is Validate, and also checks that g has the type and suits the degree power.
func (l Listing) validateOn(g *graph.Graph) error {
	_, err := g.WithPreferredType(l.Type)
	if csr.Of(g).Directed {
		return cmp.Or(l.ValidateDirected(), err)
	}
	return cmp.Or(l.Validate(), err)
}

// lister applies a listing to the estimates of one query, and keeps its scratch memory for the next.
type lister struct {
	Listing
	labels *csr.Labels
	scale  degreeScale
	// verdicts remembers whether each node that was asked about may be listed, and judged lists those nodes.
	verdicts []verdict
	judged   []graph.Node
	// vector is the latest estimate, and candidates are those of its nodes that may be listed.
	vector             *Vector
	candidates, listed []scored
}

type verdict uint8

const (
	unjudged verdict = iota
	admitted
	barred
)

func (l *lister) start(g *graph.Graph, seeds []Seed, list Listing) {
	l.Listing, l.labels = list, &csr.Of(g).Labels
	l.scale.use(csr.Of(g), list.DegreePower)
	for _, u := range l.judged {
		l.verdicts[u] = unjudged
	}
	l.judged = l.judged[:0]
	if l.verdicts == nil {
		l.verdicts = make([]verdict, g.NumNodes())
	}
	if list.Exclude == "" {
		return
	}
	for _, seed := range seeds {
		l.judge(seed.Node, barred)
		if list.Exclude == ExcludeNeighbors {
			for u := range g.Arcs(seed.Node) {
				l.judge(u, barred)
			}
		}
	}
}

func (l *lister) judge(u graph.Node, v verdict) {
	if l.verdicts[u] == unjudged {
		l.judged = append(l.judged, u)
		l.verdicts[u] = v
	}
}

func (l *lister) admits(u graph.Node) bool {
	if (l.Match != nil || l.Type != "") && l.verdicts[u] == unjudged {
		if l.labels.Counts(u, l.Type) && (l.Match == nil || l.Match(u)) {
			l.judge(u, admitted)
		} else {
			l.judge(u, barred)
		}
	}
	return l.verdicts[u] != barred
}

// best returns the top entries of all in order, or every one if top is 0. It overwrites buffer.
func best(buffer, all []scored, top int) []scored {
	if top == 0 || top > len(all) {
		top = len(all)
	}
	kept := buffer[:0]
	floor := 0.0
	for _, entry := range all {
		if entry.value < floor {
			continue
		}
		kept = append(kept, entry)
		if len(kept) == 2*top {
			slices.SortFunc(kept, byRank)
			kept = kept[:top]
			floor = kept[top-1].value
		}
	}
	slices.SortFunc(kept, byRank)
	return kept[:top]
}

func byRank(a, b scored) int {
	if a.value != b.value {
		return cmp.Compare(b.value, a.value)
	}
	return cmp.Compare(a.node, b.node)
}
