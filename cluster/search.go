package cluster

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/method"
	"github.com/seedcut/seedcut/internal/kernel/natural"
	"github.com/seedcut/seedcut/internal/kernel/prefix"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// search finds the natural cut in the five steps of docs/maintainers/internals.md, which [search.firstBoundary]
// takes in turn. The constants of each are in package natural.
type search struct {
	*Finder
	seeds     []ppr.Seed
	diffusion ppr.Options
	// picksRMax says that the accuracy follows the region.
	picksRMax bool
	// volume is what the latest region may hold.
	volume float64
	extent csr.Extent

	// These describe the latest region.
	estimate *ppr.Estimate
	result   Result
	profile  *natural.Profile
	counts   prefix.Counts
	// hub holds the node that would have come next, if it alone is larger than the region may be.
	hub []graph.Node
	// whole says that the region is all of the seeds' components, and last that no larger one will follow.
	whole, last bool
}

// examineRegion leaves in s.profile the ranking of a region of volume s.volume.
func (s *search) examineRegion(ctx context.Context) error {
	if s.estimate != nil && s.picksRMax && s.volume >= s.extent.Volume && len(csr.Of(s.g).Heads) <= natural.MostArcs {
		return s.examineWhole(ctx)
	}
	// Step 1: find a region.
	nodes, allReached, err := s.findRegion(ctx)
	if err != nil {
		return err
	}
	// Step 2: reweigh it.
	if err := s.region.Add(ctx, nodes); err != nil {
		return err
	}
	s.whole = s.region.Size() == s.extent.Nodes
	s.last = s.isLast(allReached)
	// Step 3: rank again.
	return s.rankAgain(ctx)
}

// widen examines a region of at least the given volume, unless the search ends before. It leaps over the regions on the
// way, where none of them is likely to end it.
func (s *search) widen(ctx context.Context, volume float64) error {
	mayLeap := s.picksRMax && s.options.Sweep.MaxSize == 0 && s.options.Sweep.MaxVolume == 0
	for s.canGrow() && s.volume < volume {
		s.volume *= natural.Growth
		arcs := s.region.Arcs() * natural.Growth
		for mayLeap && arcs < natural.MostArcs && s.volume < min(volume, s.extent.Volume, math.MaxFloat64/natural.Growth) {
			s.volume *= natural.Growth
			arcs *= natural.Growth
		}
		if err := s.examineRegion(ctx); err != nil {
			return err
		}
	}
	return nil
}

// examineWhole is examineRegion for all of the seeds' components, which it takes no diffusion to find.
func (s *search) examineWhole(ctx context.Context) error {
	if err := s.region.AddRest(ctx); err != nil {
		return err
	}
	s.whole, s.last = true, true
	return s.rankAgain(ctx)
}

// reach makes the diffusion finer until it has a score for each of the members, which [search.examineWhole] may have
// found without it.
func (s *search) reach(ctx context.Context, members []graph.Node) error {
	for s.whole && s.picksRMax && s.volume/natural.MostArcs <= s.extent.Volume && s.volume <= math.MaxFloat64/natural.Growth {
		if !slices.Contains(scoresOf(members, s.estimate.AtLeast(0)), 0) {
			break
		}
		if _, err := s.diffuse(ctx); err != nil {
			return err
		}
		s.volume *= natural.Growth
	}
	return nil
}

func (f *Finder) newSearch(seeds []ppr.Seed) *search {
	if f.region == nil {
		f.region = natural.NewRegion(csr.Of(f.g))
	}
	s := &search{Finder: f, seeds: seeds, diffusion: f.options.Diffusion}
	if method.Takes(s.diffusion.Method, method.Alpha) {
		s.diffusion.Alpha = cmp.Or(s.diffusion.Alpha, natural.Alpha)
	}
	s.picksRMax = method.Takes(s.diffusion.Method, method.RMax) && s.diffusion.RMax == 0 && s.diffusion.L1 == 0
	nodes := make([]graph.Node, len(seeds))
	for i, seed := range seeds {
		nodes[i] = seed.Node
	}
	slices.Sort(nodes)
	for _, u := range slices.Compact(nodes) {
		s.volume += float64(natural.SeedRoom * f.g.Degree(u))
	}
	s.volume = min(max(s.volume, natural.FirstRegion*csr.Of(f.g).TypicalDegree()), 2*f.g.Volume())
	s.extent = csr.Of(f.g).ExtentOf(nodes)
	return s
}

// findRegion returns the top of the diffusion's ranking, and whether that is all that the diffusion reached.
func (s *search) findRegion(ctx context.Context) (nodes []graph.Node, allReached bool, err error) {
	first := s.estimate == nil
	vector, err := s.diffuse(ctx)
	if err != nil {
		return nil, false, err
	}
	if first {
		if err := s.startRegion(ctx, vector); err != nil {
			return nil, false, err
		}
	}
	nodes = s.region.Nearest(vector.Nodes, vector.Scores, s.volume)
	s.hub = nil
	if end := len(nodes) - 1; end >= 0 && s.g.Degree(nodes[end]) > s.volume {
		nodes, s.hub = nodes[:end], nodes[end:]
	}
	return nodes, len(nodes) == len(vector.Nodes), nil
}

// rankAgain ranks the region on its new weights, and keeps the part of the ranking that can be trusted.
func (s *search) rankAgain(ctx context.Context) error {
	profile, err := s.region.Rank(ctx, s.rankingAlpha(), s.graphVolume())
	if err != nil {
		return err
	}
	size := len(profile.Nodes)
	switch {
	case s.last || size == 0:
	case len(s.hub) > 0 && profile.Volume(size) <= natural.Trusted*s.volume:
		s.region.EndAtHub(s.hub[0])
	default:
		profile.Truncate(natural.Trusted * profile.Volume(size))
	}
	s.profile, s.counts = profile, s.countsOf(profile.Nodes)
	return nil
}

// graphVolume is what a prefix is measured as a part of. A giant component stands for the graph.
func (s *search) graphVolume() float64 {
	if s.extent.Giant {
		return s.extent.Volume
	}
	return s.g.Volume()
}

// isLast reports whether the search ends with the latest region.
func (s *search) isLast(allReached bool) bool {
	switch {
	case s.whole:
		return true
	case s.region.Arcs() >= natural.MostArcs:
		return true
	case allReached && !s.picksRMax: // The accuracy that was given reaches no farther.
		return true
	case s.volume/natural.MostArcs > s.extent.Volume: // What is still missing hangs by very faint edges.
		return true
	default: // The next volume would overflow.
		return s.volume > math.MaxFloat64/natural.Growth
	}
}

// canGrow reports whether a larger region could show more.
func (s *search) canGrow() bool { return !s.last && !s.pastLimits() }

// rankingAlpha lengthens the walk as the region grows, or it would not cross the communities that such a region holds.
func (s *search) rankingAlpha() float64 {
	shrink := min(math.Sqrt(natural.FirstRegion/float64(s.region.Size())), 1)
	return cmp.Or(s.options.Diffusion.Alpha, max(natural.Alpha*shrink, natural.LeastAlpha))
}

func (s *search) diffuse(ctx context.Context) (_ *ppr.Vector, err error) {
	if s.estimate != nil && !s.picksRMax {
		return s.estimate.AtLeast(0), nil
	}
	if s.picksRMax {
		s.diffusion.RMax = min(1/s.volume/natural.Fineness, math.MaxFloat64)
	}
	s.estimate, err = s.solver.Estimate(ctx, s.seeds, s.diffusion)
	if err != nil {
		return nil, err
	}
	vector := s.estimate.AtLeast(0)
	s.result.Diffusion = vector.Options
	s.result.Ranked = s.estimate.Support()
	s.result.Pushes += vector.Pushes
	return vector, nil
}

func (s *search) startRegion(ctx context.Context, vector *ppr.Vector) error {
	s.result.setSeeds(vector.Seeds)
	shares := make([]float64, len(vector.Seeds))
	for i, seed := range vector.Seeds {
		shares[i] = seed.Weight
	}
	// A sweep of the seeds alone reports the limits that they break.
	if _, err := s.sweeper.Sweep(ctx, sweep.Input{Seeds: s.result.Seeds, Type: s.options.Type}, s.options.Sweep); err != nil {
		return err
	}
	return s.region.Start(ctx, s.result.Seeds, shares)
}
