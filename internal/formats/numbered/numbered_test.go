package numbered_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

const banner = "%%MatrixMarket matrix "

// A sample is read as the graph that want spells (see spell), with a note that holds note, or refused with the words of fault.
type sample struct {
	name, text        string
	options           graphio.Options
	want, note, fault string
}

var unweighted = graphio.Options{Unweighted: true}

var marketSamples = []sample{
	{name: "pattern", text: banner + "coordinate pattern symmetric\n% c\n\n4 4 2\n2 1\n3 2\n", want: "1 2 3 4: 1-2=1 2-3=1"},
	{name: "general", text: banner + "coordinate real general\n2 2 2\n1 2 .5\n2 1 1.5D+01\n", want: "1 2: 1-2=15"},
	{name: "sloppy", text: "%MatrixMarket matrix coordinate pattern symmetric \n2 2 1\n2 1 7\n", want: "1 2: 1-2=7", note: "says pattern"},
	{name: "title", text: "My graph\n" + banner + "coordinate pattern general\n2 2 1\n2 1\n", want: "1 2: 1-2=1", note: "title"},
	{name: "bare", text: "3 3 1\n2 1\n", want: "1 2 3: 1-2=1", note: "no Matrix Market banner"},
	{name: "edges.mtx", text: "1 2 5\n2 3 1\n", want: "1 2 3: 1-2=5 2-3=1"},
	{name: "array", text: banner + "array integer general\n2 2\n0\n3\n0\n0\n", want: "1 2: 1-2=3"},
	{name: "triangle", text: banner + "array real symmetric\n3 3\n0\n1\n2\n0\n3\n0\n", want: "1 2 3: 1-2=1 1-3=2 2-3=3"},
	{name: "skew array", text: banner + "array real skew-symmetric\n3 3\n1\n0\n-3\n", options: unweighted, want: "1 2 3: 1-2=1 2-3=1"},
	{name: "oblong", text: banner + "array real general\n1 2\n4\n5\n", want: "r1 c1 c2: r1-c1=4 r1-c2=5", note: "bipartite"},
	{name: "imaginary", text: banner + "coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 1 0 0\n", options: unweighted, want: "1 2 3: 1-2=1"},
	{name: "extra", text: banner + "coordinate pattern general\n3 3 1\n2 1\n3 1\n", want: "1 2 3: 1-2=1 1-3=1", note: "holds 2"},
	{name: "complex", text: banner + "coordinate complex general\n2 2 1\n2 1 1 1\n", fault: "--unweighted"},
	{name: "skew", text: banner + "coordinate real skew-symmetric\n2 2 1\n2 1 1\n", fault: "negative"},
	{name: "short", text: banner + "coordinate pattern general\n3 3 2\n2 1\n", fault: ":2: the header promises 2 entries"},
	{name: "short.mtx", text: "3 3 2\n2 1\n", fault: "promises 2 entries"},
	{name: "cut", text: banner + "coordinate real general\n3 3 2\n2 1 4\n3 1", fault: ":4: an entry needs 3"},
	{name: "zero", text: banner + "coordinate pattern general\n3 3 1\n0 1\n", fault: "out of range"},
}

var smatSamples = []sample{
	{name: "proved", text: "4 4 4\n0 1 2\n1 0 2\n1 2 3\n2 1 3\n", want: "0 1 2 3: 0-1=2 1-2=3"},
	{name: "named.smat", text: "3 3 1\n1 2 2\n", want: "0 1 2: 1-2=2"},
	{name: "titled.smat", text: "My graph\n3 3 1\n1 2 2\n", want: "0 1 2: 1-2=2", note: "title"},
	{name: "headless.smat", text: "1 2 1\n2 0 4\n", want: "1 2 0: 1-2=1 2-0=4", note: "read as an edge"},
	{name: "short.smat", text: "3 3 2\n0 1 1\n", fault: "promises 2 entries"},
	{name: "range.smat", text: "3 3 1\n0 3 1\n", fault: "out of range"},
}

var metisSamples = []sample{
	{name: "empty row", text: "% c\n4 2\n2\n1 4\n\n2\n\n", want: "1 2 3 4: 1-2=1 2-4=1"},
	{name: "once", text: "2 1 001\n2 5\n1 5\n", options: graphio.Options{Merge: graph.MergeSum}, want: "1 2: 1-2=5"},
	{name: "all weights", text: "2 1 111 2\n9 8 7 2 5\n9 8 7 1 5\n", want: "1 2: 1-2=5"},
	{name: "titled", text: "My graph\n2 1\n2\n1\n", want: "1 2: 1-2=1", note: "title"},
	{name: "words.graph", text: "a b\nb c\n", want: "a b c: a-b=1 b-c=1"},
	{name: "sizes", text: "2 1 100\n9 2\n9 1\n", want: "1 2: 1-2=1"},
	{name: "cycle", text: "3 3\n2 3\n1 3\n1 2\n", want: "1 2 3: 1-2=1 1-3=1 2-3=1"},
	{name: "trimmed", text: "3 1\n2\n1\n", want: "1 2 3: 1-2=1", note: "1 row short"},
	{name: "edges.graph", text: "3 1\n1 4\n", want: "3 1 4: 3-1=1 1-4=1"},
	{name: "ambiguous.graph", text: "3 1\n1 2\n", fault: "--input-format edgelist"},
	{name: "weighted edges.graph", text: "1 2 1\n2 3 4\n", want: "1 2 3: 1-2=1 2-3=4"},
	{name: "short.graph", text: "3 2\n2\n1 3\n", fault: "promises 3 nodes"},
	{name: "short cycle.graph", text: "3 3\n2 3\n1 3\n", fault: "promises 3 nodes"},
	{name: "few.graph", text: "2 5\n2\n1\n", fault: "promises 5 edges"},
	{name: "one way.graph", text: "3 2\n2\n1 3\n1\n", fault: ":2: the row of node 1 disagrees"},
	{name: "two weights.graph", text: "2 1 1\n2 5\n1 6\n", fault: "disagrees"},
	{name: "long.graph", text: "2 1\n2\n1\n1\n", fault: "more rows"},
}

var pajekSamples = []sample{
	{name: "labels", text: "*Vertices 3\n2 b\n1 \"a \"x\"y\" 0.1 0.2\n3 \"&#268;\"\n*Arcs\n1 2 2 c Red\n*Edges\n2 3 c Blue\n", want: `a "x"y b Č: a "x"y-b=2 b-Č=1`},
	{name: "by id", text: "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", options: graphio.Options{NodeKey: "id"}, want: "1 2: 1-2=1"},
	{name: "lists", text: "*vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n2 3\n", want: "1 2 3 4: 1-2=1 1-3=1 2-3=1"},
	{name: "matrix", text: "*Vertices 2\n*Matrix\n0 3\n0\n0\n", want: "1 2: 1-2=3"},
	{name: "two-mode", text: "*Vertices 3 1\n*Matrix\n4 5\n", want: "1 2 3: 1-2=4 1-3=5"},
	{name: "relations", text: "*Vertices 3\n*Arcs :1 \"x\"\n1 2\n*Arcs :2 \"y\"\n2: 2 3 4 [1-5]\n", want: "1 2 3: 1-2=1 2-3=4", note: "2 relation"},
	{name: "twins", text: "*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", want: "1 2: 1-2=1", note: "share the label"},
	{name: "unnamed", text: "*Vertices 2\n1 a\n*Edges\n1 2\n", options: graphio.Options{NodeKey: "label"}, want: "a 2: a-2=1"},
	{
		name: "project", want: "1 2: 1-2=1", note: "1 later network",
		text: "*Partition p\n*Vertices 2\n1\n1\n*Network a\n*Vertices 2\n*Edges\n1 2\n*Vector v\n*Vertices 2\n.5\n.5\n*Network b\n*Vertices 3\n*Edges\n1 3\n",
	},
	{name: "forced twins", text: "*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", options: graphio.Options{NodeKey: "label"}, fault: "--node-key id"},
	{name: "short matrix", text: "*Vertices 2\n*Matrix\n0 3\n", fault: "should hold 4 values"},
	{name: "short edges", text: "*Vertices 2\n*Edges 2\n1 2\n", fault: "should hold 2 edges"},
	{name: "range", text: "*Vertices 2\n*Edges\n1 3\n", fault: ":3: node \"3\" is out of range"},
	{name: "bad weight", text: "*Vertices 2\n*Edges\n1 2 NaN\n", fault: "not a number"},
}

// spell lists the labels in order, then the edges.
func spell(g *graph.Graph) string {
	var labels, edges []string
	for u := range graph.Node(g.NumNodes()) {
		labels = append(labels, g.Label(u))
		first := len(edges)
		for v, w := range g.Arcs(u) {
			if u < v {
				edges = append(edges, fmt.Sprintf("%s-%s=%g", g.Label(u), g.Label(v), w))
			}
		}
		slices.Sort(edges[first:])
	}
	return strings.Join(labels, " ") + ": " + strings.Join(edges, " ")
}

func TestSamples(t *testing.T) {
	for _, s := range slices.Concat(marketSamples, smatSamples, metisSamples, pajekSamples) {
		for _, end := range []string{"\n", "\r\n", "\r", " \t\n"} {
			g, report, err := graphio.Read(t.Context(), strings.NewReader(strings.ReplaceAll(s.text, "\n", end)), s.name, s.options)
			switch {
			case s.fault != "":
				if err == nil || !strings.Contains(err.Error(), s.fault) {
					t.Errorf("%s, %q: got error %v, want %q", s.name, end, err, s.fault)
				}
			case err != nil:
				t.Errorf("%q: %v", end, err)
			case spell(g) != s.want || !strings.Contains(strings.Join(report.Notes, " "), s.note):
				t.Errorf("%s, %q: got %s with notes %q, want %s with %q", s.name, end, spell(g), report.Notes, s.want, s.note)
			}
		}
	}
}

func TestHugeHeadersAllocateNothing(t *testing.T) {
	for name, text := range map[string]string{
		"g.mtx": banner + "coordinate pattern general\nN N 1\nN 1\n", "array.mtx": banner + "array real general\nN N\n1\n",
		"g.smat": "N N 1\n0 1 1\n", "g.graph": "N 1\n2\n1\n", "g.net": "*Vertices N\n*Edges\n1 N\n",
	} {
		for _, n := range []string{"1000000000", "1000000000000", strings.Repeat("9", 30)} {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, _, err := graphio.Read(t.Context(), strings.NewReader(strings.ReplaceAll(text, "N", n)), name, graphio.Options{})
			runtime.ReadMemStats(&after)
			if used := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "header") || used > 16<<20 {
				t.Errorf("%s with %s nodes: error %v after allocating %d bytes", name, n, err, used)
			}
		}
	}
}

func TestLongFilesAreKnownByContent(t *testing.T) {
	const n = 20000
	var ring, entries, edges strings.Builder
	for u := range n {
		fmt.Fprintln(&ring, (u+n-1)%n+1, (u+1)%n+1)
		fmt.Fprintln(&entries, u, (u+1)%n, 2)
		fmt.Fprintln(&edges, (u+n-1)%n+1, u+1)
	}
	for format, text := range map[string]string{
		"METIS": fmt.Sprintln(n, n) + ring.String(), "SMAT": fmt.Sprintln(n, n, n) + entries.String(), "edge list": edges.String(),
	} {
		g, report, err := graphio.Read(t.Context(), strings.NewReader(text), "ring", graphio.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if report.Format != format || g.NumNodes() != n || g.NumEdges() != n {
			t.Errorf("%s: read as %s with %d nodes and %d edges", format, report.Format, g.NumNodes(), g.NumEdges())
		}
	}
}

// fuzz checks that whatever is accepted, with the format named or detected, has a findable label for each node.
func fuzz(f *testing.F, format string, seeds []sample) {
	for _, s := range seeds {
		f.Add(s.text, true, s.options.Unweighted)
	}
	f.Fuzz(func(t *testing.T, text string, named, unweighted bool) {
		options := graphio.Options{Unweighted: unweighted}
		if named {
			options.Format = format
		}
		g, _, err := graphio.Read(t.Context(), strings.NewReader(text), "g."+format, options)
		if err != nil {
			return
		}
		for u := range graph.Node(min(g.NumNodes(), 1000)) {
			if found, ok := g.Lookup(g.Label(u)); !ok || found != u {
				t.Fatalf("the label %q of node %d leads to node %d", g.Label(u), u, found)
			}
		}
	})
}

func FuzzMatrixMarket(f *testing.F) { fuzz(f, "mtx", marketSamples) }
func FuzzSMAT(f *testing.F)         { fuzz(f, "smat", smatSamples) }
func FuzzMETIS(f *testing.F)        { fuzz(f, "metis", metisSamples) }
func FuzzPajek(f *testing.F)        { fuzz(f, "pajek", pajekSamples) }
