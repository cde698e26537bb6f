package cluster_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

func TestAnyClusterInPiecesOrOverHalfTheVolumeIsNoted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Draw(t, 80).Build(t)
		o := cluster.Options{
			Cut:       rapid.SampledFrom([]cluster.Cut{cluster.CutMin, cluster.CutNatural}).Draw(t, "cut"),
			Refine:    rapid.SampledFrom([]cluster.Refinement{"", "", cluster.RefineFlow}).Draw(t, "refine"),
			Sweep:     rapid.SampledFrom([]sweep.Options{{}, {MinSize: 30}, {MaxSize: 5}}).Draw(t, "limits"),
			Diffusion: rapid.SampledFrom([]ppr.Options{{}, {Method: ppr.MonteCarlo, Delta: 0.1}}).Draw(t, "diffusion"),
		}
		seeds := []string{"0", g.Label(uint32(g.NumNodes() - 1))}
		r := find(t, g, o, seeds[:rapid.IntRange(1, 2).Draw(t, "seeds")]...)
		inPieces := !slices.ContainsFunc(r.Seeds, func(seed uint32) bool {
			return 10*len(reachedWithin(g, r.Members, []uint32{seed})) >= 9*r.Size
		})
		if slices.Contains(noteKinds(r), cluster.NoteDisconnected) != inPieces {
			t.Fatalf("%v has notes %v", r.Members, r.Notes)
		}
		if r.Volume > 0.500001*g.Volume() && !slices.Contains(noteKinds(r), cluster.NoteLarge) {
			t.Fatalf("volume %g of %g has notes %v", r.Volume, g.Volume(), r.Notes)
		}
	})
}

func TestAMissedMinSizeNamesWhatHeldTheDiffusionBack(t *testing.T) {
	path := make(testgraph.Edges, 3000)
	for u := range path {
		path[u] = testgraph.Edge{U: u, V: u + 1, Weight: 1}
	}
	g := path.Build(t)
	for advice, diffusion := range map[string]ppr.Options{
		"try --alpha 1e-03": {RMax: 1e-30},
		"try --rmax":        {RMax: 0.01, Alpha: 0.001},
		"try --time 100":    {RMax: 1e-12, Method: ppr.Heat},
	} {
		r := find(t, g, cluster.Options{Diffusion: diffusion, Sweep: sweep.Options{MinSize: 1000}}, "1500")
		if len(r.Notes) != 1 || !strings.Contains(r.Notes[0].Text, advice) {
			t.Errorf("got %v, want %q", r.Notes, advice)
		}
	}
}
