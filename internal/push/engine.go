// Package push runs the loop that EdgePush and LocalPush share.
//
// A node collects mass in its cell until there is enough for one of its tiers to be due; it then joins a queue.
// A visit turns the mass into a rise of the node's level (mass over degree), adds that to what each tier is owed, and
// pays the tiers that are owed at least their gap. Mass is measured in units that make the thresholds the plan's bare
// gaps, so nothing here depends on rmax.
//
// The invariant: once the queue is empty, no tier is owed its gap or more, counting the mass still in its cell.
//
// Only what is still owed is stored, never a running total to subtract from. Rounding therefore cannot keep mass
// circulating, and the loop ends for any threshold.
package push

import (
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/pages"
)

// cell is all that an arc needs to know of its head, in a quarter of a cache line.
type cell struct {
	// pending is the mass received since the last visit.
	pending float64
	// The node joins the queue when the upper half of pending's bits exceeds wake.
	wake uint32
	// A stamp below the engine's base marks pending as left over from an earlier query, which spares clearing it.
	// Above base, it locates the node's account.
	stamp uint32
}

// queued is the wake of a node that is in the queue.
const queued = math.MaxUint32

// wakeAt returns the wake that pending exceeds on reaching mass, or a millionth before. The small cut makes a node
// that receives exactly its threshold wake however the last bit falls.
func wakeAt(mass float64) uint32 {
	return uint32(max(math.Float64bits(mass*early)>>32, 1) - 1)
}

const early = 1 - 0x1p-30

// visitBatch is how many nodes are visited before their arcs are pushed. Pushing many arcs in one straight loop lets
// the processor wait for many cache misses at once.
const visitBatch = 32

// Engine holds the scratch memory for queries on one plan. It is not safe for concurrent use.
type Engine struct {
	rows  []csr.Row
	plan  *csr.Plan
	floor float64

	cells []cell
	base  uint32
	// accounts holds, for each visited node, the mass that visits took from its cell and then what each tier is owed.
	accounts []float64
	// visited and touched list the nodes that have an account and those that received any mass.
	visited, touched []uint32
	queue, spare     []uint32
	runs             []run
	heads            []uint32
	amounts          []float64
	pushes           int64
}

// New returns an engine that visits, and so lists in [Engine.Visited], every node whose level reaches floor.
func New(rows []csr.Row, plan *csr.Plan, floor float64) *Engine {
	e := &Engine{
		rows: rows, plan: plan, floor: floor, cells: pages.Make[cell](len(rows) - 1),
		heads: make([]uint32, 0, chunkArcs), amounts: make([]float64, 0, chunkArcs),
	}
	for u := range e.cells {
		e.cells[u].wake = e.firstWake(uint32(u))
	}
	return e
}

func (e *Engine) firstWake(u uint32) uint32 {
	if e.plan.Tiers == nil {
		return wakeAt(e.rows[u].Degree * e.floor)
	}
	tiers := &e.plan.Tiers[u]
	return wakeAt(tiers.Degree * min(tiers.Gap(0), e.floor))
}

// Run gives each of the distinct seeds its mass and pushes until nothing is due. An arc passes on the share keep of
// what it is owed.
func (e *Engine) Run(ctx context.Context, seeds []uint32, masses []float64, keep float64) error {
	e.reset()
	for i, u := range seeds {
		e.cells[u] = cell{pending: masses[i], wake: queued, stamp: e.base}
	}
	e.touched = append(e.touched, seeds...)
	e.queue = append(e.queue, seeds...)
	var nextCheck int64
	for len(e.queue) > 0 {
		round := e.queue
		e.queue, e.spare = e.spare[:0], round
		for batch := range slices.Chunk(round, visitBatch) {
			if e.plan.Tiers == nil {
				e.visitFlat(batch, keep)
			} else {
				e.visitTiered(batch, keep)
			}
			e.spread()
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

// reset undoes the last query, finished or not, at a cost in proportion to the nodes that it visited.
func (e *Engine) reset() {
	for _, list := range [][]uint32{e.visited, e.queue, e.spare} {
		for _, u := range list {
			e.cells[u].wake = e.firstWake(u)
		}
	}
	if next := uint64(e.base) + uint64(len(e.accounts)) + 1; next < 1<<30 {
		e.base = uint32(next)
	} else {
		for u := range e.cells {
			e.cells[u].stamp = 0
		}
		e.base = 1
	}
	e.accounts, e.visited, e.touched = e.accounts[:0], e.visited[:0], e.touched[:0]
	e.queue, e.spare, e.pushes = e.queue[:0], e.spare[:0], 0
}

// Pushes returns how many times the last run pushed along an arc.
func (e *Engine) Pushes() int64 { return e.pushes }

// Visited lists the seeds and every node whose level reached the floor, and possibly more.
func (e *Engine) Visited() []uint32 { return e.visited }

// Touched lists every node that received mass.
func (e *Engine) Touched() []uint32 { return e.touched }

// Mass returns what a touched node received: the part that visits took, and the part that is still in its cell.
func (e *Engine) Mass(u uint32) (taken, pending float64) {
	c := &e.cells[u]
	if c.stamp > e.base {
		taken = e.accounts[c.stamp-e.base-1]
	}
	return taken, c.pending
}
