package cluster

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// findMarked answers a query that has marks, or asks for one. It checks them against the limits, and lists them in the result.
func (f *Finder) findMarked(ctx context.Context, q Query, seeds []ppr.Seed) (*Result, error) {
	m, err := f.marksOf(q, seeds)
	if err != nil {
		return nil, err
	}
	if err := f.checkRoomForKept(seeds, m.kept); err != nil {
		return nil, err
	}
	result, ask, err := f.findRevised(ctx, seeds, m.feedback(q.Ask))
	if err != nil {
		return nil, err
	}
	result.Skipped = m.skipped
	if q.Ask {
		result.Ask = append([]graph.Node{}, ask...)
	}
	if !q.hasMarks() {
		return result, nil
	}
	result.Kept, result.Rejections = m.kept, q.Rejections
	result.Rejected = union(m.rejected, result.Rejected)
	return result, f.checkEnoughLeft(result)
}

// union returns the nodes of both lists, ascending, in a slice that is never nil.
func union(a, b []graph.Node) []graph.Node {
	both := append(append([]graph.Node{}, a...), b...)
	slices.Sort(both)
	return slices.Compact(both)
}

// checkRoomForKept leaves it to the search to report a limit that the seeds break by themselves.
func (f *Finder) checkRoomForKept(seeds []ppr.Seed, kept []graph.Node) error {
	nodes := make([]graph.Node, len(seeds))
	for i, seed := range seeds {
		nodes[i] = seed.Node
	}
	held := union(nodes, kept)
	if len(held) == len(union(nodes, nil)) {
		return nil
	}
	volume := 0.0
	for _, u := range held {
		volume += f.g.Degree(u)
	}
	switch limits, size := f.options.Sweep, f.sizeOf(held); {
	case limits.MaxSize != 0 && size > limits.MaxSize:
		return option.Errorf[sweep.Options]("MaxSize",
			"a cluster holds its seeds and kept nodes, which are %d members, but --max-size is %d; raise it, or keep fewer", size, limits.MaxSize)
	case limits.MaxVolume != 0 && volume > limits.MaxVolume*(1+1e-12):
		return option.Errorf[sweep.Options]("MaxVolume",
			"a cluster holds its seeds and kept nodes, whose volume is %g, but --max-volume is %g; raise it, or keep fewer", volume, limits.MaxVolume)
	}
	return nil
}

// checkEnoughLeft fails if it is the rejections that hold a cluster below MinSize. Any other cause gets [NoteTooSmall].
func (f *Finder) checkEnoughLeft(r *Result) error {
	least := f.options.Sweep.MinSize
	if r.Size >= least || len(r.Rejected) == 0 {
		return nil
	}
	held := union(r.Seeds, r.Kept)
	reached := f.componentsOf(held)
	rejected := slices.DeleteFunc(slices.Clone(r.Rejected), func(u graph.Node) bool { return !reached(u) })
	within := csr.Of(f.g).ExtentOf(held).Nodes
	left := within - len(rejected)
	if f.options.Type != "" { // Only a cluster that took all that was left shows how many are of the type.
		if len(r.Members) < left {
			return nil
		}
		left, within = r.Size, r.Size+f.sizeOf(rejected)
	}
	if left >= least || within < least {
		return nil
	}
	return option.Errorf[sweep.Options]("MinSize",
		"--min-size is %d, but the rejections leave at most %d to choose from; lower it, or reject fewer", least, left)
}

// componentsOf returns a test of whether some path joins a node to one of the given ones.
func (f *Finder) componentsOf(nodes []graph.Node) func(graph.Node) bool {
	componentOf := csr.Of(f.g).ComponentOf
	found := map[uint64]bool{}
	for _, u := range nodes {
		found[uint64(componentOf[u])] = true
	}
	return func(u graph.Node) bool { return found[uint64(componentOf[u])] }
}

// isMarked reports whether marks may have shaped the cluster.
func (r *Result) isMarked() bool { return len(r.Kept) > 0 || len(r.Rejected) > 0 }

// noteKeptApart notes the kept nodes that no path joins to a seed, and returns the members that one does.
func (f *Finder) noteKeptApart(ctx context.Context, r *Result) (joined []graph.Node) {
	if len(r.Kept) == 0 {
		return r.Members
	}
	isJoined := f.componentsOf(r.Seeds)
	switch apart := labelsOf(f.g, slices.DeleteFunc(slices.Clone(r.Kept), isJoined)); len(apart) {
	case 0:
		return r.Members
	case 1:
		r.note(ctx, NoteKeptApart, "no path joins the kept node %s to a seed, so only its mark holds it in the cluster", nameSeeds(apart))
	default:
		r.note(ctx, NoteKeptApart, "no path joins %d kept nodes to a seed, so only their marks hold them in the cluster: %s", len(apart), nameSeeds(apart))
	}
	return slices.DeleteFunc(slices.Clone(r.Members), func(u graph.Node) bool { return !isJoined(u) })
}
