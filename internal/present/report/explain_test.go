package report

import (
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/sweep"
)

func TestEndingSaysWhyALowerPointWasPassedOver(t *testing.T) {
	r := &cluster.Result{Score: sweep.Score{Size: 2, Conductance: 0.4}}
	r.Profile = []cluster.Prefix{{Score: sweep.Score{Size: 1, Conductance: 0.1}}, {Score: r.Score}}
	wantText(t, ending(cluster.Options{}, r), "other, separate pieces")
	wantText(t, ending(cluster.Options{Sweep: sweep.Options{MinSize: 2}}, r), "meets any limits")
	r.Profile[0].Conductance = 1
	wantText(t, ending(cluster.Options{}, r), "ends at the lowest point.")
}

func TestEndingClaimsOnlyWhatTheCurveShows(t *testing.T) {
	r := &cluster.Result{Score: sweep.Score{Size: 2, Cut: 1}, CutRule: cluster.CutNatural, Curve: []float64{1, 0.5, 0.4, 0.3}}
	wantText(t, ending(cluster.Options{}, r), "has no dip")
	r.Curve[2] = 0.9
	wantText(t, ending(cluster.Options{}, r), "first pronounced dip", "Lower points")
	r.Curve[3] = 0.9
	if text := ending(cluster.Options{}, r); strings.Contains(text, "Lower points") {
		t.Errorf("no point is lower, but the text is %q", text)
	}
	r.Notes = []cluster.Note{{Kind: cluster.NoteUnclear}}
	wantText(t, ending(cluster.Options{}, r), "faint")
}
