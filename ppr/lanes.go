package ppr

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/kernel/block"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

const (
	// listedMissing is the missing mass below which a lane's lists are compared.
	listedMissing = 0.02
	// looksPerVector is how often lists are compared within the usual sweeps. The error more than halves in between.
	looksPerVector = 6
	// mostLooks ends a lane that does not settle. By then float32 has no more to give.
	mostLooks = 4 * looksPerVector
	// mostGrowth is the factor by which a settled list's last score may still rise between looks. Far from the seeds,
	// scores are a fraction of the truth even when little mass is missing.
	mostGrowth = 1.05
	// wholeShare is the least share of the nodes that seeds must reach for sweeps over them all to pay.
	wholeShare = 1.0 / block.Lanes
)

// laneSolver adds a block to a solver. Lanes are looked at after fixed numbers of sweeps, and each is read out as soon
// as it has settled, so that its companions have no say in its result.
type laneSolver struct {
	*Solver
	block  *block.Block
	seeds  []block.Seed
	lanes  [block.Lanes]lane
	floors [block.Lanes]float64
	view   Vector
}

// lane is one query of a block.
type lane struct {
	open  bool
	seeds []Seed
	// reach is the number of nodes that a walk from the seeds can get to.
	reach int
	// earlier is the list at the last look.
	earlier *Ranking
}

// rankLanes fills in the rankings of up to 16 sets. It leaves nil those that are for pushing: a set that is invalid,
// that reaches little of the graph, or that does not settle.
func (s *laneSolver) rankLanes(ctx context.Context, r *Ranker, sets [][]Seed, rankings []*Ranking) (err error) {
	defer fault.Catch(&err, fault.Watch(s.query.g.FromIndex()))
	open := s.openLanes(sets, r.list)
	if open == 0 {
		return nil
	}
	if s.block == nil {
		s.block = block.New(r.layout)
	}
	alpha := cmp.Or(r.options.Alpha, DefaultAlpha)
	s.block.Start(s.seeds, alpha)
	stride := max(int(math.Ceil(usualSweeps(alpha)/looksPerVector)), 2)
	for look := 1; look <= mostLooks && open > 0; look++ {
		for range stride {
			if err := ctx.Err(); err != nil {
				return err
			}
			s.block.Sweep()
		}
		masses := s.block.Survey(s.floors)
		for i := range sets {
			if !s.lanes[i].open {
				continue
			}
			ranking := s.look(i, r.list, max(1-masses[i], 0))
			if ranking == nil {
				continue
			}
			ranking.Options = Options{Method: EdgePush, Alpha: alpha, RMax: s.block.RMax(i)}
			ranking.Pushes = int64(look*stride) * int64(len(s.query.g.Heads))
			rankings[i] = ranking
			s.lanes[i], s.floors[i] = lane{}, math.Inf(1)
			open--
		}
	}
	return nil
}

func (s *laneSolver) openLanes(sets [][]Seed, list Listing) (count int) {
	g := s.query.g
	s.seeds = s.seeds[:0]
	for i := range s.lanes {
		s.lanes[i], s.floors[i] = lane{}, math.Inf(1)
		if i >= len(sets) || s.query.setSeeds(sets[i]) != nil {
			continue
		}
		nodes := s.view.Nodes[:0]
		for _, seed := range s.query.seeds {
			nodes = append(nodes, seed.Node)
		}
		reach := g.ExtentOf(nodes).Nodes
		if float64(reach) < wholeShare*float64(g.Connected) {
			continue
		}
		for _, seed := range s.query.seeds {
			s.seeds = append(s.seeds, block.Seed{Lane: i, Node: seed.Node, Share: seed.Weight})
		}
		s.lanes[i] = lane{open: true, seeds: slices.Clone(s.query.seeds), reach: reach}
		s.floors[i] = 0
		if list.Top > 0 && list.DegreePower == 0 {
			s.floors[i] = 0.02 / float64(list.Top) // A guess, which costs only time if it is wrong.
		}
		count++
	}
	return count
}

// look returns the list of lane i if it has settled.
func (s *laneSolver) look(i int, list Listing, missing float64) *Ranking {
	if missing >= listedMissing || list.Top == 0 && missing >= mostMissing {
		return nil
	}
	if list.DegreePower != 0 {
		return s.lookAdjusted(i, list, missing)
	}
	ranking := s.listLane(i, list)
	ranking.Missing = missing
	earlier := s.lanes[i].earlier
	s.lanes[i].earlier = ranking
	switch {
	case list.Top == 0:
		return ranking
	case len(ranking.Nodes) < list.Top:
		// The list is short for good only if every node in reach has a score.
		if missing < mostMissing && len(s.view.Nodes) == s.lanes[i].reach {
			return ranking
		}
	case earlier != nil && s.stillBest(i, earlier, ranking):
		return ranking
	}
	return nil
}

// listLane lists lane i from the nodes above its floor, which it lowers until they fill the list.
func (s *laneSolver) listLane(i int, list Listing) *Ranking {
	s.lister.start(s.graph, s.lanes[i].seeds, list)
	s.view.Seeds = s.lanes[i].seeds
	for {
		s.view.Nodes, s.view.Scores = s.block.Append(s.view.Nodes[:0], s.view.Scores[:0], i, s.floors[i])
		ranking := s.lister.rank(&s.view)
		if list.Top > 0 && len(ranking.Nodes) == list.Top {
			s.floors[i] = ranking.Scores[list.Top-1] // Scores only rise.
			return ranking
		}
		if s.floors[i] == 0 {
			return ranking
		}
		s.floors[i] /= 16
		if s.floors[i] < 1e-8 {
			s.floors[i] = 0
		}
		s.block.Survey(s.floors)
	}
}

// stillBest reports whether 99% of a full list's places would be filled as well by the nodes of the earlier list,
// and its last score has about stopped rising.
func (s *laneSolver) stillBest(i int, earlier, now *Ranking) bool {
	top := len(now.Nodes)
	if len(earlier.Nodes) < top || now.Scores[top-1] > earlier.Scores[top-1]*mostGrowth {
		return false
	}
	bar := now.Scores[top-1] * (1 - tie)
	kept := 0
	for _, u := range earlier.Nodes {
		if s.block.Score(i, u) >= bar {
			kept++
		}
	}
	return kept >= top-top/100
}
