// Package natural finds the boundaries that a person would draw round a seed. Within a region of the graph it weighs
// each edge by the neighbours that its ends share, diffuses over those weights, and looks for valleys in the
// conductance of the ranking that are deep for their size. docs/maintainers/internals.md gives the five steps and
// their reasons: [Region.Add] is step 2, [Region.Rank] step 3 and [Profile.Valleys] step 4. Package cluster runs them
// in turn. [Region.Revise] moves the boundary to suit the marks of a user.
package natural

import (
	"context"
	"math"
	"slices"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/hw"
)

// Region is a growing set of nodes with reweighted edges. It is not safe for concurrent use.
type Region struct {
	g            *csr.Graph
	similarities *csr.SimilarityReader
	// place[u] is the index of u in members, if u is inside.
	inside  bitset
	place   []uint32
	members []member
	links   links
	// arcs counts those that leave the members.
	arcs  int
	walk  walk
	order []uint32
	// fixed is how much of order later rankings keep.
	fixed   int
	seeds   int
	profile Profile

	// The rest is scratch memory.
	sorter         sorter
	nearest, ranks []uint32
	degrees        []float64
	joins          []join
	reviser        reviser
}

type member struct {
	node uint32
	// volume is the degree on the graph as given.
	volume float64
	// arcs is how many equal arcs would vary as much as the member's do.
	arcs float64
}

// join sums the links from a member to those that rank before it.
type join struct {
	weight float64
	count  int
}

// NewRegion returns an empty region of g.
func NewRegion(g *csr.Graph) *Region {
	return &Region{
		g:            g,
		similarities: csr.NewSimilarityReader(g),
		inside:       make(bitset, g.NumNodes()/64+1),
		place:        make([]uint32, g.NumNodes()),
	}
}

// Start empties the region and puts in the distinct seeds, each with its share of the mass.
func (r *Region) Start(ctx context.Context, seeds []uint32, shares []float64) error {
	for _, m := range r.members {
		r.inside[m.node/64] = 0
	}
	r.members, r.order = r.members[:0], r.order[:0]
	r.links = links{r.links.heads[:0], r.links.weights[:0], append(r.links.bounds[:0], 0)}
	r.walk.cells = r.walk.cells[:0]
	r.arcs, r.fixed = 0, 0
	r.seeds = len(seeds)
	if err := r.Add(ctx, seeds); err != nil {
		return err
	}
	r.walk.setSources(shares)
	return nil
}

// Add takes in those of the nodes that are new. The diffusion is fastest if they come nearest first.
func (r *Region) Add(ctx context.Context, nodes []uint32) error {
	for i, u := range nodes {
		hw.PrefetchAhead(r.g.Rows, nodes, i)
		hw.PrefetchAhead(r.place, nodes, i)
		if r.inside.bit(u) != 0 {
			continue
		}
		if len(r.members)%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if i+lookAhead < len(nodes) {
			r.prefetch(nodes[i+lookAhead])
		}
		similarities, err := r.similarities.Of(u)
		if err != nil {
			return err
		}
		degree, arcs := r.link(u, similarities)
		r.arcs += len(similarities)
		r.inside[u/64] |= 1 << (u % 64)
		r.place[u] = uint32(len(r.members))
		r.order = append(r.order, r.place[u])
		r.members = append(r.members, member{node: u, volume: r.g.Rows[u].Degree, arcs: arcs})
		r.walk.cells = append(r.walk.cells, cell{degree: degree})
	}
	return nil
}

// AddRest takes in what is left of the seeds' components, breadth first.
func (r *Region) AddRest(ctx context.Context) error {
	for i := 0; i < len(r.members); i++ { //nolint:intrange // The members grow meanwhile.
		if err := r.Add(ctx, r.g.Neighbors(r.members[i].node)); err != nil {
			return err
		}
	}
	return nil
}

// resize keeps the contents, and leaves any beyond them as they happen to be.
func resize[T any](s []T, length int) []T {
	return slices.Grow(s, max(length-len(s), 0))[:length]
}

// Size returns the number of nodes in the region.
func (r *Region) Size() int { return len(r.members) }

// Select returns the nodes that pass a test, in the order in which they were added.
func (r *Region) Select(passes func(u uint32) bool) (nodes []uint32) {
	for _, m := range r.members {
		if passes(m.node) {
			nodes = append(nodes, m.node)
		}
	}
	return nodes
}

// Arcs returns the number of arcs that leave its nodes.
func (r *Region) Arcs() int { return r.arcs }

// Keep makes the first nodes of the last ranking the first of every later one.
func (r *Region) Keep(size int) { r.fixed = min(size, len(r.order)) }

// Rank diffuses within the region and measures the prefixes of the ranking, as parts of a graph of the given volume.
// The profile lasts until the next call.
func (r *Region) Rank(ctx context.Context, alpha, graphVolume float64) (*Profile, error) {
	if err := r.walk.solve(ctx, &r.links, alpha); err != nil {
		return nil, err
	}
	free := r.order[max(r.fixed, r.seeds):]
	words := resize(r.sorter.words, len(free))
	for k, i := range free {
		words[k] = wordOf(r.walk.cells[i].value(), i)
	}
	for k, word := range r.sorter.sort(words) {
		free[k] = uint32(word)
	}
	r.sumJoins()
	r.measure(graphVolume)
	return &r.profile, nil
}

// sumJoins credits each link to the rank of its later end.
func (r *Region) sumJoins() {
	ranks, joins := resize(r.ranks, len(r.order)), resize(r.joins, len(r.order))
	clear(joins)
	for rank, i := range r.order {
		ranks[i] = uint32(rank)
	}
	for i, rank := range ranks {
		heads, weights := r.links.of(i)
		for k, j := range heads {
			later := &joins[max(rank, ranks[j])]
			later.weight += weights[k]
			later.count++
		}
	}
	r.ranks, r.joins = ranks, joins
}

func (r *Region) measure(graphVolume float64) {
	p := &r.profile
	p.Nodes, p.prefixes = p.Nodes[:0], p.prefixes[:0]
	var at prefix
	cut := 0.0
	for rank, i := range r.order {
		m, degree, joined := &r.members[i], r.walk.cells[i].degree, r.joins[rank]
		cut += degree - joined.weight - joined.weight
		at.inner += joined.count
		at.arcs += m.arcs
		at.reweighted += degree
		at.volume += m.volume
		rest := 1 - at.volume/graphVolume
		if rest < leastRest {
			break
		}
		at.rootPhi = math.Sqrt(max(cut, 0) / at.reweighted / rest)
		p.Nodes = append(p.Nodes, m.node)
		p.prefixes = append(p.prefixes, at)
	}
	p.graphVolume = graphVolume
}

// EndAtHub adds to the whole ranking a hub that is too large for the region, so that a valley before it has a far side.
// The hub's arcs stay unread: its prefix gets the least cut that the degrees allow, on the graph as given.
func (r *Region) EndAtHub(hub uint32) {
	p := &r.profile
	at, degree := p.prefixes[len(p.prefixes)-1], r.g.Rows[hub].Degree
	cut := degree - at.volume
	at.volume += degree
	at.rootPhi = math.Sqrt(cut / at.volume)
	p.Nodes = append(p.Nodes, hub)
	p.prefixes = append(p.prefixes, at)
}
