package push

import (
	"math"
	"slices"
)

// chunkArcs is how many arcs are listed before they are deposited: few enough to stay in the first-level cache.
const chunkArcs = 1024

// spread pushes along the arcs of all runs.
func (e *Engine) spread() {
	for _, r := range e.runs {
		e.pushes += int64(r.end - r.first)
		for arc := r.first; arc < r.end; arc++ {
			if len(e.heads) == chunkArcs {
				e.deposit()
			}
			e.heads = append(e.heads, e.plan.Heads[arc])
			e.amounts = append(e.amounts, r.step*e.plan.Weight(arc))
		}
	}
	e.deposit()
}

// deposit adds the listed amounts to their heads. It has no branch that depends on a cell, since a wrong guess would
// throw away the cache misses in flight: every head is written to both lists, which grow only where they should.
func (e *Engine) deposit() {
	touched, queue := len(e.touched), len(e.queue)
	touchedRoom := slices.Grow(e.touched, len(e.heads))[:touched+len(e.heads)]
	queueRoom := slices.Grow(e.queue, len(e.heads))[:queue+len(e.heads)]
	cells, base, amounts := e.cells, e.base, e.amounts[:len(e.heads)]
	for i, v := range e.heads {
		c := &cells[v]
		stale := oneIf(c.stamp < base)
		pending := math.Float64frombits(math.Float64bits(c.pending)&(uint64(stale)-1)) + amounts[i]
		due := oneIf(uint32(math.Float64bits(pending)>>32) > c.wake)
		c.pending, c.wake, c.stamp = pending, c.wake|-due, max(c.stamp, base)
		touchedRoom[touched], queueRoom[queue] = v, v
		touched += int(stale)
		queue += int(due)
	}
	e.touched, e.queue = touchedRoom[:touched], queueRoom[:queue]
	e.heads, e.amounts = e.heads[:0], e.amounts[:0]
}

// oneIf compiles to no branch.
func oneIf(condition bool) uint32 {
	if condition {
		return 1
	}
	return 0
}
