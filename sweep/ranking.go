package sweep

import (
	"cmp"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/csr"
)

type entry struct {
	// key ascends as score over degree descends.
	key   uint64
	score float64
	node  graph.Node
}

// rankKey drops the last bits of the ratio, so that values which differ only by rounding tie.
func rankKey(score, degree float64) uint64 {
	const noiseBits = 12
	return ^((math.Float64bits(score/degree) + 1<<(noiseBits-1)) >> noiseBits)
}

func compareEntries(a, b entry) int {
	return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.node, b.node))
}

// ranking yields the seeds and then the other nodes, by score over degree.
type ranking struct {
	entries []entry
	at      int
}

// start ranks the input. It borrows marks, which must be all zero, and leaves it so.
func (r *ranking) start(g *csr.Graph, in Input, marks bitset) {
	r.entries, r.at = r.entries[:0], 0
	for _, u := range in.Seeds {
		marks.add(u)
		r.entries = append(r.entries, entry{key: math.MaxUint64, node: u})
	}
	seeds := len(r.entries)
	slices.SortFunc(r.entries, compareEntries)
	for i, u := range in.Nodes {
		e := entry{rankKey(in.Scores[i], g.Rows[u].Degree), in.Scores[i], u}
		if marks.has(u) {
			at, _ := slices.BinarySearchFunc(r.entries[:seeds], u, func(e entry, u graph.Node) int { return cmp.Compare(e.node, u) })
			r.entries[at] = e
		} else if e.score > 0 && g.Rows[u].Degree > 0 {
			r.entries = append(r.entries, e)
		}
	}
	marks.clearAround(in.Seeds)
	slices.SortFunc(r.entries[:seeds], compareEntries)
	slices.SortFunc(r.entries[seeds:], compareEntries)
}

func (r *ranking) next() (entry, bool) {
	if r.at == len(r.entries) {
		return entry{}, false
	}
	r.at++
	return r.entries[r.at-1], true
}
