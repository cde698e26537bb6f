// Package numbered reads the formats that number their nodes: Matrix Market, SMAT, METIS, DIMACS and Pajek.
//
// A node's place in the builder follows from its number, so edges are recorded first. The nodes are made last, when the
// file has shown that its header can be believed.
package numbered

import (
	"strconv"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// Formats lists them in the order in which they are tried.
func Formats() []intake.Format { return []intake.Format{matrixMarket, pajek, dimacs, smat, metis} }

// A header may declare freeNodes nodes, and nodesPerEntry more for each entry below it. That keeps memory linear in the input.
const (
	freeNodes     = 1 << 22
	nodesPerEntry = 16
)

const orEdgeList wording.Phrase = "if the file is a list of edges, give --input-format edgelist"

// checkLimit refuses a count of nodes that no graph can have.
func checkLimit(nodes uint64) error {
	if nodes > csr.MaxNodes {
		return fault.Errorf(fault.ErrLimit, "the header declares more than %d nodes, which is the limit; mend the header, or %s", csr.MaxNodes, orEdgeList)
	}
	return nil
}

// checkBacked refuses a count of nodes that is out of all proportion to the file.
func checkBacked(nodes, entries uint64) error {
	if limit := freeNodes + nodesPerEntry*entries; nodes > limit {
		return fault.Errorf(fault.ErrLimit, "the header declares %d nodes, but the limit for a file with so few entries is %d; mend the header, "+
			"or give the edges alone as an edge list", nodes, limit)
	}
	return nil
}

// numbering is a run of node numbers.
type numbering struct{ first, count uint64 }

// place returns the position in the run of the node that field names.
func (n numbering) place(field []byte) (uint32, error) {
	number, ok := natural(field)
	switch {
	case !ok:
		return 0, wording.Errorf("%s is not a node number; mend the line, or name the right format with --input-format", wording.Excerpt(field))
	case number < n.first || number-n.first >= n.count:
		return 0, wording.Errorf("node %s is out of range, since the header declares %s numbered from %d; mend the line or the header, or %s",
			wording.Excerpt(field), wording.Count(int64(n.count), "node"), n.first, orEdgeList)
	}
	return uint32(number - n.first), nil
}

// addNodes makes a node of every number, labelled by it after the prefix.
func (n numbering) addNodes(builder *csr.Builder, prefix string) {
	label := append(make([]byte, 0, 32), prefix...)
	for i := range n.count {
		builder.Node(strconv.AppendUint(label, n.first+i, 10))
	}
}
