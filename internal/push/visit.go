package push

import "math"

// run is a stretch of arcs that each carry step times their weight.
type run struct {
	first, end uint64
	step       float64
}

// account returns the account of u, opening one of the given size on the first visit.
func (e *Engine) account(u uint32, size int) []float64 {
	c := &e.cells[u]
	if c.stamp == e.base {
		c.stamp += uint32(len(e.accounts)) + 1
		e.accounts = append(e.accounts, make([]float64, size)...)
		e.visited = append(e.visited, u)
	}
	return e.accounts[c.stamp-e.base-1:][:size]
}

// visitFlat visits nodes whose arcs all have the gap 1.
func (e *Engine) visitFlat(nodes []uint32, keep float64) {
	e.runs = e.runs[:0]
	for _, u := range nodes {
		c, row, account := &e.cells[u], e.rows[u], e.account(u, 1)
		c.wake = wakeAt(row.Degree)
		if uint32(math.Float64bits(c.pending)>>32) > c.wake {
			e.runs = append(e.runs, run{row.First, e.rows[u+1].First, c.pending / row.Degree * keep})
			account[0] += c.pending
			c.pending = 0
		}
	}
}

// visitTiered visits nodes whose arcs lie in tiers.
func (e *Engine) visitTiered(nodes []uint32, keep float64) {
	e.runs = e.runs[:0]
	for _, u := range nodes {
		c, tiers := &e.cells[u], &e.plan.Tiers[u]
		account := e.account(u, 1+int(tiers.Count))
		rise, untilDue := c.pending/tiers.Degree, math.Inf(1)
		account[0] += c.pending
		first := tiers.First
		for t, owed := range account[1:] {
			end, gap := tiers.First+uint64(tiers.Ends[t]), tiers.Gap(t)
			if owed += rise; owed >= gap*early {
				e.runs = append(e.runs, run{first, end, owed * keep})
				owed = 0
			}
			account[1+t], first = owed, end
			if gap-owed < untilDue {
				untilDue = gap - owed
			}
		}
		c.pending, c.wake = 0, wakeAt(untilDue*tiers.Degree)
	}
}
