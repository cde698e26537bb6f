package render

import (
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/sweep"
)

func TestCurveStopsBeforeTheWholeGraph(t *testing.T) {
	g, _ := hundredMembers(t)
	r := &cluster.Result{Curve: []float64{1, 0.5, 0.8, 0.7, 9, 20}}
	for _, share := range []float64{0.1, 0.3, 0.6, 0.8, 0.95, 0.99} {
		r.Profile = append(r.Profile, cluster.Prefix{Score: sweep.Score{Volume: share * g.Volume()}})
	}
	for size, want := range map[int]int{2: 4, 4: 5} { // The point after the cluster always stays.
		r.Size = size
		if got := ProfileFigure("", g, r).Panels[0].Series[0].Points; len(got) != want {
			t.Errorf("for a cluster of %d, the curve is %v, want %d points", size, got, want)
		}
	}
}
