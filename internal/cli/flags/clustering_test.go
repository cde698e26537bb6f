package flags

import (
	"flag"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

func TestGroupsWorkInAStandardFlagSet(t *testing.T) {
	var (
		reading    graphio.Options
		clustering param.Clustering
	)
	set := flag.NewFlagSet("", flag.ContinueOnError)
	for _, f := range Of(param.Reading(&reading), &clustering) {
		if err := f.Apply(set); err != nil {
			t.Fatal(err)
		}
	}
	err := set.Parse([]string{
		"--merge=sum", "--skip-bad-weights", "--alpha=0.1", "--rmax=1e-5", "--method=LocalPush",
		"--sweep=full", "--min-size=2", "--max-size=010", "--max-volume=50",
	})
	if err != nil {
		t.Fatal(err)
	}
	want := cluster.Options{
		Diffusion: ppr.Options{Method: ppr.LocalPush, Alpha: 0.1, RMax: 1e-5},
		Sweep:     sweep.Options{Full: true, MinSize: 2, MaxSize: 10, MaxVolume: 50},
	}
	if got, err := clustering.Options(); err != nil || got != want {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
	if got := reading; got.Merge != graph.MergeSum || !got.SkipBadWeights || got.Unweighted {
		t.Errorf("got %+v", got)
	}
}
