package csr

import (
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/sys/hw"
	"github.com/seedcut/seedcut/internal/sys/parallel"
)

// MaxTiers is the most tiers that a node has: as many as one vector instruction handles.
const MaxTiers = 8

// Plan says when EdgePush pushes each arc. An arc is due once its tail's height (income over degree) has risen by its
// gap since its last push. Gaps are powers of two, and arcs of one node with the same gap lie side by side in a tier
// that is pushed as a whole. The essay in ppr/edgepush.go ties this to the paper.
type Plan struct {
	Arcs
	// Tiers has an entry per node. It is nil if every gap is 1, as on an unweighted graph.
	Tiers []Tiers
}

// Tiers is all that a push needs to know of a node, in one cache line.
type Tiers struct {
	Row
	// Ends[t] is where tier t ends, counted from the node's first arc.
	Ends [MaxTiers]uint32
	// Exponents[t] is the base-2 logarithm of the gap of tier t. They ascend.
	Exponents [MaxTiers]int8
	Count     uint64
}

// Gap returns the gap of tier t.
func (n *Tiers) Gap(t int) float64 {
	return math.Float64frombits(uint64(int64(n.Exponents[t])+exponentBias) << mantissaBits)
}

// BudgetSlack is the share by which rounding may overspend a plan's error budget. Solvers hold back as much.
const BudgetSlack = 1e-8

const (
	mantissaBits = 52
	exponentBias = 1023
	// Gaps are kept within 2^±maxExponent.
	maxExponent = 63
	// runOverhead is the fixed cost of pushing a tier, in arcs.
	runOverhead = 16
)

// gapExponent rounds gap down to a power of two, or up if adding carry to its bits overflows the mantissa.
func gapExponent(gap float64, carry uint64) int {
	exponent := int((math.Float64bits(gap)+carry)>>mantissaBits) - exponentBias
	return min(max(exponent, -maxExponent), maxExponent)
}

// cutIntoTiers reorders each node's arcs by the exponent of their gap, and by head within an exponent. If request is
// not nil, it is given the heads of the next node, to prefetch what exponent will read.
func (p *Plan) cutIntoTiers(ctx context.Context, rows []Row, exponent func(head uint32, weight float64) int, request func([]uint32)) error {
	p.Tiers = hw.MakeLarge[Tiers](len(rows) - 1)
	return parallel.For(ctx, len(p.Tiers), rowGrain, func() func(lo, hi int) {
		cutter := tierCutter{arcs: &p.Arcs, exponent: exponent}
		return func(lo, hi int) {
			for u := lo; u < hi; u++ {
				if request != nil && u+1 < hi {
					request(p.Heads[rows[u+1].First:rows[u+2].First])
				}
				p.Tiers[u] = cutter.cut(rows[u], rows[u+1].First)
			}
		}
	})
}

type tierCutter struct {
	arcs     *Arcs
	exponent func(head uint32, weight float64) int
	list     []classedArc
	classes  []class
	counts   [2*maxExponent + 1]uint32
}

type classedArc struct {
	weight float64
	head   uint32
	// slot is the exponent plus maxExponent.
	slot uint8
}

// class is a group of arcs that share a gap.
type class struct {
	slot, arcs int
	// rate is one over the gap: how often the class is pushed.
	rate float64
}

func (c *tierCutter) cut(row Row, end uint64) Tiers {
	c.list, c.classes = c.list[:0], c.classes[:0]
	lowest, highest := len(c.counts), -1
	for arc := row.First; arc < end; arc++ {
		head, weight := c.arcs.Heads[arc], c.arcs.Weight(arc)
		slot := c.exponent(head, weight) + maxExponent
		c.list = append(c.list, classedArc{weight, head, uint8(slot)})
		c.counts[slot]++
		lowest, highest = min(lowest, slot), max(highest, slot)
	}
	for slot := lowest; slot <= highest; slot++ {
		if c.counts[slot] > 0 {
			c.classes = append(c.classes, class{slot, int(c.counts[slot]), math.Ldexp(1, maxExponent-slot)})
			c.counts[slot] = 0
		}
	}
	c.joinClasses()

	tiers := Tiers{Row: row, Count: uint64(len(c.classes))}
	var next [MaxTiers]uint64
	var tierOf [len(c.counts)]uint8
	at := row.First
	for t, class := range c.classes {
		next[t] = at
		at += uint64(class.arcs)
		tiers.Ends[t] = uint32(at - row.First)
		tiers.Exponents[t] = int8(class.slot - maxExponent)
		for slot := class.slot; slot <= highest; slot++ {
			tierOf[slot] = uint8(t)
		}
	}
	for _, a := range c.list {
		arc := next[tierOf[a.slot]]
		next[tierOf[a.slot]]++
		c.arcs.Heads[arc] = a.head
		if c.arcs.Narrow != nil {
			c.arcs.Narrow[arc] = float32(a.weight)
		} else {
			c.arcs.Wide[arc] = a.weight
		}
	}
	return tiers
}

// joinClasses moves a class into the one before it, which only lowers its gap, while that saves work or there are
// too many. It takes the cheapest move first.
func (c *tierCutter) joinClasses() {
	for len(c.classes) > 1 {
		cheapest, least := 0, math.Inf(1)
		for i := 1; i < len(c.classes); i++ {
			moved := c.classes[i]
			cost := float64(float64(moved.arcs)*(c.classes[i-1].rate-moved.rate)) - float64(runOverhead*moved.rate)
			if cost < least {
				cheapest, least = i, cost
			}
		}
		if least > 0 && len(c.classes) <= MaxTiers {
			return
		}
		c.classes[cheapest-1].arcs += c.classes[cheapest].arcs
		c.classes = slices.Delete(c.classes, cheapest, cheapest+1)
	}
}
