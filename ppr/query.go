package ppr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Seed is a node that the walk returns to.
type Seed struct {
	Node graph.Node
	// Weight is the seed's share of the mass, relative to the other seeds. Zero means 1.
	Weight float64
}

// IsolatedSeedError reports a seed with no edges, from which nothing can diffuse. In a motif graph, that is a seed
// that lies in no motif.
type IsolatedSeedError struct {
	Node  graph.Node
	Label string
	// Motif is that of the graph, if it has one.
	Motif graph.Motif
}

func (e *IsolatedSeedError) Error() string { return e.text().String() }

func init() { wording.Register((*IsolatedSeedError).text) }

func (e *IsolatedSeedError) text() wording.Text {
	if e.Motif != "" {
		return wording.Textf("seed %q is in no %s, so the motif graph has nothing around it; "+
			"choose another seed, or read the original graph without --motif", e.Label, wording.Instance(e.Motif))
	}
	return wording.Textf("seed %q has no edges, so there is nothing around it; choose another seed", e.Label)
}

// query is a checked request.
type query struct {
	Options
	g *csr.Graph
	// seeds are distinct, in the order given, and their weights add up to 1.
	seeds []Seed
	// seedDegree is the sum of the seeds' degrees.
	seedDegree float64
	// peak is the largest share of a seed over its degree, sinks aside. On an undirected graph, no node's score over its
	// degree exceeds it.
	peak float64
	// threshold is the RMax that a directed graph was last pushed to, which bounds no error.
	threshold float64
	order     []int
}

func (q *query) setSeeds(seeds []Seed) error {
	if len(seeds) == 0 {
		return errors.New("no seed was given; name at least one node")
	}
	largest := 0.0
	for _, seed := range seeds {
		if err := q.checkSeed(seed); err != nil {
			return err
		}
		largest = max(largest, cmp.Or(seed.Weight, 1))
	}
	if err := q.dropRepeats(seeds); err != nil {
		return err
	}
	total := 0.0
	for _, seed := range q.seeds {
		total += seed.Weight / largest
	}
	q.seedDegree, q.peak = 0, 0
	for i, seed := range q.seeds {
		degree := q.g.Rows[seed.Node].Degree
		q.seeds[i].Weight = seed.Weight / largest / total
		q.seedDegree += degree
		if degree > 0 {
			q.peak = max(q.peak, q.seeds[i].Weight/degree)
		}
	}
	return nil
}

func (q *query) checkSeed(seed Seed) error {
	switch {
	case int(seed.Node) >= q.g.NumNodes():
		return fmt.Errorf("seed %d is not a node of this graph, which has %d", seed.Node, q.g.NumNodes())
	case !(seed.Weight >= 0) || math.IsInf(seed.Weight, 1):
		return fmt.Errorf("seed %q has weight %g; it must be a finite number above 0", q.g.Labels.Bytes(seed.Node), seed.Weight)
	case !q.g.HasArc(seed.Node):
		return &IsolatedSeedError{Node: seed.Node, Label: string(q.g.Labels.Bytes(seed.Node)), Motif: graph.Motif(q.g.Motif)}
	}
	return nil
}

// dropRepeats keeps the first mention of each node.
func (q *query) dropRepeats(seeds []Seed) error {
	q.seeds, q.order = q.seeds[:0], q.order[:0]
	for i, seed := range seeds {
		q.seeds = append(q.seeds, Seed{seed.Node, cmp.Or(seed.Weight, 1)})
		q.order = append(q.order, i)
	}
	slices.SortFunc(q.order, func(a, b int) int { return cmp.Or(cmp.Compare(seeds[a].Node, seeds[b].Node), a-b) })
	for i := 1; i < len(q.order); i++ {
		earlier, again := seeds[q.order[i-1]], seeds[q.order[i]]
		if earlier.Node != again.Node {
			continue
		}
		if cmp.Or(earlier.Weight, 1) != cmp.Or(again.Weight, 1) {
			return fmt.Errorf("seed %q is given twice with different weights; give it once", q.g.Labels.Bytes(again.Node))
		}
		q.seeds[q.order[i]].Weight = 0
	}
	q.seeds = slices.DeleteFunc(q.seeds, func(s Seed) bool { return s.Weight == 0 })
	return nil
}

// defaultRMax scales with the weights, so their unit does not matter, and with the seeds, so a hub still pushes.
func (q *query) defaultRMax() float64 {
	return min(1/q.g.TypicalDegree()/5000, 1/q.seedDegree/100)
}

// maxRounds is the most steps of the walk that a query may need. A smaller α is refused rather than left to run for
// hours, or for ever once 1 − α rounds to 1.
const maxRounds = 1e8

// checkRounds refuses a query whose mass would take too long to shrink by the given factor. The error is both a
// limit and a bad option.
func (q *query) checkRounds(shrink float64) error {
	decay := max(math.Log(min(shrink, math.MaxFloat64)), 1)
	if decay/q.Alpha > maxRounds {
		tooSmall := option.Errorf[Options]("Alpha",
			"--alpha %g is too small: the walk would need over %g steps to settle; use %.0e or more (0.01 to 0.2 is usual)",
			q.Alpha, maxRounds, 2*decay/maxRounds)
		return fault.Errorf(fault.ErrLimit, "%w", tooSmall)
	}
	return nil
}
