package cluster

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

// Enrichment is a value of an attribute that is more common in a set than in the whole graph.
type Enrichment struct {
	Attribute, Value string
	// Count members have the value, and GraphCount nodes of the whole graph.
	Count, GraphCount int
	// Share and GraphShare are those counts over all members and all nodes, with a value or without.
	Share, GraphShare float64
	// Type, unless empty, is the type of all the members. GraphCount and GraphShare are then of the nodes of that type.
	Type string
}

const (
	// leastExcess is by how much a value's share of the set must exceed its share of the graph.
	leastExcess = 0.05
	// leastDeviations keeps out most of what a random set of the same size would show.
	leastDeviations = 2
	// maxNumberedCategories tells codes of classes from measurements, such as ages.
	maxNumberedCategories = 50
)

// RichIn returns what a set of distinct nodes of g is rich in, by the attributes of its [graph.NodeTable], the greatest
// excess of Share over GraphShare first. It describes the set, and is no test. Only the first call reads the whole table.
// A set whose nodes are all of one type is compared with the nodes of that type.
//
// A value counts if two or more members have it, its share of them is 5 points above that of the graph, and its count is
// two standard deviations above that of a random set. Only categorical attributes count: those with at least two nodes
// to a value on average, and not numbers unless they are at most 50 whole ones.
func RichIn(g *graph.Graph, members []graph.Node) []Enrichment {
	table := csr.Of(g).Table
	if table == nil {
		return nil
	}
	typeName := sharedType(g, members)
	all := table.Census(typeName, func() *csr.Census { return takeCensus(csr.Of(g), typeName) })
	var found []Enrichment
	for i, column := range table.Values {
		inGraph := all.Categories[i]
		inSet := map[string]int{}
		for _, u := range members {
			if value := table.Cell(column, u); inGraph[value] > 0 {
				inSet[value]++
			}
		}
		for value, count := range inSet {
			e := Enrichment{
				Attribute: table.Columns[i], Value: value, Count: count, GraphCount: inGraph[value], Type: typeName,
				Share: float64(count) / float64(len(members)), GraphShare: float64(inGraph[value]) / float64(all.Nodes),
			}
			if e.standsOut(len(members), all.Nodes) {
				found = append(found, e)
			}
		}
	}
	slices.SortFunc(found, func(a, b Enrichment) int {
		return cmp.Or(cmp.Compare(b.excess(), a.excess()), cmp.Compare(a.Attribute, b.Attribute), cmp.Compare(a.Value, b.Value))
	})
	return found
}

func takeCensus(g *csr.Graph, typeName string) *csr.Census {
	census := &csr.Census{}
	for u := range graph.Node(g.NumNodes()) {
		if g.Labels.Counts(u, typeName) {
			census.Nodes++
		}
	}
	var values []string
	for _, column := range g.Table.Values {
		values = values[:0]
		for row, u := range g.Table.Nodes {
			if g.Labels.Counts(u, typeName) {
				values = append(values, column[row])
			}
		}
		census.Categories = append(census.Categories, categories(values))
	}
	return census
}

func (e Enrichment) excess() float64 { return e.Share - e.GraphShare }

// standsOut compares the share with its hypergeometric spread in a random set.
func (e Enrichment) standsOut(size, nodes int) bool {
	if e.Count < 2 || e.excess() < leastExcess {
		return false
	}
	variance := e.GraphShare * (1 - e.GraphShare) / float64(size) * float64(nodes-size) / float64(nodes-1)
	return e.excess() >= leastDeviations*math.Sqrt(variance)
}

// categories counts each value of a column. It returns nil if the column is not categorical.
func categories(column []string) map[string]int {
	counts, filled := map[string]int{}, 0
	for _, value := range column {
		if value != "" {
			counts[value]++
			filled++
		}
	}
	if 2*len(counts) > filled {
		return nil
	}
	whole := true
	for value := range counts {
		number, err := strconv.ParseFloat(value, 64)
		if err != nil {
			return counts
		}
		whole = whole && number == math.Trunc(number)
	}
	if !whole || len(counts) > maxNumberedCategories {
		return nil
	}
	return counts
}
