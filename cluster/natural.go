package cluster

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/natural"
	"github.com/seedcut/seedcut/ppr"
)

// firstBoundary returns the prefix that ends at the first clear valley. Failing that it returns the best faint one.
func (s *search) firstBoundary(ctx context.Context) (members []graph.Node, isClear bool, err error) {
	for {
		// Steps 1 to 3.
		if err := s.examineRegion(ctx); err != nil {
			return nil, false, err
		}
		// Step 4: stop at the first clear valley.
		valleys := s.valleys()
		if at := slices.IndexFunc(valleys, natural.Valley.IsClear); at >= 0 {
			return s.keep(valleys[at].Size), true, nil
		}
		// Step 5: if there is none, look at a larger region.
		if !s.canGrow() {
			return s.bestOfWeak(valleys), false, nil
		}
		s.volume *= natural.Growth
	}
}

// sizes returns the range of prefixes that the limits allow. If the profile is too short for them, least exceeds most.
func (s *search) sizes() (least, most int) {
	least, most = s.lengths(s.counts, len(s.result.Seeds))
	return least, s.longestUpTo(most)
}

// longestUpTo returns the longest prefix that the profile has and MaxVolume allows, of at most the given length.
func (s *search) longestUpTo(most int) int {
	limits := s.options.Sweep
	most = min(len(s.profile.Nodes), most)
	if limits.MaxVolume != 0 {
		most = sort.Search(most, func(i int) bool { return s.profile.Volume(i+1) > limits.MaxVolume*(1+1e-12) })
	}
	return most
}

// pastLimits reports whether the profile shows all that there is to see of the prefixes that the limits allow.
func (s *search) pastLimits() bool {
	_, most := s.sizes()
	size := len(s.profile.Nodes)
	return most > 0 && s.profile.Volume(size) > natural.Window*s.profile.Volume(most)
}

// valleys lists those that the limits allow, smallest first. A component that is not giant is the clearest of all.
func (s *search) valleys() []natural.Valley {
	valleys := s.profile.Valleys()
	if size := len(s.profile.Nodes); s.whole && size == s.extent.Nodes {
		valleys = append(valleys, natural.Valley{Size: size, Volume: s.extent.Volume, Rise: math.Inf(1), Clarity: math.Inf(1)})
	}
	least, most := s.sizes()
	return slices.DeleteFunc(valleys, func(v natural.Valley) bool { return v.Size < least || v.Size > most })
}

// bestOfWeak returns the valley that rises most or, if there is none, the lowest prefix that the limits allow.
func (s *search) bestOfWeak(valleys []natural.Valley) []graph.Node {
	if len(valleys) > 0 {
		return s.keep(slices.MaxFunc(valleys, byRise).Size)
	}
	least, most := s.sizes()
	if most < len(s.result.Seeds) {
		return slices.Clone(s.result.Seeds)
	}
	return s.keep(s.profile.Lowest(min(least, most), most))
}

func byRise(a, b natural.Valley) int { return cmp.Compare(a.Rise, b.Rise) }

func (s *search) keep(size int) []graph.Node {
	s.region.Keep(size)
	return slices.Clone(s.profile.Nodes[:size])
}

// findNatural returns the cluster inside the first clear boundary, or that of the size or level asked for, with the
// levels if they are wanted.
func (f *Finder) findNatural(ctx context.Context, seeds []ppr.Seed) (*Result, error) {
	s := f.newSearch(seeds)
	boundary := s.firstBoundary
	if f.options.Size != 0 {
		boundary = s.boundaryNearSize
	}
	members, isClear, err := boundary(ctx)
	if err != nil {
		return nil, err
	}
	var chosen Level
	chosen.Members = members
	chosen.Score, err = f.score(ctx, members)
	if err != nil {
		return nil, err
	}
	curve := s.curve(chosen)
	var levels []Level
	if f.options.Level != 0 {
		levels, err = s.levels(ctx, chosen)
		if err != nil {
			return nil, err
		}
		chosen, err = levelNumbered(levels, f.options.Level)
		if err != nil {
			return nil, err
		}
		if len(chosen.Members) != len(members) {
			isClear = true // The note is about the natural cluster.
			curve = s.curve(levels...)
		}
	}
	if err := s.reach(ctx, chosen.Members); err != nil {
		return nil, err
	}
	result := s.resultOf(chosen)
	result.Curve = curve
	if !isClear && result.Ranked > len(result.Seeds) {
		result.note(ctx, NoteUnclear, "no boundary round the seed is clear, so this is the best of faint ones; --levels shows others")
	}
	if f.options.Cut == CutNatural { // Otherwise only the levels are wanted.
		s.noteHeavyEdges(ctx, result)
		// Before the search for levels goes on, whose diffusions overwrite the estimate.
		if err := f.refine(ctx, result, s.estimate); err != nil {
			return nil, err
		}
		s.noteOtherSize(ctx, result)
	}
	if f.options.Levels && levels == nil {
		levels, err = s.levels(ctx, chosen)
		if err != nil {
			return nil, err
		}
	}
	if f.options.Levels {
		result.Levels, result.LevelCurve = levels, s.curve(levels...)
	}
	if f.options.Profile && f.options.Cut == CutNatural {
		prefixes, err := s.measureRanking(ctx)
		if err != nil {
			return nil, err
		}
		result.Profile = f.profileByMembers(prefixes, append(levels, chosen)...)
	}
	return result, nil
}

// resultOf describes a prefix of the latest region's ranking.
func (s *search) resultOf(prefix Level) *Result {
	result := s.result
	result.Members, result.Score = slices.Clone(prefix.Members), prefix.Score
	result.Scores = scoresOf(prefix.Members, s.estimate.AtLeast(0))
	result.Swept = len(s.profile.Nodes)
	result.Ranked = max(result.Ranked, s.region.Size())
	result.RankingAlpha = s.rankingAlpha()
	return &result
}

// scoresOf looks the nodes up in a vector. One that it lacks has the score 0.
func scoresOf(nodes []graph.Node, vector *ppr.Vector) []float64 {
	places := make(map[graph.Node]int, len(nodes))
	for i, u := range nodes {
		places[u] = i
	}
	scores := make([]float64, len(nodes))
	for i, u := range vector.Nodes {
		if at, wanted := places[u]; wanted {
			scores[at] = vector.Scores[i]
		}
	}
	return scores
}
