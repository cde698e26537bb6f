package shuffle_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/kernel/shuffle"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

const points = 600

func looksSpatial(t *testing.T, nodes int, joined func(u, v int) bool) bool {
	t.Helper()
	var b graph.Builder
	for u := range nodes {
		for v := range u {
			if !joined(u, v) {
				continue
			}
			if err := b.AddEdge(strconv.Itoa(u), strconv.Itoa(v), 1); err != nil {
				t.Fatal(err)
			}
		}
	}
	g, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return shuffle.LooksSpatial(csr.Of(g))
}

// distances returns the squared distances between uniform points, and each point's in order.
func distances(dimensions int, random *rand.Rand) (between, sorted [points][]float64) {
	coordinates := make([]float64, points*dimensions)
	for i := range coordinates {
		coordinates[i] = random.Float64()
	}
	for u := range points {
		between[u] = make([]float64, points)
		for v := range points {
			for i := range dimensions {
				step := coordinates[u*dimensions+i] - coordinates[v*dimensions+i]
				between[u][v] += step * step
			}
		}
		sorted[u] = slices.SortedFunc(slices.Values(between[u]), cmp.Compare)
	}
	return between, sorted
}

func TestGraphsOfRandomPointsLookSpatial(t *testing.T) {
	for _, dimensions := range []int{2, 3, 5, 10, 20} {
		between, sorted := distances(dimensions, testgraph.Rand(1))
		for _, k := range []int{5, 10, 25} {
			radius := 0.0
			for u := range points {
				radius += sorted[u][k] / points
			}
			for name, joined := range map[string]func(u, v int) bool{
				"union":  func(u, v int) bool { return between[u][v] <= max(sorted[u][k], sorted[v][k]) },
				"mutual": func(u, v int) bool { return between[u][v] <= min(sorted[u][k], sorted[v][k]) },
				"radius": func(u, v int) bool { return between[u][v] <= radius },
			} {
				// In many dimensions, a radius leaves the degrees far apart.
				if (name != "radius" || dimensions <= 10) && !looksSpatial(t, points, joined) {
					t.Errorf("missed %s, k = %d, in %d dimensions", name, k, dimensions)
				}
			}
		}
	}
}

func TestLatticesLookSpatial(t *testing.T) {
	for _, c := range []struct{ side, dimensions, reach int }{{20, 2, 1}, {20, 2, 2}, {8, 3, 1}, {4, 4, 1}, {200, 1, 9}} {
		if !looksSpatial(t, int(math.Pow(float64(c.side), float64(c.dimensions))), func(u, v int) bool {
			square := 0
			for ; u+v > 0; u, v = u/c.side, v/c.side {
				square += (u%c.side - v%c.side) * (u%c.side - v%c.side)
			}
			return square <= c.reach
		}) {
			t.Errorf("missed %+v", c)
		}
	}
}

func TestGroupsAndNoiseDoNotLookSpatial(t *testing.T) {
	random := testgraph.Rand(1)
	for _, size := range []int{6, 10, 20, 50, 100} {
		for _, inside := range []float64{0, 0.1, 0.3, 0.5, 0.7, 0.9, 1} {
			for _, outside := range []float64{0.3, 1, 4} {
				t.Run(fmt.Sprint(size, inside, outside), func(t *testing.T) {
					if looksSpatial(t, points, func(u, v int) bool {
						return u/size == v/size && random.Float64() < inside || random.Float64() < outside/points
					}) {
						t.Error("planted groups look spatial")
					}
				})
			}
		}
	}
	for size := 3; size <= 20; size++ {
		if shuffle.LooksSpatial(csr.Of(testgraph.Cliques(30, size).Build(t))) {
			t.Errorf("a ring of cliques of %d looks spatial", size)
		}
	}
}
