package cluster

import (
	"context"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/sweep"
)

// Prefix is one point of a sweep profile: the first Size nodes of the ranking, of which Node is the last.
type Prefix struct {
	Node graph.Node
	sweep.Score
}

// faintCut is the share of the volume below which a sweep's running sum may have lost most of a cut.
const faintCut = 1e-9

// recountFaintCuts adds those cuts up edge by edge.
func (f *Finder) recountFaintCuts(ctx context.Context, profile *sweep.Profile) error {
	for i, cut := range profile.Cuts {
		if cut < faintCut*profile.Volumes[i] {
			score, err := f.sweeper.Score(ctx, profile.Nodes[:i+1])
			if err != nil {
				return err
			}
			profile.Cuts[i] = score.Cut
		}
	}
	return nil
}

func (f *Finder) prefixesOf(ctx context.Context, profile *sweep.Profile) ([]Prefix, error) {
	if err := f.recountFaintCuts(ctx, profile); err != nil {
		return nil, err
	}
	prefixes := make([]Prefix, len(profile.Nodes))
	for i, u := range profile.Nodes {
		prefixes[i] = Prefix{u, profile.Score(i + 1)}
	}
	return prefixes, nil
}

// curve returns that of the latest region, if it is wanted. The marked sets are prefixes of its ranking.
func (s *search) curve(marked ...Level) []float64 {
	if !s.options.Profile || s.options.Cut != CutNatural {
		return nil
	}
	return s.curveByMembers(s.profile.Nodes, s.profile.Curve(), marked)
}

// measureRanking sweeps the latest region's ranking on the graph as given.
func (s *search) measureRanking(ctx context.Context) ([]Prefix, error) {
	ranking := s.profile.Nodes
	if len(ranking) < len(s.result.Seeds) {
		ranking = s.result.Seeds
	}
	// These scores make the sweep keep the order.
	scores := make([]float64, len(ranking))
	for i, u := range ranking {
		scores[i] = (1 - float64(i)/float64(2*len(ranking))) * s.g.Degree(u)
	}
	profile, err := s.sweeper.Sweep(ctx, sweep.Input{Seeds: s.result.Seeds, Nodes: ranking, Scores: scores}, sweep.Options{Full: true})
	if err != nil {
		return nil, err
	}
	return s.prefixesOf(ctx, profile)
}
