package cluster_test

import (
	"context"
	"errors"
	"reflect"
	"testing"
	"testing/synctest"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

func findNCP(t *testing.T, g *graph.Graph, o cluster.NCPOptions) *cluster.NCP {
	t.Helper()
	profile, err := cluster.FindNCP(t.Context(), g, o)
	if err != nil {
		t.Fatal(err)
	}
	return profile
}

// In a ring, k neighbouring cliques of 6 have a cut of 2 and a volume of 32k. Islands must change nothing there.
func TestTheNCPOfARingOfCliques(t *testing.T) {
	ring := testgraph.Cliques(12, 6)
	for u := 100; u < 117; u++ {
		ring = append(ring, testgraph.Edge{U: u, V: 100 + (u-99)%17, Weight: 1})
	}
	for _, unit := range []float64{1, 1e-200, 1e200} {
		profile := findNCP(t, ring.Scaled(unit).Build(t), cluster.NCPOptions{Queries: 600})
		if len(profile.Points) != 36 || !profile.Complete {
			t.Fatalf("unit %g: %d sizes (complete: %t), want those up to half the ring", unit, len(profile.Points), profile.Complete)
		}
		for i, point := range profile.Points {
			if point.Size != i+1 || point.Conductance == 0 {
				t.Errorf("unit %g: point %d is %+v", unit, i, point)
			}
			if want := 2 / float64(32*point.Size/6); point.Size%6 == 0 && !testgraph.Near(point.Conductance, want) {
				t.Errorf("unit %g: size %d has conductance %g, want %g", unit, point.Size, point.Conductance, want)
			}
		}
	}
}

func TestEveryNCPPointCanBeFoundAgain(t *testing.T) {
	for _, edges := range []testgraph.Edges{testgraph.Social(6000), testgraph.Counts(300), {{U: 0, V: 1, Weight: 1}}} {
		g := edges.Build(t)
		points := findNCP(t, g, cluster.NCPOptions{Queries: 250}).Points
		for i := 0; i < len(points); i += 1 + i/4 {
			p := points[i]
			r := find(t, g, cluster.Options{
				Diffusion: ppr.Options{Alpha: p.Alpha, RMax: p.RMax}, Sweep: sweep.Options{MinSize: p.Size, MaxSize: p.Size},
			}, g.Label(p.Seed))
			volume, _, conductance := testgraph.Conductance(g, r.Members)
			if r.Size != p.Size || !testgraph.Near(volume, p.Volume) || !testgraph.Near(conductance, p.Conductance) || volume > g.Volume()/2 {
				t.Errorf("%+v is found again as %+v", p, r.Score)
			}
		}
	}
}

func TestABudgetGivesTheNCPOfItsQueriesOnAnyWorkers(t *testing.T) {
	g := testgraph.Social(1000).Build(t)
	synctest.Test(t, func(t *testing.T) {
		// The bubble's clock moves only in these sleeps.
		budgeted := findNCP(t, g, cluster.NCPOptions{
			Budget: time.Second, Workers: 1, Progress: func(_, _ int64) { time.Sleep(7 * time.Millisecond) },
		})
		if budgeted.Queries != 143 {
			t.Errorf("%d queries fit, want 143", budgeted.Queries)
		}
		for _, workers := range []int{1, 5} {
			if again := findNCP(t, g, cluster.NCPOptions{Queries: budgeted.Queries, Workers: workers}); !reflect.DeepEqual(again, budgeted) {
				t.Errorf("%d workers give another profile", workers)
			}
		}
	})
}

func TestNCPStopsAndRefuses(t *testing.T) {
	g := testgraph.Cliques(4, 4).Build(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := cluster.FindNCP(ctx, g, cluster.NCPOptions{Budget: time.Hour, Progress: func(_, _ int64) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gives %v", err)
	}
	for _, o := range []cluster.NCPOptions{{Queries: -1}, {Budget: -1}, {Queries: 1, Budget: 1}} {
		if _, err := cluster.FindNCP(t.Context(), g, o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
}
