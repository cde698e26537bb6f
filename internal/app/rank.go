package app

import (
	"context"
	"time"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/ppr"
)

// RankRequest asks for the nodes of highest score from one set of seeds.
type RankRequest struct {
	Seeds
	Options ppr.Options
	Ranking param.Ranking
	// HideSeeds, if set, reports whether the seeds crowd a list out. It is then made again without them.
	HideSeeds func(render.Scores) bool
}

// Rank lists nodes by score. The notes on the list are left to the caller.
func (s *Session) Rank(ctx context.Context, request RankRequest, o Observer) (scores render.Scores, err error) {
	g, err := s.LabelsFor(request.Ranking.Type)
	if err != nil {
		return scores, err
	}
	query, err := s.query(ctx, request.Seeds, request.Ranking.Type, o)
	if err != nil {
		return scores, err
	}
	seeds, skipped, err := query.Usable(g)
	if err != nil {
		return scores, err
	}
	listing, err := request.Ranking.On(g)
	if err != nil {
		return scores, err
	}
	scores = render.Scores{Top: listing.Top, Name: query.Name, Skipped: skipped}
	scores.Ranking, err = s.rank(ctx, seeds, request.Options, listing, o)
	if err != nil || request.HideSeeds == nil || !request.HideSeeds(scores) {
		return scores, err
	}
	listing.Exclude = ppr.ExcludeSeeds
	others, err := s.rank(ctx, seeds, request.Options, listing, o)
	if err == nil && len(others.Nodes) > 0 {
		scores.Ranking, scores.SeedsHidden = others, true
	}
	return scores, err
}

func (s *Session) rank(ctx context.Context, seeds []ppr.Seed, options ppr.Options, listing ppr.Listing, o Observer) (*ppr.Ranking, error) {
	start := time.Now()
	solver := s.solvers.take()
	switch {
	case solver != nil:
	case s.IsDirected():
		solver = ppr.NewDirectedSolver(s.directed)
	default:
		solver = ppr.NewSolver(s.undirected)
	}
	_, stop := o.Track("Ranking")
	ranking, err := solver.Rank(ctx, seeds, options, listing)
	stop()
	s.solvers.put(solver)
	if err == nil {
		o.Stat(start, "made %d pushes to list %d nodes", ranking.Pushes, len(ranking.Nodes))
	}
	return ranking, err
}
