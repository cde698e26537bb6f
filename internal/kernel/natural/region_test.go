package natural

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func firstNodes(count int) (nodes []uint32) {
	for u := range uint32(count) {
		nodes = append(nodes, u)
	}
	return nodes
}

// rankInStages ranks a region of the first nodes of g, from node 0, at each of the sizes in turn.
func rankInStages(t *testing.T, g *csr.Graph, alpha float64, sizes ...int) (r *Region, p *Profile) {
	t.Helper()
	r = NewRegion(g)
	err := r.Start(t.Context(), []uint32{0}, []float64{1})
	for _, size := range sizes {
		if err = cmp.Or(err, r.Add(t.Context(), firstNodes(size))); err == nil {
			p, err = r.Rank(t.Context(), alpha, g.Volume)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return r, p
}

// newWeights returns the new weight of each arc of u, by its head.
func newWeights(t *testing.T, g *csr.Graph, u uint32) map[uint32]float64 {
	t.Helper()
	similarities, err := csr.NewSimilarityReader(g).Of(u)
	if err != nil {
		t.Fatal(err)
	}
	weights := map[uint32]float64{}
	for k, v := range g.Neighbors(u) {
		weights[v] = g.Weight(g.Rows[u].First+uint64(k)) * math.Pow(float64(similarities[k]), 2)
	}
	return weights
}

func TestAGrownRegionHasTheScoresAndCutsOfTheDefinition(t *testing.T) {
	const alpha, size = 0.02, 200
	g := csr.Of(testgraph.Counts(300).Build(t))
	r, p := rankInStages(t, g, alpha, 20, 80, size)
	var rows []map[uint32]float64
	for u := range uint32(size) {
		rows = append(rows, newWeights(t, g, u))
	}
	want := make([]float64, g.NumNodes())
	for range 500 {
		for u, row := range rows {
			sum, degree := 0.0, 0.0
			for v, weight := range row {
				sum, degree = sum+weight*want[v], degree+weight
			}
			want[u] = (1 - alpha) * sum / degree
			want[0] = 1
		}
	}
	meanError := 0.0
	for u, c := range r.walk.cells {
		if got := c.value() / r.walk.cells[0].value(); got != want[u] {
			meanError += math.Abs(got-want[u]) / max(got, want[u]) / size
		}
	}
	if !(meanError < settled) {
		t.Errorf("the scores are off by a mean share of %g", meanError)
	}
	inside := p.Nodes[:size/2]
	var cut, volume float64
	for _, u := range inside {
		for v, weight := range rows[u] {
			volume += weight
			if !slices.Contains(inside, v) {
				cut += weight
			}
		}
	}
	at := p.prefixes[len(inside)-1]
	if want := math.Sqrt(cut / volume / (1 - at.volume/g.Volume)); !testgraph.Near(at.rootPhi, want) {
		t.Errorf("got √φ = %g, want %g", at.rootPhi, want)
	}
}

// The scores fall by dozens of powers of ten along the way.
func TestAPathRanksInItsOrder(t *testing.T) {
	var path testgraph.Edges
	for u := range 1000 {
		path = append(path, testgraph.Edge{U: u, V: u + 1, Weight: 1})
	}
	for _, alpha := range []float64{0.05, 0.01, 1e-6} {
		if _, p := rankInStages(t, csr.Of(path.Build(t)), alpha, 100, 400); !slices.IsSorted(p.Nodes[:200]) {
			t.Errorf("α = %g: %v", alpha, p.Nodes)
		}
	}
}

func TestNearestEndsWithTheNodeThatPassesTheVolume(t *testing.T) {
	g := csr.Of(testgraph.Counts(1000).Build(t))
	nodes, rng := firstNodes(g.NumNodes()), testgraph.Rand(1)
	scores := make([]float64, len(nodes))
	for u, rank := range rng.Perm(len(nodes)) {
		scores[u] = math.Pow(0.97, float64(rank)) * g.Rows[u].Degree
	}
	ranking := slices.SortedFunc(slices.Values(nodes), func(u, v uint32) int {
		return cmp.Compare(scores[v]/g.Rows[v].Degree, scores[u]/g.Rows[u].Degree)
	})
	r, volume := NewRegion(g), 0.0
	for i, u := range ranking {
		volume += g.Rows[u].Degree
		if got := r.Nearest(nodes, scores, volume-g.Rows[u].Degree/2); !slices.Equal(got, ranking[:i+1]) {
			t.Fatalf("got %v, want %v", got, ranking[:i+1])
		}
	}
}

func TestTheRestOfARegionIsItsComponent(t *testing.T) {
	g := csr.Of(append(testgraph.Cliques(6, 5), testgraph.Edge{U: 30, V: 31, Weight: 1}).Build(t))
	r, _ := rankInStages(t, g, Alpha, 3)
	if err := r.AddRest(t.Context()); err != nil {
		t.Fatal(err)
	}
	if r.Size() != 30 || r.Arcs() != len(g.Heads)-2 || 2*len(r.links.heads) != r.Arcs() {
		t.Errorf("got %d nodes, %d arcs and %d links", r.Size(), r.Arcs(), len(r.links.heads))
	}
}
