package cluster

import (
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/sweep"
)

// NoteKind tells notes apart, for programs and for summing up a batch.
type NoteKind string

const (
	// NoteComponent marks a cluster that no edge leaves.
	NoteComponent NoteKind = "component"
	// NoteCoarse marks a diffusion that was too coarse to leave the seeds.
	NoteCoarse NoteKind = "coarse"
	// NoteTooSmall marks a cluster with fewer members than MinSize.
	NoteTooSmall NoteKind = "too_small"
	// NoteLarge marks a cluster with over half the graph's volume, or one of least conductance with a large share of it.
	NoteLarge NoteKind = "large"
	// NoteUnclear marks a natural cluster whose boundary is faint.
	NoteUnclear NoteKind = "unclear"
	// NoteHeavyEdges marks a natural cluster that a few heavy edges may have ended early.
	NoteHeavyEdges NoteKind = "heavy_edges"
	// NoteOtherSize marks a cluster that is not within a factor of two of [Options.Size].
	NoteOtherSize NoteKind = "other_size"
	// NoteInexact marks a cluster that was too large for [RefineMQI] to be sure of its best subset.
	NoteInexact NoteKind = "inexact"
	// NoteLimited marks a refinement that found a better cluster than the limits on size and volume allow.
	NoteLimited NoteKind = "limited"
	// NoteDisconnected marks a cluster that is in several pieces, unless one with a seed has nine tenths of the members.
	NoteDisconnected NoteKind = "disconnected"
	// NoteUntested marks a cluster that has no p-value, since there is no sound test for it.
	NoteUntested NoteKind = "untested"
	// NoteKeptApart marks a cluster with a kept node that no path joins to a seed.
	NoteKeptApart NoteKind = "kept_apart"
)

// Note is a sentence for the user about a result.
type Note struct {
	Kind NoteKind
	Text string
}

// A cluster is large from this share of the volume, unless it is so small that it can be taken in at a glance.
const largeShare, largeSize = 0.2, 20

// overHalf is the share of the volume above which any cluster is large. Rounding must not tip an exact half over it.
const overHalf = 0.5 + 1e-10

func (r *Result) note(ctx context.Context, kind NoteKind, format string, args ...any) {
	r.Notes = append(r.Notes, Note{kind, wording.VoiceOf(ctx).Sprintf(format, args...)})
}

func (r *Result) hasNote(kind NoteKind) bool {
	return slices.ContainsFunc(r.Notes, func(n Note) bool { return n.Kind == kind })
}

func (f *Finder) addNotes(ctx context.Context, r *Result) {
	switch {
	case r.Cut == 0 && r.hasNote(NoteKeptApart):
		r.note(ctx, NoteComponent, "no edge leaves this cluster, so its conductance is 0: it is the whole connected components of the seed "+
			"and the kept nodes; use --max-size to look inside them")
	case r.Cut == 0:
		r.note(ctx, NoteComponent, "no edge leaves this cluster, so its conductance is 0: it is the seed's whole connected component; "+
			"use --max-size to look inside it")
	case max(r.Ranked, len(r.Members)) <= len(r.Seeds):
		r.note(ctx, NoteCoarse, "the diffusion is too coarse to leave the seed, which is returned alone; try %v", f.finerAccuracy(r))
	case len(r.Kept) > 0 && r.Ranked <= len(union(r.Seeds, r.Kept)):
		r.note(ctx, NoteCoarse, "the diffusion is too coarse to leave the seed and the kept nodes, which are returned alone; try %v", f.finerAccuracy(r))
	case r.Ranked <= len(r.Seeds):
		r.note(ctx, NoteCoarse, "the diffusion is too coarse to leave the seed, so --refine started from the seed alone; try %v", f.finerAccuracy(r))
	}
	f.noteLarge(ctx, r)
	if least := f.options.Sweep.MinSize; r.Size < least {
		r.note(ctx, NoteTooSmall, "the cluster has %d members, fewer than --min-size %d: %s", r.Size, least, f.whyTooSmall(r))
	}
}

func (f *Finder) noteLarge(ctx context.Context, r *Result) {
	share := r.Volume / f.g.Volume()
	unasked := r.Size >= max(largeSize, f.options.Sweep.MinSize+1)
	switch {
	case f.options.Cut != CutNatural && r.Cut > 0 && r.Ranked > len(r.Seeds) && unasked && share >= largeShare:
		r.note(ctx, NoteLarge, "this cluster holds %.0f%% of the graph's volume, as least conductance often does; "+
			"--cut natural finds the seed's own community, and --levels several sizes", 100*share)
	case share > overHalf:
		r.note(ctx, NoteLarge, "this cluster holds %.0f%% of the graph's volume, so its conductance describes the smaller part "+
			"that it leaves out; --max-size or --max-volume gives a smaller one", 100*share)
	}
}

// A piece with this share of the members is as good as the whole cluster.
const nearlyAll = 0.9

// fewSeeds is the most that a user would try one by one.
const fewSeeds = 5

// notePieces takes the profile that the cluster is a prefix of, or nil.
func (f *Finder) notePieces(ctx context.Context, r *Result, profile *sweep.Profile) error {
	joined := f.noteKeptApart(ctx, r)
	if count, err := f.pieces.count(ctx, joined, profile); err != nil || count == 1 {
		return err
	}
	pieces, err := f.pieces.split(ctx, joined)
	if err != nil {
		return err
	}
	largest := slices.MaxFunc(pieces, func(a, b []graph.Node) int { return f.sizeOf(a) - f.sizeOf(b) })
	size, wholeSize := f.sizeOf(largest), f.sizeOf(joined)
	seedsInside := len(largest) + len(r.Seeds) - len(union(largest, r.Seeds))
	if seedsInside > 0 && float64(size) >= nearlyAll*float64(wholeSize) {
		return nil
	}
	meaning := wording.Textf("some members are tied to the seed only through nodes outside it")
	switch {
	case r.isMarked():
		meaning = wording.Textf("the marks may have left some members tied to the others only through nodes outside it")
	case len(r.Seeds) > fewSeeds:
		meaning = wording.Textf("the seeds may not share a community; the largest piece has %d of the %d members and %d of the %d seeds, "+
			"and a batch of single seeds with --merge-similar 0.5 shows which belong together", size, wholeSize, seedsInside, len(r.Seeds))
	case len(r.Seeds) > 1:
		meaning = wording.Textf("the seeds may not share a community; try each alone")
	}
	subject := "the cluster"
	if r.hasNote(NoteKeptApart) {
		subject = "the rest of the cluster"
	}
	r.note(ctx, NoteDisconnected, "%s is in %d pieces with no edge between them, so %v", subject, len(pieces), meaning)
	return nil
}

// finerAccuracy suggests a flag and a round value with which the diffusion reaches well past the seeds.
func (f *Finder) finerAccuracy(r *Result) wording.Text {
	if r.Diffusion.Delta != 0 {
		return wording.Textf("--delta %.0e", r.Diffusion.Delta/100)
	}
	if r.Diffusion.RMax == 0 {
		return wording.Textf("--l1 0.01")
	}
	rmax := min(1/csr.Of(f.g).TypicalDegree()/5000, 1/r.Volume/100, r.Diffusion.RMax/10)
	return wording.Textf("--rmax %.0e", powerOfTenBelow(rmax))
}

func powerOfTenBelow(x float64) float64 { return math.Pow(10, math.Floor(math.Log10(x))) }

// longerWalk suggests a flag and a round value with which the walk may reach MinSize nodes, or nothing if it was the
// accuracy that held the diffusion back.
func (f *Finder) longerWalk(r *Result) wording.Text {
	const (
		// A diffusion that covers less than this share of what its accuracy allows has died out by itself.
		diedOut = 0.01
		// Longer walks than these take too long to advise.
		leastAlpha, mostTime = 1e-5, 100
	)
	o := r.Diffusion
	if covered := max(o.RMax*r.Volume, o.Delta*float64(len(r.Members)), o.L1); covered > diedOut {
		return wording.Text{}
	}
	// At worst, as on a path, the reach grows as the root of the walk's length.
	shortfall := float64(f.options.Sweep.MinSize) / float64(max(r.Size, 1))
	longer := max(shortfall*shortfall, 2)
	switch {
	case o.Alpha > leastAlpha:
		return wording.Textf("--alpha %.0e", max(powerOfTenBelow(o.Alpha/longer), leastAlpha))
	case o.Time > 0 && o.Time < mostTime:
		return wording.Textf("--time %.0f", min(math.Ceil(o.Time*longer), mostTime))
	}
	return wording.Text{}
}

func (f *Finder) whyTooSmall(r *Result) wording.Text {
	switch {
	case f.options.Sweep.MinSize >= csr.Of(f.g).Connected:
		return wording.Textf("the graph has only %d nodes with an edge, and a cluster is never all of them", csr.Of(f.g).Connected)
	case r.Cut == 0 || len(r.Members)+1 == csr.Of(f.g).Connected:
		return wording.Textf("there are no more nodes to add")
	case r.Swept < r.Ranked && f.options.Sweep.MaxVolume != 0:
		return wording.Textf("--max-volume allows no more")
	}
	if advice := f.longerWalk(r); !advice.IsZero() {
		return wording.Textf("the walk is too short to reach more nodes; try %v", advice)
	}
	return wording.Textf("the diffusion reached no more nodes; try %v", f.finerAccuracy(r))
}
