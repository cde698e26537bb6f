// Package sweep turns scores into a cluster. It ranks nodes by score over degree, finds the conductance of every
// prefix of that ranking, and chooses one. It also scores any given set.
//
// The conductance of a set S is cut(S) / min(vol(S), vol(V∖S)): the weight of the edges that leave S, over the sum of
// the degrees on the smaller side.
package sweep

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/prefix"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// Sweeper holds the scratch memory for one graph. A call costs nothing in proportion to the graph, unless its set holds
// nearly all the volume. A Sweeper is not safe for concurrent use.
type Sweeper struct {
	g *csr.Graph
	// inside has a bit per node, and is all zero between calls.
	inside  bitset
	ranking ranking
	profile Profile
	// For the i-th ranked node: its arcs, its degree, and the weight from it to those before it.
	spans          []prefix.Span
	degrees, inner []float64
	set            []graph.Node
	parts          []uint32
	// reached is like inside, and is made by the first Describe.
	reached bitset
}

// New returns a sweeper for g.
func New(g *graph.Graph) *Sweeper {
	return &Sweeper{g: csr.Of(g), inside: make(bitset, g.NumNodes()/32+1)}
}

// Sweep ranks the input and measures its prefixes. Ties go to the lower node. The profile belongs to the sweeper and
// lasts until its next Sweep. It fails if the input repeats a seed or a node or has a score of NaN, and if the seeds
// alone break a limit or are the whole graph.
func (s *Sweeper) Sweep(ctx context.Context, in Input, o Options) (_ *Profile, err error) {
	defer fault.Catch(&err, fault.Watch(s.g.FromIndex()))
	if err := s.check(in, o); err != nil {
		return nil, err
	}
	p := &s.profile
	s.ranking.start(s.g, in, o.Full && in.hasNegative(), s.inside)
	limits := s.inAllNodes(o, in.Type)
	p.reset(s.g, len(in.Seeds), limits)
	s.findUniverse(in.Seeds, o.Full)
	s.selectPrefix(in, limits)
	if len(p.Nodes) < len(in.Seeds) {
		return nil, s.explainSeeds(in, o)
	}
	if err := s.measurePrefixes(ctx); err != nil {
		return nil, err
	}
	return p, nil
}

// inAllNodes turns limits on the nodes of one type into limits on the length of a prefix of the ranking.
func (s *Sweeper) inAllNodes(o Options, typeName string) Options {
	if typeName == "" {
		return o
	}
	// The ranking is put in order only as far as the limits look.
	head, members := s.set[:0], 0
	for len(head) < len(s.ranking.order) && (members < o.MinSize || o.MaxSize != 0 && members <= o.MaxSize) {
		head = append(head, s.ranking.at(len(head)).Node)
		members += s.g.Labels.Count(head[len(head)-1:], typeName)
	}
	s.set = head
	counts := prefix.CountType(s.g, head, typeName)
	o.MinSize = counts.Shortest(o.MinSize)
	if o.MaxSize != 0 {
		o.MaxSize = counts.Longest(o.MaxSize)
	}
	return o
}

// selectPrefix takes nodes from the ranking until a limit is reached, and adds up their volumes.
func (s *Sweeper) selectPrefix(in Input, o Options) {
	p := &s.profile
	limit := min(len(s.ranking.order), cmp.Or(o.MaxSize, math.MaxInt))
	maxVolume := cmp.Or(o.MaxVolume*(1+tie), math.Inf(1))
	nodes := resize(p.Nodes, limit)
	scores := resize(p.Scores, limit)
	volumes := resize(p.Volumes, limit)
	spans := resize(s.spans, limit)
	degrees := resize(s.degrees, limit)
	size, volume, arcs := 0, 0.0, uint64(0)
	for ; size < limit; size++ {
		next := s.ranking.at(size)
		volume += next.degree
		if volume > maxVolume {
			break
		}
		if arcs+uint64(next.Arcs) == uint64(len(s.g.Heads)) {
			break // The whole graph is no cluster.
		}
		inFringe := next.score < in.Floor*next.degree && size >= len(in.Seeds)
		if inFringe && !o.Full && prefix.MayStop(size, o.MinSize, arcs) {
			break
		}
		arcs += uint64(next.Arcs)
		nodes[size] = next.Node
		scores[size] = next.score
		volumes[size] = volume
		spans[size] = next.Span
		degrees[size] = next.degree
	}
	p.Nodes, p.Scores, p.Volumes = nodes[:size], scores[:size], volumes[:size]
	s.spans, s.degrees = spans[:size], degrees[:size]
}

func (s *Sweeper) explainSeeds(in Input, o Options) error {
	seeds, volume := s.g.Labels.Count(in.Seeds, in.Type), 0.0
	for _, u := range in.Seeds {
		volume += s.g.Rows[u].Degree
	}
	switch {
	case o.MaxSize != 0 && seeds > o.MaxSize:
		return option.Errorf[Options]("MaxSize", "a cluster holds all its %d seeds, but --max-size is %d; raise it", seeds, o.MaxSize)
	case o.MaxVolume != 0 && volume > o.MaxVolume:
		return option.Errorf[Options]("MaxVolume",
			"a cluster holds its seeds, whose volume is %g, but --max-volume is %g; raise it", volume, o.MaxVolume)
	}
	return errors.New("the seeds are the whole graph, which is not a cluster; leave some nodes out")
}
