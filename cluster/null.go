package cluster

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/closeness"
	"github.com/seedcut/seedcut/internal/kernel/shuffle"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/parallel"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/sweep"
)

const (
	// shuffledEdges is how many edges and nodes all the shuffles of a small graph hold. One alone would have too few
	// nodes of each degree for independent trials.
	shuffledEdges = 200_000
	// mostKept is the share of its edges that a shuffle may leave in place.
	mostKept = 0.75
	// fewShuffles is the number below which chance often leaves them all without a rare motif that the graph has.
	fewShuffles = 20
	// quickEdges is the most edges for which [QuickToTest] holds.
	quickEdges = 2_000_000
)

// Each kind of draw has a stream of random numbers to itself.
const (
	shuffleStream = iota << 16
	seedStream
	setStream
)

// Null tests clusters and sets against chance: against a graph with the same degrees and shuffled edges. It shuffles
// at the first test, which takes about as much memory again as the graph, and keeps its trials for later ones. A
// p-value depends only on the graph, the options and what is tested. A Null is safe for concurrent use.
type Null struct {
	// Progress, if set before a test, is told how many of its trials are done, on the goroutine that asked for it.
	Progress func(done, total int64)

	g       *graph.Graph
	options Options

	preparing sync.Mutex
	// Once prepared, either shuffles or unsound is set.
	shuffles []*shuffled
	unsound  wording.Phrase
	model    *shuffle.Model

	searches sync.Map    // from seedClass to *[nullTrials]searchTrial
	used     atomic.Bool // whether a cluster has been tested before
	peers    func() *peerGroups
	sweepers sync.Pool
	// standIns and meters serve the test of the seeds.
	standIns func() *peerGroups
	meters   sync.Pool
	// implied is the null for a query that implies the natural cut, where the options alone do not.
	implied func() *Null
}

// shuffled is one shuffle of the graph.
type shuffled struct {
	g *graph.Graph
	// byDegree lists the nodes that have an edge, for each kind.
	byDegree func() [shuffle.MostKinds][]graph.Node
	finders  sync.Pool
}

// NewNull returns the null for clusters that are found in g with these options, or the error of [NewFinder].
// [Options.RandomSeed] fixes it.
func NewNull(g *graph.Graph, opts Options) (*Null, error) {
	if _, err := opts.validateOn(g); err != nil {
		return nil, err
	}
	return newNull(g, opts), nil
}

func nullIfAsked(g *graph.Graph, opts Options) *Null {
	if !opts.Significance {
		return nil
	}
	return newNull(g, opts)
}

func newNull(g *graph.Graph, opts Options) *Null {
	n := &Null{g: g, options: opts}
	n.peers = sync.OnceValue(n.groupPeers)
	n.standIns = sync.OnceValue(n.groupStandIns)
	n.meters.New = func() any { return closeness.NewMeter(csr.Of(g)) }
	n.sweepers.New = func() any { return sweep.New(g) }
	n.implied = sync.OnceValue(func() *Null {
		opts.Cut = CutNatural
		other := newNull(g, opts)
		other.Progress = func(done, total int64) {
			if n.Progress != nil {
				n.Progress(done, total)
			}
		}
		return other
	})
	return n
}

// QuickToTest reports whether g is small enough that a test takes seconds at most, and so can be run unasked.
func QuickToTest(g *graph.Graph) bool { return len(baseOf(g).Heads)/2 <= quickEdges }

// baseOf returns the graph whose edges are shuffled: for a motif graph, the one that it was counted in, if it is known.
func baseOf(g *graph.Graph) *csr.Graph {
	if base := csr.Of(g).Base; base != nil {
		return base
	}
	return csr.Of(g)
}

func (n *Null) random(stream, number int) *rand.Rand {
	return rand.New(rand.NewPCG(n.options.RandomSeed, uint64(stream+number)))
}

// prepare shuffles the graph unless that is done. After an error it can be tried again.
func (n *Null) prepare(ctx context.Context, most int) (err error) {
	n.preparing.Lock()
	defer n.preparing.Unlock()
	defer fault.Catch(&err, fault.Watch(csr.Of(n.g).FromIndex()))
	if n.shuffles != nil || n.unsound != "" {
		return nil
	}
	base := baseOf(n.g)
	if base.VerifyIndex != nil { // Damage would otherwise pass into a graph that no checksum covers.
		if err := base.VerifyIndex(ctx); err != nil {
			return err
		}
	}
	if n.unsound = whyNoNull(base); n.unsound != "" {
		return nil
	}
	if n.model, err = shuffle.NewModel(ctx, base); err != nil {
		return err
	}
	affordable := max(shuffledEdges/(len(base.Heads)/2+base.NumNodes()), 1)
	shuffles := make([]*shuffled, min(affordable, most))
	allKept, allConnected := 0.0, 0
	for i := range shuffles {
		g, kept, err := n.model.Draw(ctx, n.random(shuffleStream, i))
		if err == nil && n.g.Motif() != "" {
			g, err = recount(ctx, g, n.g.Motif())
		}
		if err != nil {
			return err
		}
		shuffles[i] = n.newShuffled((*graph.Graph)(csr.Seal(g)))
		allKept += kept
		allConnected += g.Connected
	}
	if allKept > mostKept*float64(len(shuffles)) {
		n.unsound = "the degrees leave most edges no other place, as in a star or a nearly complete graph, so a shuffle changes too little"
		return nil
	}
	// The trials would repeat a handful of searches, and make one lucky instance look like one in a hundred.
	if n.g.Motif() != "" && affordable < fewShuffles && max(allConnected, csr.Of(n.g).Connected) < nullTrials {
		n.unsound = "the motif is so rare, in the graph and in its few shuffles, that chance cannot be measured; choose a commoner motif, or none"
		return nil
	}
	n.shuffles = shuffles
	return nil
}

// recount returns the motif graph of a shuffle, which may well have no edge.
func recount(ctx context.Context, g *csr.Graph, motif graph.Motif) (*csr.Graph, error) {
	counted, err := g.CountMotif(ctx, string(motif))
	if errors.Is(err, graph.ErrNoEdges) {
		return new(csr.Builder).BuildOn(ctx, g)
	}
	return counted, err
}

// whyUnsound says why there is no sound test, if there is none.
func (n *Null) whyUnsound(ctx context.Context) string { return wording.VoiceOf(ctx).Spell(n.unsound) }

// whyNoNull gives a reason that shows without shuffling, if there is one.
func whyNoNull(g *csr.Graph) wording.Phrase {
	switch nodes := float64(g.Connected); {
	case graph.Motif(g.Motif).Directed():
		return "the motif is directed, and the shuffle keeps neither direction nor mutual pairs, on which its count depends; --motif triangle can be tested"
	case g.Motif != "":
		return "the graph was stored with its motif counted, and a shuffle needs the edges as they were; give the original graph with --motif"
	case len(g.Heads) == 0:
		return "the graph has no edges"
	case float64(len(g.Heads)) > mostKept*nodes*(nodes-1):
		return "the graph is complete or nearly so, which leaves no edges to shuffle; shuffling its weights would make " +
			"even the similarities of random points look like clusters"
	case shuffle.JoinsNearest(g):
		return "the graph joins each point to its nearest neighbours, and such a graph beats any shuffle even if its points are random"
	case shuffle.LooksSpatial(g):
		return "the graph looks like a lattice or like points joined to those near them, since nodes have similar numbers of neighbours " +
			"and share them throughout, with few bridges; such a graph beats any shuffle even if its points are random"
	}
	return ""
}

func (n *Null) newShuffled(g *graph.Graph) *shuffled {
	s := &shuffled{g: g}
	s.byDegree = sync.OnceValue(func() [shuffle.MostKinds][]graph.Node { return n.sortByDegree(csr.Of(g)) })
	s.finders.New = func() any { return newFinder(g, n.options) }
	return s
}

// A trial returns the conductance that chance gives in the trial of that number, with a finder on its shuffle.
type trial func(ctx context.Context, number int, on *shuffled, f *Finder) (float64, error)

// compare runs trials, a few at a time, until the p-value is settled.
func (n *Null) compare(ctx context.Context, observed float64, run trial) (*Significance, error) {
	t := tally{observed: observed}
	for !t.done() {
		first := len(t.trials)
		count := min(parallel.Cores(ctx), nullTrials-first)
		conductances, errs := make([]float64, count), make([]error, count)
		err := parallel.Ranges(ctx, count, 1, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				on := n.shuffles[(first+i)%len(n.shuffles)]
				f := on.finders.Get().(*Finder)
				conductances[i], errs[i] = run(parallel.OneCore(ctx), first+i, on, f)
				on.finders.Put(f)
			}
		})
		if err != nil {
			return nil, err
		}
		for i := 0; i < count && !t.done(); i++ {
			if errs[i] != nil {
				return nil, errs[i]
			}
			t.add(conductances[i])
		}
		if n.Progress != nil {
			n.Progress(int64(len(t.trials)), nullTrials)
		}
	}
	s := t.significance()
	s.sized = n.model.KeepsSizes()
	return s, nil
}
