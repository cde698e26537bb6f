package cluster

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/prefix"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/sweep"
)

// Under [Options.Type] a search still works on whole sets. So until [Finder.setViaApart], the Members of a result or a
// level are all its nodes, while its Size already counts those of the type alone.

// validateOn is [Options.Validate], and also checks the type. It returns the view of g in which to look up seeds.
func (o Options) validateOn(g *graph.Graph) (*graph.Graph, error) {
	if err := cmp.Or(o.Validate(), o.Annotations.suit(g, o.Type)); err != nil {
		return nil, err
	}
	return g.WithPreferredType(o.Type)
}

// limits returns those of the sweep. Seeds of another type are no members, and a cluster needs one.
func (f *Finder) limits() sweep.Options {
	limits := f.options.Sweep
	if f.options.Type != "" {
		limits.MinSize = max(limits.MinSize, 1)
	}
	return limits
}

func (f *Finder) sizeOf(set []graph.Node) int { return csr.Of(f.g).Labels.Count(set, f.options.Type) }

func (f *Finder) countsOf(ranking []graph.Node) prefix.Counts {
	return prefix.CountType(csr.Of(f.g), ranking, f.options.Type)
}

// score measures a set of distinct nodes. Its Size counts the members.
func (f *Finder) score(ctx context.Context, set []graph.Node) (sweep.Score, error) {
	score, err := f.sweeper.Score(ctx, set)
	score.Size = f.sizeOf(set)
	return score, err
}

// lengths returns the range of prefixes of a ranking that hold the seeds and meet the limits on size. Either end may lie
// beyond the ranking.
func (f *Finder) lengths(counts prefix.Counts, seeds int) (least, most int) {
	limits := f.limits()
	return max(seeds, counts.Shortest(limits.MinSize)), counts.Longest(cmp.Or(limits.MaxSize, math.MaxInt))
}

// setViaApart moves the nodes of other types from Members to Via. It fails if that leaves no member.
func (f *Finder) setViaApart(r *Result) error {
	if f.options.Type == "" {
		return nil
	}
	if r.Size == 0 {
		return wording.Errorf("no node of type %q was found around the seed: %v", f.options.Type, f.whyTooSmall(r))
	}
	r.Type = f.options.Type
	scores := make([]float64, 0, r.Size)
	for i, u := range r.Members {
		if f.g.TypeOf(u) == r.Type {
			scores = append(scores, r.Scores[i])
		}
	}
	r.Scores = scores
	r.Members, r.Via = f.byType(r.Members)
	for i, level := range r.Levels {
		r.Levels[i].Members, r.Levels[i].Via = f.byType(level.Members)
	}
	return nil
}

// byType divides a set. Via is not nil, since a record tells by that whether it has the field.
func (f *Finder) byType(set []graph.Node) (members, via []graph.Node) {
	via = []graph.Node{}
	for _, u := range set {
		if f.g.TypeOf(u) == f.options.Type {
			members = append(members, u)
		} else {
			via = append(via, u)
		}
	}
	return members, via
}

// onePerSize returns the length of one prefix of a ranking for each number of members, from 1: that of a marked set if
// one has so many, and otherwise the one of least cost.
func (f *Finder) onePerSize(ranking []graph.Node, marked []Level, cost func(length int) float64) (lengths []int) {
	counts := f.countsOf(ranking)
	for length := 1; length <= len(ranking); length++ {
		switch size := counts.In(length); {
		case size > len(lengths):
			lengths = append(lengths, length)
		case size > 0 && cost(length) < cost(lengths[size-1]):
			lengths[size-1] = length
		}
	}
	for _, set := range marked {
		if set.Size > 0 && len(set.Members) <= len(ranking) {
			lengths[counts.In(len(set.Members))-1] = len(set.Members)
		}
	}
	return lengths
}

// profileByMembers turns the prefixes of a ranking into [Result.Profile]. The marked sets are among them.
func (f *Finder) profileByMembers(all []Prefix, marked ...Level) []Prefix {
	if f.options.Type == "" {
		return all
	}
	ranking := nodesOf(all)
	members, _ := f.byType(ranking)
	conductance := func(length int) float64 {
		if all[length-1].Undefined != "" {
			return math.Inf(1)
		}
		return all[length-1].Conductance
	}
	profile := make([]Prefix, len(members))
	for i, length := range f.onePerSize(ranking, marked, conductance) {
		profile[i] = Prefix{members[i], all[length-1].Score}
		profile[i].Size = i + 1
	}
	return profile
}

// curveByMembers is the like for [Result.Curve].
func (f *Finder) curveByMembers(ranking []graph.Node, all []float64, marked []Level) []float64 {
	if f.options.Type == "" {
		return all
	}
	lengths := f.onePerSize(ranking, marked, func(length int) float64 { return all[length-1] })
	curve := make([]float64, len(lengths))
	for i, length := range lengths {
		curve[i] = all[length-1]
	}
	return curve
}

func nodesOf(prefixes []Prefix) []graph.Node {
	nodes := make([]graph.Node, len(prefixes))
	for i, p := range prefixes {
		nodes[i] = p.Node
	}
	return nodes
}

// sharedType returns the type that all the nodes have, or "".
func sharedType(g *graph.Graph, nodes []graph.Node) string {
	if len(nodes) == 0 {
		return ""
	}
	first := g.TypeOf(nodes[0])
	if first == "" || slices.ContainsFunc(nodes, func(u graph.Node) bool { return g.TypeOf(u) != first }) {
		return ""
	}
	return first
}
