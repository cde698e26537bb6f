// Package push runs the loop that EdgePush and LocalPush share. The essay in ppr/edgepush.go ties it to the paper.
//
// A node collects mass in its cell until there is enough for one of its tiers to be due; it then joins a queue.
// A visit turns the mass into a rise of the node's height (income over degree), adds that to the residue of each tier,
// and pushes the tiers whose residue has reached their gap. A tier's residue is per unit of weight, and before damping.
// Mass is measured in units that make the thresholds the plan's bare gaps, so nothing here depends on rmax.
//
// The invariant: once the queue is empty, every tier's residue is below its gap, counting the mass still in its cell.
//
// Only the residue is stored, never a running total to subtract from. Rounding therefore cannot keep mass circulating,
// and the loop ends for any threshold.
//
// Here and throughout the module, a product that is then added or subtracted is wrapped in float64(). Without the
// conversion Go may fuse the two into one instruction that rounds once, as it does on arm64, and results would differ
// between machines.
package push

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/hw"
)

// visitBatch is how many nodes are visited before their arcs are pushed. Pushing many arcs in one straight loop lets
// the processor wait for many cache misses at once.
const visitBatch = 32

// Engine holds the scratch memory for queries on one plan. It is not safe for concurrent use.
type Engine struct {
	cells
	// MaxQueue, unless 0, stops a run before a round of more nodes, for a [Scanner] to finish.
	MaxQueue int
	// accounts holds, for each visited node, the mass that visits took from its cell and then the residue of each tier.
	// Its spare capacity is all zero.
	accounts []float64
	// visited and touched list the nodes that have an account and those that received any mass.
	visited, touched []uint32
	// firstWakes[i] is the wake that visited[i] had before the query.
	firstWakes   []int32
	queue, spare []uint32
	runs         []run
	chunk        chunk
	pushes       int64
	// moved is the mass that all visits took.
	moved float64
}

// New returns an engine that visits, and so lists in [Engine.Visited], every node whose height reaches floor.
func New(rows []csr.Row, plan *csr.Plan, floor float64) *Engine {
	return &Engine{cells: newCells(rows, plan, floor), runs: make([]run, 0, maxRuns)}
}

// Run gives each of the distinct seeds its mass and pushes until nothing is due. Damping is 1 − α.
func (e *Engine) Run(ctx context.Context, seeds []uint32, masses []float64, damping float64) error {
	e.reset()
	e.prepare(seeds)
	e.touched = append(e.touched, seeds...)
	// On a sound graph the mass moved is a geometric series. Damaged weights could make it grow for ever.
	mostMoved := 0.0
	for i, u := range seeds {
		e.all[u].pending = max(masses[i], math.SmallestNonzeroFloat64)
		mostMoved += 2 * masses[i] / (1 - damping)
		if e.rows[u].Degree != 0 {
			e.queue = append(e.queue, u)
		}
	}
	var nextCheck int64
	for len(e.queue) > 0 && !e.Crowded() {
		round := e.queue
		e.queue, e.spare = e.spare[:0], round
		for len(round) > 0 {
			batch := round[:min(len(round), visitBatch)]
			round = round[len(batch):]
			next := round[:min(len(round), visitBatch)]
			e.visit(batch, next, damping)
			inBounds := e.spread()
			if !inBounds || !(e.moved <= mostMoved) {
				return cmp.Or(ctx.Err(), fault.ErrDamaged) // A cancelled query need not hear of damage.
			}
			if e.pushes >= nextCheck {
				if err := ctx.Err(); err != nil {
					return err
				}
				nextCheck = e.pushes + 1<<16
			}
		}
	}
	return nil
}

// Crowded reports whether the last run stopped at MaxQueue.
func (e *Engine) Crowded() bool { return e.MaxQueue != 0 && len(e.queue) > e.MaxQueue }

// visit lists the runs that are due at the nodes of batch, and asks for the memory that the next batch will need.
func (e *Engine) visit(batch, next []uint32, damping float64) {
	hw.Prefetch(e.all, next)
	e.openAccounts(batch)
	if e.plan.Tiers == nil {
		hw.Prefetch(e.rows, next)
		e.visitFlat(batch, damping)
	} else {
		hw.Prefetch(e.plan.Tiers, next)
		e.visitTiered(batch, damping)
	}
}

// reset undoes the last query, finished or not, at a cost in proportion to the nodes that it touched.
func (e *Engine) reset() {
	all := e.all
	for i, u := range e.visited {
		all[u] = cell{wake: e.firstWakes[i]}
	}
	for i, u := range e.touched {
		hw.PrefetchAhead(all, e.touched, i)
		all[u].pending = 0
	}
	clear(e.accounts)
	e.accounts = append(e.accounts[:0], 0) // Account 0 stands for none.
	e.visited = e.visited[:0]
	e.firstWakes = e.firstWakes[:0]
	e.touched = e.touched[:0]
	e.queue = e.queue[:0]
	e.pushes = 0
	e.moved = 0
}

// Pushes returns how many times the last run pushed along an arc.
func (e *Engine) Pushes() int64 { return e.pushes }

// Visited lists the seeds and every node whose height reached the floor, and possibly more, but no sink.
func (e *Engine) Visited() []uint32 { return e.visited }

// Touched lists every node that received mass.
func (e *Engine) Touched() []uint32 { return e.touched }

// Income returns all the mass that a touched node received.
func (e *Engine) Income(u uint32) float64 {
	taken, pending := e.Mass(u)
	return taken + pending
}

// AppendIncomes appends each of the touched nodes in from, and its income times scale, unless that is 0.
func (e *Engine) AppendIncomes(nodes []uint32, scaled []float64, from []uint32, scale float64) ([]uint32, []float64) {
	nodes = slices.Grow(nodes, len(from))
	scaled = slices.Grow(scaled, len(from))
	for _, u := range from {
		if value := e.Income(u) * scale; value > 0 {
			nodes = append(nodes, u)
			scaled = append(scaled, value)
		}
	}
	return nodes, scaled
}

// Mass splits a touched node's income into the part that visits took, and the part that is still in its cell.
func (e *Engine) Mass(u uint32) (taken, pending float64) {
	c := &e.all[u]
	return e.accounts[c.account], c.pending
}
