package ppr

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

const (
	// refinement is the factor by which each round lowers rmax, and about the most by which its work grows.
	refinement = 4
	// pushBudget is the work after which no further round starts.
	pushBudget = 30_000_000
	// mostMissing is the mass that a whole vector may lack.
	mostMissing = 0.01
	// headLength is how much of a whole vector must be settled as a list too, since it is what people read.
	headLength = 30
	// tie is the relative difference within which either of two nodes may have the last place.
	tie = 1e-3
	// orderSlack is the share by which a listed node's true score may exceed the score listed above it.
	orderSlack = 0.1
	// smallGraph is the most nodes that are all checked for one that the pushes have missed.
	smallGraph = 1 << 12
	// nearShare is the part of the last score from which a node's neighbours are checked in a larger graph.
	nearShare = 0.1
	// exactL1 is the summed error at which no more refinement is of use.
	exactL1 = 1e-10
	// A solve of the whole graph costs about as much as wholeSolvePushes/√α pushes for each arc and node.
	wholeSolvePushes = 3
	// Scans of a directed graph take about wholeScanPushes/α to settle a list.
	wholeScanPushes = 5
)

// settle solves again with ever lower rmax, until the list needs no more or the budget is spent. It ends with a solve
// of the whole graph if that is no more work than the next round, which on a large graph it never is.
func (s *Solver) settle(ctx context.Context, seeds []Seed, r *Ranking) (*Ranking, error) {
	reach := s.reach()
	wholeCost := s.wholeSolveCost(r.Options)
	for lastRound := r.Pushes; !s.settled(r, reach); {
		if wholeCost <= float64(refinement*min(lastRound, pushBudget)) && s.lister.harmlessL1() >= leastL1 {
			exact, err := s.solveWhole(ctx, seeds, r)
			if !errors.Is(err, fault.ErrLimit) {
				return exact, err
			}
			wholeCost = math.Inf(1)
		}
		finer := r.Options
		finer.RMax, finer.L1 = cmp.Or(finer.RMax, s.query.threshold)/refinement, 0
		if r.Pushes > pushBudget || finer.RMax == 0 {
			r.Unsettled = true
			break
		}
		refined, err := s.rankAgain(ctx, seeds, finer, r)
		if errors.Is(err, fault.ErrLimit) { // The scores so far still hold.
			r.Unsettled = true
			break
		}
		if err != nil {
			return nil, err
		}
		lastRound = refined.Pushes - r.Pushes
		r = refined
	}
	return r, nil
}

// rankAgain returns the list that o gives, whose pushes include those of the list before.
func (s *Solver) rankAgain(ctx context.Context, seeds []Seed, o Options, before *Ranking) (*Ranking, error) {
	estimate, err := s.run(ctx, seeds, o)
	if err != nil {
		return nil, err
	}
	r := s.lister.rank(estimate.AtLeast(0))
	r.Pushes += before.Pushes
	return r, nil
}

// reach returns the number of nodes in the components of the latest query's seeds. Arcs may lead to fewer.
func (s *Solver) reach() int {
	nodes := make([]uint32, len(s.query.seeds))
	for i, seed := range s.query.seeds {
		nodes[i] = seed.Node
	}
	return s.query.g.ExtentOf(nodes).Nodes
}

// settled reports whether r, the list of the latest estimate, needs no more refinement.
func (s *Solver) settled(r *Ranking, reach int) bool {
	if s.lister.Top == 0 && r.Missing >= mostMissing {
		return false
	}
	l := &s.lister
	if l.missing(r) <= l.harmlessL1() {
		return true
	}
	if !l.inOrder(r) {
		return false
	}
	reachedAll := s.estimate.Support() == reach
	head := l.head()
	if len(head) < cmp.Or(l.Top, headLength) { // It is short for good only if no node is left to reach.
		return r.Missing < mostMissing && reachedAll
	}
	if l.hasManyRivals(r) {
		return false
	}
	bar := head[len(head)-1].value * (1 + tie)
	if l.DegreePower != 0 {
		return reachedAll || !l.hasUnreachedHub(r, bar)
	}
	return !s.hasUnreachedRival(r, bar)
}

// head returns the part of the latest list that must be settled.
func (l *lister) head() []scored {
	return l.listed[:min(cmp.Or(l.Top, headLength), len(l.listed))]
}

// missing bounds the mass that r lacks. Division by a tiny degree can magnify even what rounding hides.
func (l *lister) missing(r *Ranking) float64 {
	if l.DegreePower != 0 {
		return r.Missing + leastL1
	}
	return r.Missing
}

// ceiling returns the most that an entry's true value can be. A pushed one is never too high.
func (l *lister) ceiling(r *Ranking, entry scored) float64 {
	short := l.missing(r)
	if g := l.scale.g; !g.Directed {
		short = min(short, float64(r.Options.RMax*g.Rows[entry.node].Degree))
	}
	return l.scale.adjust(entry.node, entry.score+short)
}

// inOrder reports whether no node of the head could be much better than the one above it.
func (l *lister) inOrder(r *Ranking) bool {
	head := l.head()
	for i := 1; i < len(head); i++ {
		if l.ceiling(r, head[i]) > head[i-1].value*(1+orderSlack) {
			return false
		}
	}
	return true
}

// hasManyRivals reports whether the nodes with a score could take over 1% of the places of a full head.
func (l *lister) hasManyRivals(r *Ranking) bool {
	head := l.head()
	last := head[len(head)-1]
	rivals := 0
	for _, entry := range l.candidates {
		if l.ceiling(r, entry) > last.value*(1+tie) && byRank(entry, last) > 0 {
			rivals++
		}
	}
	return rivals > len(head)/100
}

// hasUnreachedRival reports whether a node with no score yet has the degree to beat bar. To stay local, it looks
// only beside the nodes that come near bar, unless the graph is small.
func (s *Solver) hasUnreachedRival(r *Ranking, bar float64) bool {
	if r.Missing <= bar {
		return false
	}
	g, v := s.query.g, s.lister.vector
	if g.Directed { // Arcs can lead all that is missing to any one node.
		return true
	}
	couldBeat := func(u graph.Node) bool { return r.Options.RMax*g.Rows[u].Degree > bar }
	reached := map[graph.Node]bool{}
	for _, u := range v.Nodes {
		if couldBeat(u) {
			reached[u] = true
		}
	}
	isRival := func(u graph.Node) bool { return couldBeat(u) && !reached[u] }
	if g.NumNodes() <= smallGraph {
		for u := range graph.Node(g.NumNodes()) {
			if isRival(u) && s.lister.admits(u) {
				return true
			}
		}
		return false
	}
	for i, u := range v.Nodes {
		if v.Scores[i] >= nearShare*bar && slices.ContainsFunc(g.Neighbors(u), isRival) {
			return true
		}
	}
	return false
}

// wholeSolveCost is in pushes. It is infinite for the methods that run only as they are named.
func (s *Solver) wholeSolveCost(o Options) float64 {
	if o.Method != EdgePush {
		return math.Inf(1)
	}
	g := s.query.g
	size := float64(len(g.Heads) + g.NumNodes())
	if g.Directed {
		return size * wholeScanPushes / o.Alpha
	}
	return size * wholeSolvePushes / math.Sqrt(o.Alpha)
}

// solveWhole replaces a pushed ranking by one from conjugate gradients, with its error stated as an rmax.
func (s *Solver) solveWhole(ctx context.Context, seeds []Seed, pushed *Ranking) (*Ranking, error) {
	g := s.query.g
	if g.Directed {
		return s.scanWhole(ctx, seeds, pushed)
	}
	l1 := s.lister.harmlessL1()
	r, err := s.rankAgain(ctx, seeds, Options{Method: CG, Alpha: pushed.Options.Alpha, L1: l1}, pushed)
	if err != nil {
		return nil, err
	}
	if l1 > 2*s.lister.harmlessL1() { // The list has grown, and ends lower than this error allows.
		return nil, fault.ErrLimit
	}
	r.Options = pushed.Options
	r.Options.RMax = min(l1/leastDegree(g), math.MaxFloat64)
	return r, nil
}

// scanWhole is solveWhole for a directed graph. An error of a tie with the list's last score is enough to settle it.
func (s *Solver) scanWhole(ctx context.Context, seeds []Seed, pushed *Ranking) (*Ranking, error) {
	o := Options{Alpha: pushed.Options.Alpha, L1: exactL1}
	if top := cmp.Or(s.lister.Top, headLength); len(pushed.Scores) >= top {
		o.L1 = max(tie*pushed.Scores[top-1], exactL1)
	}
	return s.rankAgain(ctx, seeds, o, pushed)
}
