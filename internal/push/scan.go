package push

import (
	"context"
	"math"

	"github.com/seedcut/seedcut/internal/csr"
	"github.com/seedcut/seedcut/internal/fault"
	"github.com/seedcut/seedcut/internal/pages"
)

// eagerness is a pass's threshold as a share of the mean residue. Being below 1, it always leaves something due.
const eagerness = 0.5

// Scanner finishes a run that has reached most of the graph. It passes over the nodes in order, which needs no queue and
// reads the arcs as they lie. Each pass scales the gaps to the residue that is left, so small amounts wait until they
// are worth a push.
type Scanner struct {
	rows []csr.Row
	plan *csr.Plan
	// Taken and Pending are as in [Engine.Mass], for every node.
	Taken, Pending []float64
	// tiers has an entry for each tier of the plan, in order.
	tiers  []tierAccount
	pushes int64
}

type tierAccount struct{ owed, weight float64 }

// NewScanner returns a scanner that can take over from e.
func NewScanner(e *Engine) *Scanner {
	s := &Scanner{rows: e.rows, plan: e.plan, Taken: pages.Make[float64](len(e.all)), Pending: pages.Make[float64](len(e.all))}
	for u := range s.plan.Tiers {
		s.plan.EachTier(uint32(u), func(first, end uint64, _ float64) {
			s.tiers = append(s.tiers, tierAccount{weight: s.plan.SumWeights(first, end)})
		})
	}
	return s
}

// Finish carries on where e stopped, until the mass that has yet to move on is at most budget, the plan's Σ gap·weight.
func (s *Scanner) Finish(ctx context.Context, e *Engine, keep, budget float64) error {
	owed, before := s.takeOver(e), math.Inf(1)
	for {
		residue := owed
		for _, mass := range s.Pending {
			residue += mass
		}
		if residue <= budget {
			return nil
		}
		if !(residue < before) {
			return fault.ErrDamaged
		}
		before = residue
		var err error
		if scale := residue / budget * eagerness; s.plan.Tiers == nil {
			err = s.passFlat(ctx, keep, scale)
		} else {
			owed, err = s.passTiered(ctx, keep, scale)
		}
		if err != nil {
			return err
		}
	}
}

// takeOver copies the engine's state, and returns the mass that the tiers are owed.
func (s *Scanner) takeOver(e *Engine) (owed float64) {
	s.pushes = e.pushes
	tiers := s.tiers
	for u, c := range e.all {
		s.Taken[u], s.Pending[u] = e.Mass(uint32(u))
		if s.plan.Tiers == nil {
			continue
		}
		own := tiers[:s.plan.Tiers[u].Count]
		for t := range own {
			if own[t].owed = 0; c.account != 0 {
				own[t].owed = e.accounts[int(c.account)+1+t]
				owed += float64(own[t].owed * own[t].weight)
			}
		}
		tiers = tiers[len(own):]
	}
	return owed
}

func (s *Scanner) passFlat(ctx context.Context, keep, scale float64) error {
	for u := range s.Pending {
		if u%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		mass, row := s.Pending[u], s.rows[u]
		if mass <= scale*row.Degree {
			continue
		}
		s.Taken[u] += mass
		s.Pending[u] = 0
		s.pay(row.First, s.rows[u+1].First, mass/row.Degree*keep)
	}
	return nil
}

func (s *Scanner) passTiered(ctx context.Context, keep, scale float64) (owed float64, err error) {
	accounts := s.tiers
	for u := range s.plan.Tiers {
		if u%1024 == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		tiers, mass := &s.plan.Tiers[u], s.Pending[u]
		own, first, rise := accounts[:tiers.Count], tiers.First, mass/tiers.Degree
		s.Taken[u] += mass
		s.Pending[u] = 0
		// Tiers that are due and lie side by side are not owed the same, so each is a run of its own.
		for t := range own {
			end, level := tiers.First+uint64(tiers.Ends[t]), own[t].owed+rise
			if level > scale*tiers.Gap(t) {
				s.pay(first, end, level*keep)
				level = 0
			}
			own[t].owed, first = level, end
			owed += float64(level * own[t].weight)
		}
		accounts = accounts[len(own):]
	}
	return owed, nil
}

func (s *Scanner) pay(first, end uint64, step float64) {
	s.plan.Scatter(s.Pending, first, end, step)
	s.pushes += int64(end - first)
}

// Pushes returns how many times the engine and then the scanner pushed along an arc.
func (s *Scanner) Pushes() int64 { return s.pushes }
