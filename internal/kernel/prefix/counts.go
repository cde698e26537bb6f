package prefix

import (
	"sort"

	"github.com/seedcut/seedcut/internal/store/csr"
)

// Counts converts between the length of a prefix of a ranking and its number of members, where only the nodes of one
// type are members. In the zero value every node is one.
type Counts struct {
	// upTo has the members in the prefix of each length, from 0.
	upTo []int
}

// CountType counts the nodes of the named type in a ranking, or all nodes if the name is empty.
func CountType(g *csr.Graph, ranking []uint32, typeName string) Counts {
	if typeName == "" {
		return Counts{}
	}
	upTo := make([]int, len(ranking)+1)
	for i := range ranking {
		upTo[i+1] = upTo[i] + g.Labels.Count(ranking[i:i+1], typeName)
	}
	return Counts{upTo}
}

// In returns the number of members in the prefix of the given length.
func (c Counts) In(length int) int {
	if c.upTo == nil {
		return length
	}
	return c.upTo[length]
}

// Shortest returns the length of the first prefix with so many members. If there is none, that exceeds the ranking's.
func (c Counts) Shortest(members int) int {
	if c.upTo == nil {
		return members
	}
	return sort.SearchInts(c.upTo, members)
}

// Longest returns the length of the last prefix with at most so many members. It may exceed the ranking's.
func (c Counts) Longest(members int) int {
	if c.upTo == nil {
		return members
	}
	return sort.Search(len(c.upTo), func(length int) bool { return c.upTo[length] > members }) - 1
}
