package cluster_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

// Pairs of nodes are held together by heavy edges, which are so in the input or only after balancing.
func TestBalancingAloneIsNotNotedAsHeavyEdges(t *testing.T) {
	for _, byBalance := range []bool{true, false} {
		var lines strings.Builder
		for _, e := range testgraph.Cliques(10, 20) {
			layer, weight := "many", 1
			if inPair := e.U/2 == e.V/2; inPair && byBalance {
				layer = "few"
			} else if inPair {
				weight = 18
			}
			fmt.Fprintln(&lines, layer, e.U, e.V, weight)
		}
		r := find(t, testgraph.Layered(t, csr.BuildOptions{Balance: csr.BalanceTotal}, lines.String()), naturalCut, "5")
		if r.Size != 2 || slices.Contains(noteKinds(r), cluster.NoteHeavyEdges) == byBalance {
			t.Errorf("heavy by balance %v: %d members, with notes %v", byBalance, r.Size, r.Notes)
		}
	}
}
