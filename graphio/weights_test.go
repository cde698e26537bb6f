package graphio_test

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

func readString(t *testing.T, text string, opts graphio.Options) (*graph.Graph, *graphio.Report) {
	t.Helper()
	g, report, err := graphio.Read(t.Context(), strings.NewReader(text), "g.txt", opts)
	if err != nil {
		t.Fatalf("%q with %+v: %v", text, opts, err)
	}
	return g, report
}

func TestWeightsAreMergedThenCutThenTransformed(t *testing.T) {
	const text = "a b 4\nb a 5\nb c 16\na c 9\nc d 1\n"
	for _, c := range []struct {
		text  string
		opts  graphio.Options
		edges int
		total float64
	}{
		{text, graphio.Options{MinWeight: 9}, 2, 25},
		{text, graphio.Options{MinWeight: 9, Merge: graph.MergeSum}, 3, 34},
		{text, graphio.Options{MinWeight: 9, WeightTransform: graphio.TransformSqrt}, 2, 7},
		{text, graphio.Options{MinWeight: 9, Unweighted: true}, 2, 2},
		{text, graphio.Options{MinWeight: 5, Motif: graph.Triangle}, 3, 3},
		{"a b\nb a\nb c\n", graphio.Options{MinWeight: 2, Merge: graph.MergeSum}, 1, 2},
		{"a b 1\nb c 1e-320\nc d 1\n", graphio.Options{}, 3, 2},
		{"a b 1\nb c 1e-400\nc d 1\n", graphio.Options{}, 2, 2},
		{"a b 1\nb c 1e-400\nc d 1\n", graphio.Options{Unweighted: true}, 3, 3},
		{"a b 1\nb c 1e-305\nc a 1e-305\n", graphio.Options{Motif: graph.Triangle}, 3, 3},
	} {
		if g, _ := readString(t, c.text, c.opts); g.NumEdges() != c.edges || g.Volume() != 2*c.total {
			t.Errorf("%q with %+v: got %s", c.text, c.opts, edges(g))
		}
	}
}

func TestLogTransformIsAccurate(t *testing.T) {
	for w := 1e-30; w < 1e300; w *= 1 + max(0.37, w/1e6) {
		g, _ := readString(t, fmt.Sprintf("a b %e\n", w), graphio.Options{WeightColumn: "3", WeightTransform: graphio.TransformLog})
		plain, _ := readString(t, fmt.Sprintf("a b %e\n", w), graphio.Options{WeightColumn: "3"})
		if got, want := g.Volume()/2, math.Log1p(plain.Volume()/2); math.Abs(got-want) > 1e-15*want {
			t.Errorf("ln(1 + %g) = %g, want %g", w, got, want)
		}
	}
}

func TestWeighingIsRefusedWithACause(t *testing.T) {
	for _, c := range []struct {
		text string
		opts graphio.Options
		says string
	}{
		{"a b 2\nb c 3\n", graphio.Options{MinWeight: 4}, "from 2 to 3"},
		{"a b\nb c\n", graphio.Options{MinWeight: 1}, "no weights"},
		{"a b\nb c\n", graphio.Options{WeightTransform: graphio.TransformLog}, "no weights"},
		{"a b 2\n", graphio.Options{MinWeight: math.NaN()}, "finite"},
		{"a b 2\n", graphio.Options{WeightTransform: "cube"}, "sqrt or log"},
		{"a b 2\n", graphio.Options{WeightTransform: graphio.TransformLog, Unweighted: true}, "do nothing"},
		{"a b 2\n", graphio.Options{WeightTransform: graphio.TransformLog, Motif: graph.Triangle}, "do nothing"},
		{"a b 2\nb c inf\n", graphio.Options{MinWeight: 1, Unweighted: true}, "only without it"},
		{"a b 2\nb c -1e-400\n", graphio.Options{}, "negative"},
		{"a b 1e-320\nb c 1e-400\n", graphio.Options{}, "too small"},
	} {
		_, _, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g.txt", c.opts)
		if err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%q with %+v: got %v, want %q", c.text, c.opts, err, c.says)
		}
		if strings.HasPrefix(c.says, "from") && !errors.Is(err, graph.ErrNoEdges) {
			t.Errorf("%v is not ErrNoEdges", err)
		}
	}
}

func TestEveryNodeThatKeepsAnEdgeCanBeASeed(t *testing.T) {
	for _, heavy := range []string{"1e-100", "1", "1e6", "1e100"} {
		for _, exponent := range []int{150, 200, 202, 294, 295, 296, 299, 300, 301, 302, 303, 305, 307, 310, 400} {
			text := fmt.Sprintf("a b %[1]s\nb c %[1]s\na c %[1]s\nc o 2e-%[2]d\np q 2e-%[2]d\n", heavy, exponent)
			g, report := readString(t, text, graphio.Options{})
			if noted := strings.Contains(strings.Join(report.Notes, ""), "too small"); noted != (g.NumEdges() < 5) {
				t.Errorf("%q: %d edges, notes %q", text, g.NumEdges(), report.Notes)
			}
			for u := range graph.Node(g.NumNodes()) {
				if _, err := cluster.Find(t.Context(), g, cluster.Options{}, g.Label(u)); err != nil && g.Degree(u) > 0 {
					t.Errorf("%q from %s: %v", text, g.Label(u), err)
				}
			}
		}
	}
}

func TestIndexAcceptsOnlyItsOwnWeighing(t *testing.T) {
	made := graphio.Options{MinWeight: 2, WeightTransform: graphio.TransformSqrt, Merge: graph.MergeSum}
	image, _, _ := indexOf(t, "a b 1\nb a 3\nb c 9\na c 4\nc d 1\n", made)
	_, report := readString(t, image, made)
	if want := (graphio.Edge{Source: "b", Target: "a", Weight: 3}); len(report.FirstEdges) != 5 || report.FirstEdges[1] != want || report.LightEdges != 1 {
		t.Errorf("got %+v", report)
	}
	for _, opts := range []graphio.Options{
		{MinWeight: 3}, {WeightTransform: graphio.TransformLog}, {Bipartite: true}, {Comments: "none"}, {Unweighted: true},
		{Motif: graph.Triangle, Merge: graph.MergeMax},
	} {
		_, _, err := graphio.Read(t.Context(), strings.NewReader(image), "g.scg", opts)
		if _, refused := errors.AsType[*graph.OptionError](err); !refused {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}

func TestIndexRecordsBipartiteAndComments(t *testing.T) {
	made := graphio.Options{Bipartite: true, Comments: "none"}
	image, _, _ := indexOf(t, "1 1\n1 2\n2 2\n", made)
	for _, opts := range []graphio.Options{{}, made} {
		if _, report := readString(t, image, opts); !report.Bipartite || report.Comments != "none" {
			t.Errorf("%+v: got %+v", opts, report)
		}
	}
}

func TestLabelsThatLookAlikeAreNoted(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	ids := "aQbZ AqBz\n"
	for range 50 {
		var id [6]byte
		_, _ = random.Read(id[:])
		ids += "aQbZ x" + base64.RawURLEncoding.EncodeToString(id[:]) + "\n"
	}
	for text, want := range map[string]string{
		"TP53,a\nTp53,a\n":               `"TP53" and "Tp53"`,
		"Émile,a\némile,a\n":             "only by case",
		"ada lee,b\nada\u00a0lee,b\n":    "no-break",
		"Ada,Bo\nBo,Cy\nCy,Ada\n1,Ada\n": "",
		ids:                              "",
	} {
		_, report := readString(t, text, graphio.Options{Header: "no"})
		at := slices.IndexFunc(report.Notes, func(note string) bool { return strings.Contains(note, "differ only") })
		if (at >= 0) != (want != "") || at >= 0 && !strings.Contains(report.Notes[at], want) {
			t.Errorf("%.40q: got %q, want %q", text, report.Notes, want)
		}
	}
}

func TestSavetxtIdsAndIntegersFindEachOther(t *testing.T) {
	const three, twelve = "3.000000000000000000e+00", "1.200000000000000000e+01"
	g, _ := readString(t, three+" 12\n12 7\n7 7.000000000000000000e+00\n9.007199254740992000e+15 7\n", graphio.Options{})
	for typed, want := range map[string]string{
		"3": three, twelve: "12", "7": "7", "03": "", "3.0": "", "3.500000000000000000e+00": "", "9007199254740993": "",
	} {
		u, found := g.Lookup(typed)
		if found != (want != "") || found && g.Label(u) != want {
			t.Errorf("%s: got node %d, %v; want %q", typed, u, found, want)
		}
	}
}

func TestWeighingAppliesToEveryKindOfReader(t *testing.T) {
	v := npyVector
	opts := graphio.Options{MinWeight: 2, WeightTransform: graphio.TransformSqrt}
	for name, data := range map[string]string{
		"mtx":   "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 9\n2 3 1\n",
		"pajek": "*Vertices 3\n*Edges\n1 2 9\n2 3 1\n",
		"dot":   "graph { 1 -- 2 [weight=9]; 2 -- 3 [weight=1] }",
		"jsonl": `{"source":1,"target":2,"weight":9}` + "\n" + `{"source":2,"target":3,"weight":1}`,
		"npy":   npyFile("<f8", "3, 3", []float64{0, 9, 0, 9, 0, 0.5, 0, 0.5, 0}),
		"npz":   npzFile("coo", v(3, 3), v(0, 1), v(1, 2), v(9, 1)),
	} {
		g, report := readString(t, data, opts)
		if g.NumNodes() != 3 || g.NumEdges() != 1 || g.Degree(0) != 3 || report.LightEdges != 1 {
			t.Errorf("%s: got %s", name, edges(g))
		}
	}
}
