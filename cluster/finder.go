package cluster

import (
	"cmp"
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/flow"
	"github.com/seedcut/seedcut/internal/kernel/natural"
	"github.com/seedcut/seedcut/internal/kernel/prefix"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// Finder answers queries on one graph and reuses its scratch memory. It is not safe for concurrent use.
type Finder struct {
	g        *graph.Graph
	options  Options // those of the query at hand
	given    Options // as the caller gave them, with no rule filled in
	solver   *ppr.Solver
	sweeper  *sweep.Sweeper
	pieces   *pieceFinder
	region   *natural.Region // nil until needed
	improver *flow.Improver  // nil until needed
	labels   *graph.Graph    // where seeds are looked up: g, or a view of it
	null     *Null           // nil unless clusters are tested
}

// NewFinder returns a finder, or the error of [Options.Validate] or of a type that g lacks.
func NewFinder(g *graph.Graph, opts Options) (*Finder, error) {
	labels, err := opts.validateOn(g)
	if err != nil {
		return nil, err
	}
	f := newFinder(g, opts)
	f.null, f.labels = nullIfAsked(g, opts), labels
	return f, nil
}

// SetOptions changes the options of later queries, and keeps the scratch memory. After an error, which is that of
// [NewFinder], the finder is as it was.
func (f *Finder) SetOptions(opts Options) error {
	labels, err := opts.validateOn(f.g)
	if err != nil {
		return err
	}
	f.null, f.labels = nullIfAsked(f.g, opts), labels
	f.given = opts
	f.use(opts)
	return nil
}

func (f *Finder) use(opts Options) {
	opts.Cut = opts.CutRule()
	f.options = opts
}

func newFinder(g *graph.Graph, opts Options) *Finder {
	f := &Finder{g: g, labels: g, given: opts, solver: ppr.NewSolver(g), sweeper: sweep.New(g), pieces: &pieceFinder{g: csr.Of(g)}}
	f.use(opts)
	return f
}

// Find returns the cluster around the query's seeds. The result belongs to the caller.
func (f *Finder) Find(ctx context.Context, q Query) (_ *Result, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(f.g).FromIndex()))
	opts, err := f.given.For(q)
	if err != nil {
		return nil, err
	}
	f.use(opts)
	seeds, skipped, err := q.Usable(f.labels)
	if err != nil {
		return nil, err
	}
	var result *Result
	switch {
	case q.hasMarks() || q.Ask:
		result, err = f.findMarked(ctx, q, seeds)
	case f.options.Cut == CutNatural:
		result, err = f.findNatural(ctx, seeds)
	default:
		result, err = f.findLeast(ctx, seeds)
	}
	if err != nil {
		return nil, err
	}
	if f.options.Cut == CutNatural {
		if err := f.notePieces(ctx, result, nil); err != nil {
			return nil, err
		}
	}
	result.CutRule = f.options.Cut
	if len(result.Skipped) > 0 { // These are the unknown marks.
		skipped = distinct(append(skipped, result.Skipped...))
	}
	result.Name, result.Skipped = q.Name, skipped
	f.addNotes(ctx, result)
	if err := f.setViaApart(result); err != nil {
		return nil, err
	}
	if a := f.options.Annotations; a != nil {
		result.Annotations, result.Enriched = a, a.Enriched(result.Members)
	}
	if f.null != nil {
		if err := f.null.Attach(ctx, result); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// findLeast returns the prefix of least conductance, with the levels if they are wanted.
func (f *Finder) findLeast(ctx context.Context, seeds []ppr.Seed) (*Result, error) {
	result, estimate, profile, err := f.diffuseAndSweep(ctx, seeds, f.options.Diffusion)
	if err != nil {
		return nil, err
	}
	if err := f.takePrefix(ctx, result, profile, profile.Least()); err != nil {
		return nil, err
	}
	if f.options.Profile {
		prefixes, err := f.prefixesOf(ctx, profile)
		if err != nil {
			return nil, err
		}
		result.Profile = f.profileByMembers(prefixes, Level{Members: result.Members, Score: result.Score})
	}
	// Before the levels, whose diffusions overwrite the estimate.
	if err := f.refine(ctx, result, estimate); err != nil {
		return nil, err
	}
	if result.Score != result.Unrefined {
		profile = nil // The cluster is no longer a prefix.
	}
	if err := f.notePieces(ctx, result, profile); err != nil {
		return nil, err
	}
	if f.options.Levels {
		nested, err := f.findNatural(ctx, seeds)
		if err != nil {
			return nil, err
		}
		result.Levels, result.RankingAlpha = nested.Levels, nested.RankingAlpha
	}
	return result, nil
}

// diffuseAndSweep returns a result with no members yet, the estimate from the seeds, and the profile to choose members from.
func (f *Finder) diffuseAndSweep(ctx context.Context, seeds []ppr.Seed, o ppr.Options) (*Result, *ppr.Estimate, *sweep.Profile, error) {
	estimate, err := f.solver.Estimate(ctx, seeds, o)
	if err != nil {
		return nil, nil, nil, err
	}
	result := &Result{Diffusion: estimate.Options(), Ranked: estimate.Support()}
	// A score over degree of α·rmax is what one push at the threshold leaves behind. The heat kernel's walk is as long
	// as that of α = 1/(1 + time).
	floor := cmp.Or(result.Diffusion.Alpha, 1/(1+result.Diffusion.Time)) * result.Diffusion.RMax
	if f.options.Sweep.Full {
		floor = 0
	}
	top := estimate.AtLeast(floor)
	result.Pushes = top.Pushes
	result.setSeeds(top.Seeds)
	if len(top.Nodes) < result.Ranked && !f.fringeUnneeded(top, floor) {
		top = estimate.AtLeast(0)
	}
	input := sweep.Input{Seeds: result.Seeds, Nodes: top.Nodes, Scores: top.Scores, Floor: floor, Type: f.options.Type}
	profile, err := f.sweeper.Sweep(ctx, input, f.limits())
	if err != nil {
		return nil, nil, nil, err
	}
	result.Swept = len(profile.Nodes)
	return result, estimate, profile, nil
}

// fringeUnneeded reports whether the sweep will stop within the top of the estimate.
func (f *Finder) fringeUnneeded(top *ppr.Vector, floor float64) bool {
	least := f.limits().MinSize
	if f.options.Type != "" {
		for i := 0; i < len(top.Nodes) && least > 0; i++ {
			if top.Scores[i] >= floor*f.g.Degree(top.Nodes[i]) {
				least -= f.sizeOf(top.Nodes[i : i+1])
			}
		}
		if least > 0 {
			return false
		}
	}
	return prefix.FringeUnneeded(csr.Of(f.g), top.Nodes, top.Scores, floor, least)
}

// lowConductance is where the running sums of a sweep start to lose digits of the cut.
const lowConductance = 1e-5

func (f *Finder) takePrefix(ctx context.Context, r *Result, profile *sweep.Profile, size int) (err error) {
	r.Members = slices.Clone(profile.Nodes[:size])
	r.Scores = slices.Clone(profile.Scores[:size])
	r.Score = profile.Score(size)
	r.Size = f.sizeOf(r.Members)
	if r.Conductance < lowConductance {
		r.Score, err = f.score(ctx, r.Members)
	}
	return err
}
