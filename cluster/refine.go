package cluster

import (
	"context"
	"math"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/flow"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// Refinement names a way to lower a cluster's conductance by maximum flow. Each keeps the seeds and the limits on size
// and volume, returns only a set whose every piece holds a seed, and leaves the cluster as it is if it finds none better.
type Refinement string

const (
	// RefineMQI takes the subset of least conductance. It is exact for a cluster of at most half the graph's volume,
	// unless that subset has a piece with no seed.
	RefineMQI Refinement = "mqi"
	// RefineFlow may add nodes as well as drop them. Its cost follows the cluster's volume, not the graph's.
	RefineFlow Refinement = "flow"
)

// locality is SimpleLocal's δ. [RefineFlow] explores at most 1/locality times the cluster's volume outside it.
const locality = 0.25

// refine replaces the members by the best step that the limits allow, each step taken without its pieces that hold no
// seed. The estimate gives added nodes their scores.
func (f *Finder) refine(ctx context.Context, r *Result, estimate *ppr.Estimate) error {
	r.Refinement = f.options.Refine
	r.Unrefined = r.Score
	if r.Refinement == "" || r.Conductance == 0 {
		return nil
	}
	if f.improver == nil {
		f.improver = flow.New(csr.Of(f.g))
	}
	// The sweep's figure comes from running sums, whose rounding could pass for a gain.
	best, err := f.score(ctx, r.Members)
	if err != nil {
		return err
	}
	best.Conductance = min(best.Conductance, r.Conductance)
	var members []graph.Node
	barred, barredBy := best, wording.Phrase("")
	problem := flow.Problem{Reference: r.Members, Seeds: len(r.Seeds), Penalty: f.penalty(r)}
	consider := func(step []graph.Node) error {
		set, err := f.pieces.seeded(ctx, step, len(r.Seeds))
		if err != nil {
			return err
		}
		score, err := f.score(ctx, set)
		if err != nil {
			return err
		}
		if score.Undefined != "" || score.Size == 0 || f.holdsGiant(set) {
			return nil // It is no cluster.
		}
		if score.Conductance >= best.Conductance*(1-flow.Gain) {
			return nil
		}
		if limit := f.brokenLimit(score, r.Size); limit == "" {
			members = set
			best = score
		} else if score.Conductance < barred.Conductance {
			barred, barredBy = score, limit
		}
		return nil
	}
	if err := f.improver.Steps(ctx, problem, consider); err != nil {
		return err
	}
	if r.Refinement == RefineFlow && barred.Conductance < best.Conductance {
		// Where there is no room to grow, dropping nodes may still help.
		problem.Penalty = math.Inf(1)
		if err := f.improver.Steps(ctx, problem, consider); err != nil {
			return err
		}
	}
	if r.Refinement == RefineMQI && r.Volume > f.g.Volume()/2*(1+flow.Gain) {
		r.note(ctx, NoteInexact, "--refine mqi was given a cluster of over half the graph's volume, so a better subset may exist; "+
			"--max-volume or --cut natural gives it a smaller one")
	}
	if barred.Conductance < best.Conductance {
		r.note(ctx, NoteLimited, "--refine %s found a cluster of size %d and conductance %.4g, which %s rules out",
			r.Refinement, barred.Size, barred.Conductance, barredBy)
	}
	if members == nil {
		return nil
	}
	f.takeRefined(r, members, estimate)
	r.Score = best
	return nil
}

// penalty prices the volume that a refinement adds. From the cluster's volume over the rest's, a lower ratio means a
// lower conductance, and the whole graph has no ratio. A giant component stands for the graph, as in the sweep.
func (f *Finder) penalty(r *Result) float64 {
	if r.Refinement == RefineMQI {
		return math.Inf(1)
	}
	whole := f.g.Volume()
	if extent := csr.Of(f.g).ExtentOf(r.Seeds); extent.Giant {
		whole = extent.Volume
	}
	// The difference may round to nothing, but the rest holds at least the cut.
	return r.Volume/max(whole-r.Volume, r.Cut) + locality
}

// holdsGiant reports whether the set has all of a giant component. Only seeds in several components can lead there.
func (f *Finder) holdsGiant(set []graph.Node) bool {
	g := csr.Of(f.g)
	counts := map[uint32]uint64{}
	for _, u := range set {
		index := g.ComponentOf[u]
		if part := g.Parts[index]; g.IsGiant(part) {
			counts[index]++
			if counts[index] == part.Nodes {
				return true
			}
		}
	}
	return false
}

// brokenLimit names a flag that rules a set out, if any. A cluster that was already too small may not shrink.
func (f *Finder) brokenLimit(s sweep.Score, sizeBefore int) wording.Phrase {
	switch limits := f.options.Sweep; {
	case s.Size < min(limits.MinSize, sizeBefore):
		return "--min-size"
	case limits.MaxSize != 0 && s.Size > limits.MaxSize:
		return "--max-size"
	case limits.MaxVolume != 0 && s.Volume > limits.MaxVolume*(1+1e-12):
		return "--max-volume"
	}
	return ""
}

// takeRefined sets the members to a list that starts with the survivors, in their order, and ranks the others.
func (f *Finder) takeRefined(r *Result, members []graph.Node, estimate *ppr.Estimate) {
	scores := make([]float64, 0, len(members))
	for i, u := range r.Members {
		if len(scores) < len(members) && members[len(scores)] == u {
			scores = append(scores, r.Scores[i])
		}
	}
	if added := members[len(scores):]; len(added) > 0 {
		vector := estimate.AtLeast(0)
		candidates := make([]candidate, len(added))
		for i, score := range scoresOf(added, vector) {
			u := added[i]
			candidates[i] = candidate{u, int(u), score / f.g.Degree(u)}
		}
		copy(added, bestOf(candidates, len(added)))
		scores = append(scores, scoresOf(added, vector)...)
	}
	r.Members, r.Scores = members, scores
}
