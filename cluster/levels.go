package cluster

import (
	"cmp"
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/natural"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/sweep"
)

// Level is one of the nested clusters round a seed.
type Level struct {
	// Members are in the order of the ranking, seeds first.
	Members []graph.Node
	sweep.Score
	// Via is as in [Result].
	Via []graph.Node
}

const (
	maxLevels = 5
	// levelStep is the least ratio between the sizes of two levels.
	levelStep = 1.5
	// levelReach is how many times the volume of the natural cluster is searched for larger levels.
	levelReach = 256
	// faint is the rise below which a valley is no level.
	faint = 0.5
)

// earlyRises give a place to the first valleys that rise so far, which larger ones would otherwise crowd out.
var earlyRises = [...]float64{2, 1}

// levels widens the search past the natural cluster, and adds to it the valleys that stand out most.
func (s *search) levels(ctx context.Context, first Level) ([]Level, error) {
	if err := s.widen(ctx, levelReach*first.Volume); err != nil {
		return nil, err
	}
	levels := []Level{first}
	valleys := s.valleys()
	var firsts []natural.Valley
	for _, rise := range earlyRises {
		if at := slices.IndexFunc(valleys, func(v natural.Valley) bool { return v.Rise >= rise }); at >= 0 {
			firsts = append(firsts, valleys[at])
		}
	}
	slices.SortStableFunc(valleys, func(a, b natural.Valley) int { return byRise(b, a) })
	for _, v := range append(firsts, valleys...) {
		size := s.counts.In(v.Size)
		alike := func(l Level) bool { return float64(max(l.Size, size)) < levelStep*float64(min(l.Size, size)) }
		if len(levels) == maxLevels || v.Rise < faint {
			break
		}
		if slices.ContainsFunc(levels, alike) {
			continue
		}
		members := slices.Clone(s.profile.Nodes[:v.Size])
		score, err := s.score(ctx, members)
		if err != nil {
			return nil, err
		}
		levels = append(levels, Level{Members: members, Score: score})
	}
	slices.SortFunc(levels, func(a, b Level) int { return cmp.Compare(a.Size, b.Size) })
	return levels, nil
}

// levelNumbered counts from 1.
func levelNumbered(levels []Level, number int) (Level, error) {
	if number <= len(levels) {
		return levels[number-1], nil
	}
	return Level{}, option.Errorf[Options]("Level", "there is no level %d round this seed: the largest is level %d, of size %d; lower --level",
		number, len(levels), levels[len(levels)-1].Size)
}
