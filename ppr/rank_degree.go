package ppr

// Under a degree power P, nodes are listed by score/d^P. A pushed score is short by at most the lesser of rmax·d and
// the missing mass, so its adjusted value is short by at most the lesser of rmax·d^(1−P) and missing/d^P. Two habits of
// the plain list then fail. A node of tiny degree can lead with hardly any mass, so no fixed ℓ1 error counts as exact.
// And a rival need not lie beside a high score, so every node that was not reached is bounded.

import (
	"cmp"
	"math"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
)

const (
	// leastL1 is the summed error that rounding may hide.
	leastL1 = 1e-13
	// hubCount is the number of nodes of highest degree that are bounded one by one. The rest share a bound.
	hubCount = 1 << 12
)

// fractionalPower returns x^p for p from 0 to 1, as the product of a repeated square root for each binary digit of p.
// Unlike math.Pow, it gives the same bits on every processor.
func fractionalPower(x, p float64) float64 {
	product := 1.0
	for root := x; p > 0 && root != 1; root = math.Sqrt(root) {
		if p >= 1 {
			product *= root
			p--
		}
		p *= 2
	}
	return product
}

// degreeScale divides scores by a power of the degree.
type degreeScale struct {
	g     *csr.Graph
	power float64
	// divisors remembers degree^power from query to query.
	divisors sparse
	// hubs has the nodes of highest degree in order, with their degrees as values.
	hubs        []scored
	leastDegree float64
}

// use sets the power. The first that is not 0 costs a pass over the nodes.
func (d *degreeScale) use(g *csr.Graph, power float64) {
	if power != d.power {
		d.divisors.empty()
	}
	d.g, d.power = g, power
	if power == 0 || d.divisors.values != nil {
		return
	}
	all := make([]scored, 0, g.Connected)
	for u, row := range g.Rows[:g.NumNodes()] {
		if row.Degree > 0 {
			all = append(all, scored{node: graph.Node(u), value: row.Degree})
		}
	}
	d.hubs = best(nil, all, hubCount)
	d.leastDegree = leastDegree(g)
	d.divisors = newSparse(g.NumNodes())
}

// adjust returns the value by which a score at u is ranked.
func (d *degreeScale) adjust(u graph.Node, score float64) float64 {
	if d.power == 0 {
		return score
	}
	if d.divisors.values[u] == 0 {
		d.divisors.add(u, fractionalPower(d.g.Rows[u].Degree, d.power))
	}
	return score / d.divisors.values[u]
}

// leastScore returns the lowest score that gives any node this adjusted value.
func (d *degreeScale) leastScore(value float64) float64 {
	return float64(value * fractionalPower(d.leastDegree, d.power))
}

func leastDegree(g *csr.Graph) float64 {
	least := math.Inf(1)
	for _, row := range g.Rows[:g.NumNodes()] {
		if row.Degree > 0 {
			least = min(least, row.Degree)
		}
	}
	return least
}

// harmlessL1 returns the summed error at which no more refinement of the latest list is of use.
func (l *lister) harmlessL1() float64 {
	head := l.head()
	if l.DegreePower == 0 || len(head) == 0 {
		return exactL1
	}
	return min(exactL1, tie*l.scale.leastScore(head[len(head)-1].value))
}

// hasUnreachedHub reports whether a node with no score yet could have an adjusted value above bar.
func (l *lister) hasUnreachedHub(r *Ranking, bar float64) bool {
	if l.missing(r) <= l.scale.leastScore(bar) {
		return false
	}
	// This bound never falls as the degree rises.
	couldBeat := func(hub scored) bool { return l.scale.adjust(hub.node, r.Options.RMax*hub.value) > bar }
	hubs := l.scale.hubs
	if len(hubs) < l.scale.g.Connected && couldBeat(hubs[len(hubs)-1]) {
		return true
	}
	rivals := map[graph.Node]bool{}
	for _, hub := range hubs {
		if !couldBeat(hub) {
			break
		}
		if l.admits(hub.node) {
			rivals[hub.node] = true
		}
	}
	for _, entry := range l.candidates {
		delete(rivals, entry.node)
	}
	return len(rivals) > 0
}

// lookAdjusted is [laneSolver.look] under a degree power. It settles a list by the bounds, as after a push. The lane's
// floor is a score below which no node can reach the list even with all the missing mass.
func (s *laneSolver) lookAdjusted(i int, list Listing, missing float64) *Ranking {
	s.lister.start(s.graph, s.lanes[i].seeds, list)
	s.view.Seeds = s.lanes[i].seeds
	s.view.Nodes, s.view.Scores = s.block.Append(s.view.Nodes[:0], s.view.Scores[:0], i, s.floors[i])
	if s.floors[i] == 0 && len(s.view.Nodes) < s.lanes[i].reach {
		return nil
	}
	ranking := s.lister.rank(&s.view)
	ranking.Missing, ranking.Options.RMax = missing, s.block.RMax(i)
	if list.Top > 0 && len(ranking.Nodes) == list.Top {
		floor := s.lister.scale.leastScore(ranking.Adjusted[list.Top-1]) - s.lister.missing(ranking)
		s.floors[i] = max(s.floors[i], floor)
	}
	isShort := len(ranking.Nodes) < cmp.Or(list.Top, headLength)
	if !s.lister.inOrder(ranking) || isShort && missing >= mostMissing || !isShort && s.lister.hasManyRivals(ranking) {
		return nil
	}
	return ranking
}
