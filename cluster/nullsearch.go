package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"sync"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/natural"
	"github.com/seedcut/seedcut/internal/kernel/prefix"
	"github.com/seedcut/seedcut/internal/kernel/shuffle"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// Test compares a cluster with those that the same search finds on shuffled edges, from as many seeds of like degree.
// The cluster must have been found with the null's graph and options. Only its Seeds, Via, Score, Unrefined, CutRule, Kept and
// Rejected are read, and the last four may be zero. Where there is no sound test, as under marks, the answer says why
// and the error is nil. Two seeds or more are also tested against random nodes, whether or not the cluster can be.
func (n *Null) Test(ctx context.Context, r *Result) (_ *Significance, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(n.g).FromIndex()))
	if len(r.Seeds) == 0 || int64(slices.Max(r.Seeds)) >= int64(n.g.NumNodes()) {
		return nil, fmt.Errorf("a cluster to test needs seeds among the graph's %d nodes", n.g.NumNodes())
	}
	s, err := n.testCluster(ctx, r)
	if err == nil {
		err = n.testSeeds(ctx, r.Seeds, s)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

func (n *Null) testCluster(ctx context.Context, r *Result) (*Significance, error) {
	if r.isMarked() {
		return untested("marks shaped this cluster, and no search on shuffled edges has such help; test it without them"), nil
	}
	if r.CutRule == CutNatural && n.options.Cut == "" && n.options.CutRule() != CutNatural {
		return n.implied().testCluster(ctx, r)
	}
	if err := n.prepare(ctx, nullTrials); err != nil {
		return nil, err
	}
	if why := cmp.Or(n.whyUnsound(ctx), r.Undefined); why != "" {
		return untested(why), nil
	}
	room := roomAround(n.g, r.Seeds)
	class, wanted := n.classOf(r.Seeds), bandOf(min(cmp.Or(r.Unrefined.Volume, r.Volume), room.most))
	stored, found := n.searches.Load(class)
	if !found {
		stored, _ = n.searches.LoadOrStore(class, new([nullTrials]searchTrial))
	}
	trials := stored.(*[nullTrials]searchTrial)
	// Lone seeds fall into few classes, which a batch meets again and again. The class of a set may never return.
	usedBefore := n.used.Swap(true)
	moreTests := found || usedBefore && len(r.Seeds) == 1
	whole := r.Score
	whole.Size += len(r.Via)
	return n.compare(ctx, room.conductance(whole), func(ctx context.Context, number int, on *shuffled, f *Finder) (float64, error) {
		t := &trials[number]
		t.Lock()
		defer t.Unlock()
		if _, known := t.least[wanted]; !known {
			seeds := class.draw(on, len(n.shuffles), n.random(seedStream, number))
			if err := t.search(ctx, f, seeds, wanted, moreTests); err != nil {
				return 0, err
			}
		}
		if r.Cut == 0 && t.island >= wanted.low() { // A larger component is no less of a surprise.
			return 0, nil
		}
		return t.least[wanted], nil
	})
}

// Attach sets r.Significance to the answer of [Null.Test], and adds [NoteUntested] if that has no p-value. It gives a
// result what [Options.Significance] would have.
func (n *Null) Attach(ctx context.Context, r *Result) (err error) {
	r.Significance, err = n.Test(ctx, r)
	if err == nil && r.Significance.Untested != "" {
		r.note(ctx, NoteUntested, "there is no p-value: %s", r.Significance.Untested)
	}
	return err
}

// room is the seeds' components, within which a search chooses.
type room struct {
	csr.Extent
	// most is the volume beyond which a cluster's conductance describes what it leaves out.
	most float64
}

func roomAround(g *graph.Graph, seeds []graph.Node) room {
	extent := csr.Of(g).ExtentOf(seeds)
	if extent.Giant {
		return room{extent, extent.Volume / 2}
	}
	return room{extent, min(extent.Volume, g.Volume()/2)}
}

// conductance takes a giant component for the whole graph, as a search does, or nearly all of it would always win.
func (r room) conductance(s sweep.Score) float64 {
	switch {
	case !r.Giant || s.Volume <= r.most:
		return s.Conductance
	case s.Size >= r.Nodes || s.Volume >= r.Volume:
		return 1
	}
	return s.Cut / (r.Volume - s.Volume)
}

// A band is the volumes within a factor of two of a power of two, and is named by the exponent.
type band int

func bandOf(volume float64) band {
	fraction, exponent := math.Frexp(volume)
	if fraction < math.Sqrt2/2 {
		exponent--
	}
	return band(exponent)
}

func (b band) low() float64  { return math.Ldexp(1, int(b)-1) }
func (b band) high() float64 { return math.Ldexp(1, int(b)+1) }

// seedClass is what seed sets that share their trials have in common: for each kind of node, the number of seeds and the power
// of two below their mean degree.
type seedClass [shuffle.MostKinds]struct{ count, octave int }

func (n *Null) classOf(seeds []graph.Node) (class seedClass) {
	var volumes [shuffle.MostKinds]float64
	for _, u := range seeds {
		class[n.model.Kind(u)].count++
		volumes[n.model.Kind(u)] += n.g.Degree(u)
	}
	for kind, volume := range volumes {
		if volume > 0 {
			class[kind].octave = math.Ilogb(volume / float64(class[kind].count))
		}
	}
	return class
}

// draw returns seeds of the class, or of the nearest degrees where the shuffles have too few to choose from.
func (c seedClass) draw(on *shuffled, shuffles int, random *rand.Rand) (seeds []ppr.Seed) {
	for kind, nodes := range on.byDegree() {
		from := func(octave int) int {
			return sort.Search(len(nodes), func(i int) bool { return math.Ilogb(on.g.Degree(nodes[i])) >= octave })
		}
		first, end := from(c[kind].octave), from(c[kind].octave+1)
		for end-first < min(2*c[kind].count+nullTrials/shuffles, len(nodes)) {
			first, end = max(first-1, 0), min(end+1, len(nodes))
		}
		for _, u := range appendSample(nil, nodes[first:end], min(c[kind].count, end-first), random) {
			seeds = append(seeds, ppr.Seed{Node: u, Weight: 1})
		}
	}
	return seeds
}

// searchTrial is what one search on shuffled edges has shown so far.
type searchTrial struct {
	sync.Mutex
	// least has the conductance to beat for a cluster in each band, or +Inf if there is none.
	least map[band]float64
	// island is the volume of the seeds' components if that is at most half the graph's, and otherwise 0.
	island float64
}

// search fills in the wanted band, and the others that cost nothing more. If more tests are likely, a search that is
// nearly done goes on to its end, to spare them starting it again. What a band gets does not depend on which was wanted.
func (t *searchTrial) search(ctx context.Context, f *Finder, seeds []ppr.Seed, wanted band, moreTests bool) error {
	if t.least == nil {
		t.least = map[band]float64{}
	}
	nodes, volume := make([]graph.Node, len(seeds)), 0.0
	for i, seed := range seeds {
		nodes[i] = seed.Node
		volume += f.g.Degree(seed.Node)
	}
	if extent := csr.Of(f.g).ExtentOf(nodes); extent.Volume <= f.g.Volume()/2 {
		t.island = extent.Volume
	}
	limits := f.options.Sweep
	overLimit := limits.MaxVolume != 0 && volume > limits.MaxVolume ||
		f.options.Type != "" && limits.MaxSize != 0 && f.sizeOf(nodes) > limits.MaxSize
	switch {
	case len(seeds) == 0: // The shuffle has no instance of the motif.
		t.least[wanted] = math.Inf(1)
		return nil
	case overLimit, len(seeds) == csr.Of(f.g).Connected: // No search can start, which must not favour the cluster.
		t.least[wanted] = 0
		return nil
	}
	next := min(bandOf(volume), wanted)
	last := max(wanted, bandOf(f.g.Volume()))
	shares := f.options.Refine == "" // Refining is too dear for a band that nobody has asked for.
	err := f.eachRanking(ctx, seeds, func(r ranking) (more bool, err error) {
		for ; next <= last && (r.final || r.reaches(next.high())); next++ {
			if next == wanted || shares {
				least, err := f.leastIn(ctx, r, nodes, next)
				if err != nil {
					return false, err
				}
				t.least[next] = least
			}
		}
		return next <= wanted || moreTests && shares && r.nearlyFinal, nil
	})
	if next > wanted && errors.Is(err, fault.ErrLimit) {
		return nil // That is for the test that needs a larger band to report.
	}
	return err
}

// ranking is the prefixes that a search chooses from.
type ranking struct {
	prefixes []Prefix
	counts   prefix.Counts
	estimate *ppr.Estimate
	// final says that no longer ranking follows.
	final bool
	// nearlyFinal says that the region has half the graph's arcs, so those that follow cost little more than it did.
	nearlyFinal bool
}

func (r ranking) reaches(volume float64) bool { return r.prefixes[len(r.prefixes)-1].Volume >= volume }

// eachRanking visits the ranking of [CutMin], or those of the growing regions of [CutNatural] while more are wanted.
func (f *Finder) eachRanking(ctx context.Context, seeds []ppr.Seed, visit func(ranking) (more bool, err error)) error {
	if f.options.Cut != CutNatural {
		_, estimate, profile, err := f.diffuseAndSweep(ctx, seeds, f.options.Diffusion)
		if err != nil {
			return err
		}
		prefixes, err := f.prefixesOf(ctx, profile)
		if err != nil {
			return err
		}
		_, err = visit(ranking{prefixes: prefixes, counts: f.countsOf(profile.Nodes), estimate: estimate, final: true})
		return err
	}
	for s := f.newSearch(seeds); ; s.volume *= natural.Growth {
		if err := s.examineRegion(ctx); err != nil {
			return err
		}
		prefixes, err := s.measureRanking(ctx)
		if err != nil {
			return err
		}
		r := ranking{prefixes: prefixes, counts: f.countsOf(nodesOf(prefixes)), estimate: s.estimate, final: !s.canGrow()}
		r.nearlyFinal = 2*s.region.Arcs() >= len(csr.Of(f.g).Heads)
		if more, err := visit(r); err != nil || !more || r.final {
			return err
		}
	}
}

// leastIn returns the conductance of the best prefix that the limits allow, once it is refined. [CutNatural] stops at
// the top of the band. Smaller prefixes count too, since the cluster's search was free to stop wherever it had luck.
func (f *Finder) leastIn(ctx context.Context, r ranking, seeds []graph.Node, b band) (float64, error) {
	limits, all := f.options.Sweep, r.prefixes
	upTo := func(volume float64) int {
		return sort.Search(len(all), func(i int) bool { return all[i].Volume > volume })
	}
	least, most := f.lengths(r.counts, len(seeds))
	most = max(min(most, upTo(cmp.Or(limits.MaxVolume, math.Inf(1)))), len(seeds))
	least = min(least, most)
	room := roomAround(f.g, seeds)
	if room.most < b.low() { // Small components have a conductance of 0, but are no match for a larger cluster.
		return math.Inf(1), nil
	}
	if high := max(b.high(), 2*all[least-1].Volume); f.options.Cut == CutNatural && high < room.most {
		most = min(upTo(high), most)
	}
	best := slices.MinFunc(all[least-1:most], func(a, b Prefix) int {
		return cmp.Compare(room.conductance(a.Score), room.conductance(b.Score))
	})
	if f.options.Refine == "" {
		return room.conductance(best.Score), nil
	}
	result := &Result{Seeds: seeds, Members: nodesOf(all[:best.Size]), Score: best.Score}
	result.Size = r.counts.In(best.Size)
	result.Scores = scoresOf(result.Members, r.estimate.AtLeast(0))
	err := f.refine(ctx, result, r.estimate)
	result.Size = len(result.Members)
	return room.conductance(result.Score), err
}
