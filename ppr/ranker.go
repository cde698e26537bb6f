package ppr

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/block"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

const (
	// A larger graph is always pushed. These hold a block to 70 MB a goroutine, and the shared layout to 170 MB.
	maxBlockNodes = 1 << 20
	maxBlockArcs  = 1 << 24
	// trialSeeds is the number of seeds whose pushes are weighed against a block's sweeps.
	trialSeeds = 8
	// In a sweep, a node costs as much as arcsPerNode arcs, and one lane of arcsPerPush arcs as much as a push.
	arcsPerNode = 4
	arcsPerPush = 32
)

// Ranker ranks from many sets of seeds with the same options. With EdgePush and no accuracy given, it solves 16 sets at
// once if that is less work on this graph than pushing from each. Such a list is settled by a test of its own, so its
// scores and RMax differ from those of [Solver.Rank], with the same guarantees. A ranking depends on the graph, the
// options and its own seeds, and never on the other sets. A Ranker is safe for concurrent use.
type Ranker struct {
	g       *graph.Graph
	options Options
	list    Listing
	// layout is nil if every set is pushed.
	layout *block.Layout

	mutex sync.Mutex
	idle  []*laneSolver
}

// NewRanker chooses how to solve, for which it may rank from a few seeds of its own. It fails on invalid options, on a
// damaged index, and when ctx is done.
func NewRanker(ctx context.Context, g *graph.Graph, o Options, list Listing) (_ *Ranker, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	if err := cmp.Or(o.validateOn(csr.Of(g)), list.validateOn(g)); err != nil {
		return nil, err
	}
	r := &Ranker{g: g, options: o, list: list}
	sweep, err := r.sweepingPays(ctx)
	if err != nil {
		return nil, err
	}
	if sweep {
		r.layout = block.NewLayout(csr.Of(g))
	}
	return r, nil
}

// sweepingPays counts work and not time, so that every machine makes the same choice.
func (r *Ranker) sweepingPays(ctx context.Context) (bool, error) {
	g, o := csr.Of(r.g), r.options
	if cmp.Or(o.Method, EdgePush) != EdgePush || o.RMax != 0 || o.L1 != 0 {
		return false, nil
	}
	if g.Directed || g.Connected == 0 || g.NumNodes() > maxBlockNodes || len(g.Heads) > maxBlockArcs {
		return false, nil
	}
	sweeps := usualSweeps(cmp.Or(o.Alpha, DefaultAlpha))
	sweeping := sweeps * float64(len(g.Heads)+arcsPerNode*g.Connected) / arcsPerPush
	solver := r.take()
	defer r.release(solver)
	pushes := int64(0)
	for trial := range trialSeeds {
		u := uint32((2*trial + 1) * g.NumNodes() / (2 * trialSeeds))
		for tried := 0; g.Rows[u].Degree == 0 && tried < g.NumNodes(); tried++ {
			u = (u + 1) % uint32(g.NumNodes())
		}
		ranking, err := solver.Rank(ctx, []Seed{{Node: u}}, o, r.list)
		if errors.Is(err, fault.ErrLimit) {
			return false, nil // Each query will say so itself.
		}
		if err != nil {
			return false, err
		}
		pushes += ranking.Pushes
		if float64(pushes)/trialSeeds > sweeping {
			return true, nil
		}
	}
	return false, nil
}

// usualSweeps is about the number of sweeps after which 1% of the mass is missing. One does two steps of the walk.
func usualSweeps(alpha float64) float64 { return math.Ceil(2.3 / alpha) }

// Width returns the number of sets that [Ranker.Rank] solves at once. Fewer take as long.
func (r *Ranker) Width() int {
	if r.layout == nil {
		return 1
	}
	return block.Lanes
}

// Rank returns for each set of seeds a ranking or an error, as [Solver.Rank] describes.
func (r *Ranker) Rank(ctx context.Context, sets [][]Seed) ([]*Ranking, []error) {
	solver := r.take()
	rankings, errs := make([]*Ranking, 0, len(sets)), make([]error, len(sets))
	for group := range slices.Chunk(sets, block.Lanes) {
		first := len(rankings)
		rankings = rankings[:first+len(group)]
		if r.layout == nil {
			continue
		}
		if err := solver.rankLanes(ctx, r, group, rankings[first:]); err != nil {
			for i := range group {
				rankings[first+i], errs[first+i] = nil, err
			}
		}
	}
	for i, seeds := range sets {
		if rankings[i] == nil && errs[i] == nil {
			rankings[i], errs[i] = solver.Rank(ctx, seeds, r.options, r.list)
		}
	}
	r.release(solver)
	return rankings, errs
}

func (r *Ranker) take() *laneSolver {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if len(r.idle) == 0 {
		return &laneSolver{Solver: NewSolver(r.g)}
	}
	solver := r.idle[len(r.idle)-1]
	r.idle = r.idle[:len(r.idle)-1]
	return solver
}

func (r *Ranker) release(solver *laneSolver) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.idle = append(r.idle, solver)
}
