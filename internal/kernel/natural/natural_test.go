package natural

import (
	"slices"
	"testing"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

func TestAValleyRisesByItsLowerSideAndIsLessClearIfItLeaks(t *testing.T) {
	p := Profile{graphVolume: 1000}
	for i, depth := range []float64{1, 0.5, 0.75, 0.625, 1, 0.25} {
		p.prefixes = append(p.prefixes, prefix{arcs: 4, volume: float64(i + 1), reweighted: float64(i + 1), rootPhi: depth})
	}
	want := []Valley{
		{Size: 2, Volume: 2, Rise: 2, Clarity: 2 * 0.75 * 0.75},
		{Size: 4, Volume: 4, Rise: 0.5, Clarity: 0.5 * 0.609375 * 0.609375},
	}
	if got := p.Valleys(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFaintEdgesAreNoEvidence(t *testing.T) {
	star := testgraph.Edges{{U: 0, V: 1, Weight: 5}, {U: 0, V: 2, Weight: 5}}
	for leaf := 3; leaf < 100; leaf++ {
		star = append(star, testgraph.Edge{U: 0, V: leaf, Weight: 1e-12})
	}
	r, _ := rankInStages(t, csr.Of(star.Build(t)), Alpha, 1)
	if got := r.members[0].arcs; !testgraph.Near(got, 2) {
		t.Errorf("got %g arcs, want 2", got)
	}
}
