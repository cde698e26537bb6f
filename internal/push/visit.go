package push

import (
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/csr"
)

// run is a stretch of arcs that each carry step times their weight.
type run struct {
	first, end uint64
	step       float64
}

// accountSize is the most entries that an account has.
const accountSize = 1 + csr.MaxTiers

// open gives the node of c an account of the given size. There must be room for the largest.
func (e *Engine) open(u uint32, c *cell, size int) {
	at := len(e.accounts)
	*(*[accountSize]float64)(e.accounts[at : at+accountSize]) = [accountSize]float64{}
	c.account, e.accounts = uint32(at), e.accounts[:at+size]
	e.visited, e.firstWakes = append(e.visited, u), append(e.firstWakes, c.wake)
}

// visitFlat visits nodes whose arcs all have the gap 1.
func (e *Engine) visitFlat(nodes []uint32, keep float64) {
	e.accounts = slices.Grow(e.accounts, visitBatch*accountSize)
	runs, moved := e.runs[:0], e.moved
	for _, u := range nodes {
		c, row := &e.all[u], e.rows[u]
		if c.account == 0 {
			e.open(u, c, 1)
		}
		c.wake = wakeAt(row.Degree)
		if mass := c.pending; upperHalf(mass) > c.wake {
			runs = append(runs, run{row.First, e.rows[u+1].First, mass / row.Degree * keep})
			e.accounts[c.account] += mass
			moved += mass
			c.pending = emptied
		}
	}
	e.runs, e.moved = runs, moved
}

// visitTiered visits nodes whose arcs lie in tiers.
func (e *Engine) visitTiered(nodes []uint32, keep float64) {
	e.accounts = slices.Grow(e.accounts, visitBatch*accountSize)
	runs, moved := e.runs[:0], e.moved
	for _, u := range nodes {
		c, tiers := &e.all[u], &e.plan.Tiers[u]
		count := len(tiers.Ends[:tiers.Count])
		if c.account == 0 {
			e.open(u, c, 1+count)
		}
		account := e.accounts[c.account:][:1+count]
		rise, untilDue := c.pending/tiers.Degree, math.Inf(1)
		account[0] += c.pending
		moved += c.pending
		first := tiers.First
		for t, owed := range account[1:] {
			end, gap := tiers.First+uint64(tiers.Ends[t]), tiers.Gap(t)
			if owed += rise; owed >= gap*early {
				runs = append(runs, run{first, end, owed * keep})
				owed = 0
			}
			account[1+t], first = owed, end
			if gap-owed < untilDue {
				untilDue = gap - owed
			}
		}
		c.pending, c.wake = emptied, wakeAt(untilDue*tiers.Degree)
	}
	e.runs, e.moved = runs, moved
}
