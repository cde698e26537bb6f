package testgraph

import (
	"math"
	"math/rand/v2"
)

// Rand returns a generator that always gives the same numbers for one seed.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x5eedc07)) }

// Cliques returns a ring of count cliques of the given size, each tied to the next by one edge.
func Cliques(count, size int) Edges {
	var edges Edges
	for first := 0; first < count*size; first += size {
		for u := first; u < first+size; u++ {
			for v := first; v < u; v++ {
				edges = append(edges, Edge{v, u, 1})
			}
		}
	}
	for first := 0; first < count*size && count > 1; first += size {
		edges = append(edges, Edge{first + size - 1, (first + size) % (count * size), 1})
	}
	return edges
}

// Planted describes an unweighted graph with known communities.
type Planted struct {
	Nodes int
	// Community sizes are spread evenly on a log scale between these.
	MinSize, MaxSize int
	// Degree is the mean degree before repeated pairs are merged.
	Degree int
	// Mixing is the share of edges that may end anywhere, not just in the community where they start.
	Mixing float64
	// Skewed gives the degrees a heavy tail.
	Skewed bool
	Seed   uint64
}

// Generate returns the edges, in random order, and the communities.
func (p Planted) Generate() (Edges, [][]int) {
	rng := Rand(p.Seed)
	names := rng.Perm(p.Nodes)
	var communities [][]int
	for rest := names; len(rest) > 0; {
		size := int(float64(p.MinSize) * math.Pow(float64(p.MaxSize)/float64(p.MinSize), rng.Float64()))
		if len(rest)-size < p.MinSize {
			size = len(rest)
		}
		communities, rest = append(communities, rest[:size]), rest[size:]
	}
	// A node has a ticket for each edge that it starts, and edges end at a random ticket.
	var tickets []int
	bounds := []int{0}
	for _, members := range communities {
		for _, u := range members {
			count := float64(p.Degree) / 2
			if p.Skewed {
				count *= 0.4 * math.Pow(rng.Float64()+1e-5, -0.6)
			}
			for range max(1, int(count+rng.Float64())) {
				tickets = append(tickets, u)
			}
		}
		bounds = append(bounds, len(tickets))
	}
	edges := make(Edges, 0, len(tickets))
	for c := range communities {
		own := tickets[bounds[c]:bounds[c+1]]
		for _, u := range own {
			pool := own
			if rng.Float64() < p.Mixing {
				pool = tickets
			}
			edges = append(edges, Edge{u, pool[rng.IntN(len(pool))], 1})
		}
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return edges, communities
}

// Social returns an unweighted graph with hubs and communities, of about ten edges a node.
func Social(nodes int) Edges {
	edges, _ := Planted{Nodes: nodes, MinSize: 20, MaxSize: 1000, Degree: 20, Mixing: 0.3, Skewed: true, Seed: 1}.Generate()
	return edges
}

// Counts returns [Social] with heavy-tailed whole weights, as in a co-occurrence graph.
func Counts(nodes int) Edges {
	edges, rng := Social(nodes), Rand(2)
	for i := range edges {
		edges[i].Weight = math.Floor(1 / (rng.Float64() + 1e-4))
	}
	return edges
}

// Affinity returns the complete graph with Gaussian weights on points that lie in ten blobs round a circle.
func Affinity(nodes int) Edges {
	rng := Rand(3)
	points := make([]complex128, nodes)
	edges := make(Edges, 0, nodes*(nodes-1)/2)
	for u := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(u%10) / 10)
		points[u] = complex(7*cos+rng.NormFloat64(), 7*sin+rng.NormFloat64())
		for v, other := range points[:u] {
			d := points[u] - other
			edges = append(edges, Edge{v, u, math.Exp(-1.25 * (real(d)*real(d) + imag(d)*imag(d)))})
		}
	}
	return edges
}
