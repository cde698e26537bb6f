package cluster

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/natural"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/ppr"
)

// feedback is what the user has said of a query. No node is both kept and rejected, and no seed is rejected.
type feedback struct {
	// kept is sorted and distinct. It may hold seeds, and nodes with no edge.
	kept []graph.Node
	// rejected holds sorted lists, such as the query's own and a batch's. They are searched, and never copied.
	rejected [][]graph.Node
	// ask says that a node to ask about is wanted.
	ask bool
}

// findRevised is [Finder.findNatural] under marks, of which there may be none. Members starts with the seeds and then
// the other kept nodes. The caller has checked that those fit MaxSize and MaxVolume. The second result holds the node to
// ask about, or is empty.
func (f *Finder) findRevised(ctx context.Context, seeds []ppr.Seed, said feedback) (*Result, []graph.Node, error) {
	unmarked, err := f.findNatural(ctx, seeds)
	if err != nil {
		return nil, nil, err
	}
	if !said.ask && len(said.kept) == 0 && !said.rejectsAny() {
		return unmarked, nil, nil
	}
	s := f.newRevision(unmarked, said)
	if len(s.kept) == csr.Of(f.g).Connected {
		return nil, nil, errors.New("the seeds and the kept nodes are the whole graph, which is not a cluster; keep fewer nodes")
	}
	if err := s.growRegion(ctx); err != nil {
		return nil, nil, err
	}
	// Marks that are all far away, or say only that the seeds are in, change nothing.
	changes := len(s.kept)+len(s.edgeless) > len(unmarked.Seeds) || len(s.marks.Rejected) > 0 ||
		slices.ContainsFunc(unmarked.Members, said.rejects)
	if !changes && !said.ask {
		return unmarked, nil, nil
	}
	if err := s.settle(ctx); err != nil {
		return nil, nil, err
	}
	question := s.question()
	if !changes {
		return unmarked, question, nil
	}
	if err := s.shedStranded(ctx); err != nil {
		return nil, nil, err
	}
	result, err := s.describe(ctx, seeds)
	return result, question, err
}

func (said feedback) rejectsAny() bool {
	return slices.ContainsFunc(said.rejected, func(list []graph.Node) bool { return len(list) > 0 })
}

func (said feedback) rejects(u graph.Node) bool {
	for _, list := range said.rejected {
		if _, found := slices.BinarySearch(list, u); found {
			return true
		}
	}
	return false
}

// revision is a search from all the kept nodes. It finds the regions for the rule of package natural's marks.go.
type revision struct {
	*search
	said     feedback
	unmarked *Result
	// kept starts with the seeds. The kept nodes that have no edge are apart, since no region can hold them.
	kept, edgeless []graph.Node
	marks          natural.Marks

	// These describe the latest region. The cluster is the edgeless nodes and a prefix of the given length. If that is 0,
	// it is the kept nodes alone.
	ranking *natural.Revision
	length  int
}

func (f *Finder) newRevision(unmarked *Result, said feedback) *revision {
	s := &revision{said: said, unmarked: unmarked, kept: slices.Clone(unmarked.Seeds)}
	var sources []ppr.Seed
	count := float64(len(unmarked.Seeds))
	for i, u := range unmarked.Seeds {
		share := 1 / count
		if unmarked.SeedWeights != nil {
			share = unmarked.SeedWeights[i]
		}
		s.marks.SeedShares = append(s.marks.SeedShares, share)
		sources = append(sources, ppr.Seed{Node: u, Weight: max(share*count, math.SmallestNonzeroFloat64)})
	}
	seeds := slices.Sorted(slices.Values(unmarked.Seeds))
	for _, u := range said.kept {
		switch _, isSeed := slices.BinarySearch(seeds, u); {
		case isSeed:
		case csr.Of(f.g).HasArc(u):
			s.kept = append(s.kept, u)
			sources = append(sources, ppr.Seed{Node: u, Weight: 1})
		default:
			s.edgeless = append(s.edgeless, u)
		}
	}
	s.search = f.newSearch(sources)
	s.volume = min(max(s.volume, natural.MarkedRoom*unmarked.Volume), 2*f.g.Volume())
	return s
}

// growRegion takes in the nodes up to s.volume, and finds the rejected ones among them.
func (s *revision) growRegion(ctx context.Context) error {
	nodes, allReached, err := s.findRegion(ctx)
	if err != nil {
		return err
	}
	if err := s.region.Add(ctx, nodes); err != nil {
		return err
	}
	if s.picksRMax && s.volume >= s.extent.Volume && len(csr.Of(s.g).Heads) <= natural.MostArcs {
		if err := s.region.AddRest(ctx); err != nil {
			return err
		}
	}
	s.whole = s.region.Size() == s.extent.Nodes
	s.last = s.isLast(allReached)
	s.marks.Rejected = s.region.Select(s.said.rejects)
	return nil
}

// settle applies the rule, to larger regions as long as the answer needs them.
func (s *revision) settle(ctx context.Context) error {
	for {
		cramped, err := s.applyRule(ctx)
		if err != nil || !cramped || s.last {
			return err
		}
		s.volume *= natural.Growth
		if err := s.growRegion(ctx); err != nil {
			return err
		}
	}
}

// applyRule ranks the latest region and chooses a prefix. It reports whether a larger region is called for.
func (s *revision) applyRule(ctx context.Context) (cramped bool, err error) {
	s.ranking, err = s.region.Revise(ctx, s.marks, s.graphVolume())
	if err != nil {
		return false, err
	}
	s.profile = s.ranking.Profile
	extra := len(s.edgeless)
	least, most := s.lengths(s.countsOf(slices.Concat(s.edgeless, s.profile.Nodes)), extra+len(s.kept))
	least, most = least-extra, s.longestUpTo(most-extra)
	if most < len(s.kept) {
		s.length = 0
		return false, nil
	}
	s.length = s.ranking.Choose(len(s.unmarked.Members), min(least, most), most)
	if least > most {
		return most == len(s.profile.Nodes), nil
	}
	return s.profile.Volume(s.length) > natural.MarkedFill*s.volume && s.region.Arcs() < natural.MarkedArcs, nil
}

// question returns the node to ask about, if one is wanted and there is any.
func (s *revision) question() []graph.Node {
	if !s.said.ask || s.length == 0 {
		return nil
	}
	wanted := s.options.Type
	u, found := s.ranking.Ask(func(u graph.Node) bool { return wanted == "" || s.g.TypeOf(u) == wanted })
	if !found {
		return nil
	}
	return []graph.Node{u}
}

// shedStranded drops the pieces that hold no seed and no kept node, but for the best ranked of them if the cluster would be
// too small. The dropped nodes are ranked right after the cluster, which so remains a prefix.
func (s *revision) shedStranded(ctx context.Context) error {
	chosen := s.profile.Nodes[:s.length]
	pieces, err := s.pieces.split(ctx, chosen)
	if err != nil {
		return err
	}
	kept := union(s.kept, nil)
	size, least := s.sizeOf(s.edgeless), max(s.options.Sweep.MinSize, 1)
	var stranded []graph.Node
	for _, piece := range pieces { // Those with a kept node come first, and start with it.
		if members := s.sizeOf(piece); holds(kept, piece[0]) || size < least && members > 0 {
			size += members
		} else {
			stranded = append(stranded, piece...)
		}
	}
	if len(stranded) == 0 {
		return nil
	}
	slices.Sort(stranded)
	s.region.Demote(s.length, func(u graph.Node) bool { return holds(stranded, u) }, s.graphVolume())
	s.length -= len(stranded)
	return nil
}

// describe returns the result. Its scores are those of a diffusion from the seeds alone, as they are without marks.
func (s *revision) describe(ctx context.Context, seeds []ppr.Seed) (_ *Result, err error) {
	var chosen Level
	chosen.Members = slices.Concat(s.kept, s.edgeless)
	if s.length > 0 {
		chosen.Members = append(chosen.Members, s.profile.Nodes[len(s.kept):s.length]...)
	}
	chosen.Score, err = s.score(ctx, chosen.Members)
	if err != nil {
		return nil, err
	}
	scoring := s.newSearch(seeds)
	scoring.volume = max(scoring.volume, min(chosen.Volume/natural.Trusted, math.MaxFloat64))
	vector, err := scoring.diffuse(ctx)
	if err != nil {
		return nil, err
	}
	result := &Result{
		Seeds:        s.unmarked.Seeds,
		SeedWeights:  s.unmarked.SeedWeights,
		Members:      chosen.Members,
		Scores:       scoresOf(chosen.Members, vector),
		Score:        chosen.Score,
		Unrefined:    chosen.Score,
		Diffusion:    vector.Options,
		Pushes:       s.unmarked.Pushes + s.result.Pushes + vector.Pushes,
		Ranked:       max(s.result.Ranked, s.region.Size()) + len(s.edgeless),
		Swept:        len(s.profile.Nodes) + len(s.edgeless),
		RankingAlpha: natural.MarkAlpha,
	}
	shed := slices.DeleteFunc(slices.Clone(s.unmarked.Members), func(u graph.Node) bool { return !s.said.rejects(u) })
	result.Rejected = union(s.marks.Rejected, shed) // These bore on the answer.
	if s.options.Profile {
		err = s.addProfile(ctx, result, chosen)
	}
	return result, err
}

// addProfile gives the result its Profile and Curve. An edgeless node repeats the point before it.
func (s *revision) addProfile(ctx context.Context, result *Result, chosen Level) error {
	prefixes, err := s.measureRanking(ctx)
	if err != nil {
		return err
	}
	ranking, curve := s.profile.Nodes, s.profile.Curve()
	if at := len(s.kept); at <= min(len(prefixes), len(curve)) {
		ranking = slices.Concat(ranking[:at], s.edgeless, ranking[at:])
		curve = slices.Insert(curve, at, slices.Repeat(curve[at-1:at], len(s.edgeless))...)
		prefixes = slices.Insert(prefixes, at, slices.Repeat(prefixes[at-1:at], len(s.edgeless))...)
		for i := at; i < len(prefixes); i++ {
			prefixes[i].Node, prefixes[i].Size = ranking[i], i+1
		}
	}
	result.Profile = s.profileByMembers(prefixes, chosen)
	result.Curve = s.curveByMembers(ranking, curve, []Level{chosen})
	return nil
}
