package cluster

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Annotations are named sets of nodes, such as pathways, that clusters are tested against. They never change, so
// goroutines may share them. graphio.ReadAnnotations reads them from a file.
//
// The universe of the test is the nodes that have an edge, or those of one type. No other node counts, in a set or in a
// cluster, and a set with no node in the universe is dropped.
type Annotations struct {
	g        *graph.Graph
	nodeType string
	universe int
	// A set is known by its place in names, which ascend.
	names []string
	sizes []int
	// setsOf has the sets of each node, ascending, so that a query reads only those of its members.
	setsOf map[graph.Node][]int32
}

// EnrichedSet is a named set that overlaps a cluster.
type EnrichedSet struct {
	Name string `json:"name"`
	// Overlap members are in the set, which has Size nodes in the universe.
	Overlap int `json:"overlap"`
	Size    int `json:"size"`
	// PValue is the chance that as many random nodes as the members overlap the set as much or more: the upper tail of
	// the hypergeometric distribution. It is 0 if that is below about 1e-323.
	PValue float64 `json:"p_value"`
	// QValue is PValue adjusted by the method of Benjamini and Hochberg, over all [Annotations.NumSets] sets.
	QValue float64 `json:"q_value"`
}

// NewAnnotations indexes sets of nodes of g, by name, for searches whose [Options.Type] is nodeType. A set may repeat a
// node. It fails if no set has a node in the universe.
func NewAnnotations(g *graph.Graph, sets map[string][]graph.Node, nodeType string) (_ *Annotations, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	if _, err := g.WithPreferredType(nodeType); err != nil {
		return nil, err
	}
	a := &Annotations{g: g, nodeType: nodeType, setsOf: map[graph.Node][]int32{}}
	for u := range graph.Node(g.NumNodes()) {
		if a.inUniverse(u) {
			a.universe++
		}
	}
	for _, name := range slices.Sorted(maps.Keys(sets)) {
		if err := a.add(name, sets[name]); err != nil {
			return nil, err
		}
	}
	if len(a.names) > 0 {
		return a, nil
	}
	if nodeType != "" {
		return nil, wording.Errorf("no set has a node of type %s with an edge; check --type, or give sets of such nodes", wording.Excerpt(nodeType))
	}
	return nil, wording.Errorf("no set has a node with an edge; check that the sets are for this graph")
}

func (a *Annotations) inUniverse(u graph.Node) bool {
	return a.g.Degree(u) > 0 && csr.Of(a.g).Labels.Counts(u, a.nodeType)
}

func (a *Annotations) add(name string, nodes []graph.Node) error {
	set, size := int32(len(a.names)), 0
	for _, u := range nodes {
		if uint64(u) >= uint64(a.g.NumNodes()) {
			return fmt.Errorf("the set %s has node number %d, but the graph has %d nodes", wording.Excerpt(name), u, a.g.NumNodes())
		}
		sets := a.setsOf[u]
		if repeated := len(sets) > 0 && sets[len(sets)-1] == set; a.inUniverse(u) && !repeated {
			a.setsOf[u] = append(sets, set)
			size++
		}
	}
	if size > 0 {
		a.names, a.sizes = append(a.names, name), append(a.sizes, size)
	}
	return nil
}

// suit fails unless the annotations, if there are any, were made for this graph and type.
func (a *Annotations) suit(g *graph.Graph, nodeType string) error {
	switch {
	case a == nil:
		return nil
	case a.g.NumNodes() != g.NumNodes() || a.g.NumEdges() != g.NumEdges():
		return option.Errorf[Options]("Annotations", "the annotations were made for another graph; make them again for this one")
	case a.nodeType != nodeType:
		return option.Errorf[Options]("Annotations", "the annotations were made for the type %q, and the search is for %q; give both the same", a.nodeType, nodeType)
	}
	return nil
}

// NumSets returns how many sets are tested.
func (a *Annotations) NumSets() int { return len(a.names) }

// Universe returns how many nodes a cluster is compared with.
func (a *Annotations) Universe() int { return a.universe }

// SetsOf returns the names of the sets that hold u, ascending.
func (a *Annotations) SetsOf(u graph.Node) (names []string) {
	for _, set := range a.setsOf[u] {
		names = append(names, a.names[set])
	}
	return names
}

// Overlap returns how many of some distinct nodes are in the named set.
func (a *Annotations) Overlap(name string, nodes []graph.Node) (count int) {
	set, known := slices.BinarySearch(a.names, name)
	if !known {
		return 0
	}
	for _, u := range nodes {
		if _, found := slices.BinarySearch(a.setsOf[u], int32(set)); found {
			count++
		}
	}
	return count
}

// Enriched tests distinct nodes of the graph against every set. It returns the sets that overlap them, by rising p-value
// and then by name. The list may be empty, but is never nil.
func (a *Annotations) Enriched(members []graph.Node) []EnrichedSet {
	overlaps, drawn := make([]int32, len(a.names)), 0
	for _, u := range members {
		if a.inUniverse(u) {
			drawn++
		}
		for _, set := range a.setsOf[u] {
			overlaps[set]++
		}
	}
	tested := a.test(overlaps, drawn)
	found, q := make([]EnrichedSet, len(tested)), 1.0 // The sets with no overlap come last, and have a p-value of 1.
	for i, t := range slices.Backward(tested) {
		p := math.Exp(t.logP)
		q = min(q, p*float64(len(a.names))/float64(i+1))
		found[i] = EnrichedSet{Name: a.names[t.set], Overlap: int(overlaps[t.set]), Size: a.sizes[t.set], PValue: p, QValue: q}
	}
	return found
}

// testedSet keeps the logarithm, which still orders p-values that are too small for a float.
type testedSet struct {
	set  int
	logP float64
}

// test returns the sets that have an overlap, in order. Thousands of sets share a few hundred pairs of size and overlap,
// so it tests and sorts those pairs.
func (a *Annotations) test(overlaps []int32, drawn int) []testedSet {
	var groups []testedGroup
	groupOfPair, groupOfSet, count := map[uint64]int32{}, make([]int32, len(overlaps)), 0
	for set, overlap := range overlaps {
		if overlap == 0 {
			continue
		}
		pair := uint64(a.sizes[set])<<32 | uint64(overlap)
		group, known := groupOfPair[pair]
		if !known {
			group = int32(len(groups))
			groupOfPair[pair] = group
			logP := hypergeometric{all: a.universe, marked: a.sizes[set], drawn: drawn}.logTail(int(overlap))
			groups = append(groups, testedGroup{number: group, logP: logP})
		}
		groupOfSet[set] = group
		groups[group].sets++
		count++
	}
	slices.SortFunc(groups, func(x, y testedGroup) int { return cmp.Compare(x.logP, y.logP) })

	// Groups of one p-value share a run of the result, which their sets then fill in the order of their names.
	var runs []testedRun
	runOf, start := make([]int, len(groups)), 0
	for i, group := range groups {
		if i == 0 || group.logP != groups[i-1].logP {
			runs = append(runs, testedRun{next: start, logP: group.logP})
		}
		runOf[group.number] = len(runs) - 1
		start += group.sets
	}
	tested := make([]testedSet, count)
	for set, overlap := range overlaps {
		if overlap > 0 {
			run := &runs[runOf[groupOfSet[set]]]
			tested[run.next] = testedSet{set, run.logP}
			run.next++
		}
	}
	return tested
}

// testedGroup is the sets of one size and one overlap.
type testedGroup struct {
	number int32
	sets   int
	logP   float64
}

// testedRun is where the next set of one p-value goes.
type testedRun struct {
	next int
	logP float64
}
