package cluster_test

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/sweep"
)

// markedQuery takes each list as words.
func markedQuery(seeds, keep, reject string) cluster.Query {
	return cluster.Query{Seeds: strings.Fields(seeds), Keep: strings.Fields(keep), Reject: strings.Fields(reject)}
}

func tryQuery(t *testing.T, g *graph.Graph, o cluster.Options, q cluster.Query) (*cluster.Result, error) {
	t.Helper()
	finder, err := cluster.NewFinder(g, o)
	must(t, err)
	return finder.Find(t.Context(), q)
}

func answerQuery(t *testing.T, g *graph.Graph, o cluster.Options, q cluster.Query) *cluster.Result {
	t.Helper()
	r, err := tryQuery(t, g, o, q)
	must(t, err)
	return r
}

func TestBadMarksAreRefused(t *testing.T) {
	g := load(t, "karate.txt")
	plain := markedQuery("1", "2 3", "34")
	for want, c := range map[string]struct {
		cluster.Query
		cluster.Options
	}{
		`"2" is both kept and rejected`:        {Query: markedQuery("1", "2", "3 2")},
		`the seed "1" is rejected`:             {Query: markedQuery("1", "", "1")},
		`a kept node is unknown`:               {Query: markedQuery("1", "x", "")},
		`2 rejected nodes are not in the`:      {Query: markedQuery("1", "", "x y x")},
		"are 3 members, but --max-size is 2":   {plain, cluster.Options{Sweep: sweep.Options{MaxSize: 2}}},
		"volume is 35, but --max-volume is 20": {plain, cluster.Options{Sweep: sweep.Options{MaxVolume: 20}}},
		"rejections leave at most 31":          {markedQuery("1", "", "5 6 7"), cluster.Options{Sweep: sweep.Options{MinSize: 32}}},
		"--cut min is another rule":            {plain, cluster.Options{Cut: cluster.CutMin}},
		"--sweep full never stops":             {plain, cluster.Options{Sweep: sweep.Options{Full: true}}},
		"in place of --size":                   {plain, cluster.Options{Size: 5}},
		"in place of --level":                  {plain, cluster.Options{Level: 1}},
		"--levels does not go":                 {plain, cluster.Options{Levels: true}},
		"--refine does not go":                 {plain, cluster.Options{Refine: cluster.RefineMQI}},
		"not of this graph":                    {Query: cluster.Query{Seeds: plain.Seeds, Rejections: new(cluster.Rejections)}},
	} {
		if _, err := tryQuery(t, g, c.Options, c.Query); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnknownMarksAreListedWhenSkipped(t *testing.T) {
	g := load(t, "karate.txt")
	q := markedQuery("1", "y 9", "x 12 y")
	_, err := tryQuery(t, g, cluster.Options{}, q)
	if _, ok := errors.AsType[*graph.UnknownNodeError](err); !ok {
		t.Errorf("got %v, want an unknown node", err)
	}
	q.Seeds, q.SkipUnknown = []string{"1", "x"}, true
	got := answerQuery(t, g, cluster.Options{}, q).Record(g)
	if lists := [][]string{got.Skipped, got.Kept, got.Rejected}; !reflect.DeepEqual(lists, [][]string{{"x", "y"}, {"9"}, {"12"}}) {
		t.Errorf("skipped, kept and rejected are %v", lists)
	}
}

func TestMarksHaveNoOrderAndLeaveNoTrace(t *testing.T) {
	g := load(t, "karate.txt")
	finder, err := cluster.NewFinder(g, cluster.Options{})
	must(t, err)
	var results []*cluster.Result
	for _, q := range []cluster.Query{markedQuery("1", "9 31", "5 12"), markedQuery("1", "31 9 31", "12 5"), markedQuery("1", "", "")} {
		r, err := finder.Find(t.Context(), q)
		must(t, err)
		results = append(results, r)
	}
	if !reflect.DeepEqual(results[0], results[1]) || results[0].CutRule != cluster.CutNatural {
		t.Errorf("the same marks give %+v and %+v", results[0], results[1])
	}
	if want := find(t, g, cluster.Options{}, "1"); !reflect.DeepEqual(results[2], want) {
		t.Errorf("after marks, a plain query gives %+v, want %+v", results[2], want)
	}
}

func TestMarksTakeBareIDsAsSeedsDo(t *testing.T) {
	g := testgraph.Cliques(6, 6).BuildTyped(t, "a", "b")
	q := markedQuery("a:0", "3 b:3", "1")
	q.SkipUnknown = true
	if _, err := tryQuery(t, g, cluster.Options{}, q); err == nil || !strings.Contains(err.Error(), "ambiguous") {
		t.Errorf("an id of two types gives %v", err)
	}
	got := answerQuery(t, g, cluster.Options{Type: "a"}, q).Record(g)
	if !slices.Contains(got.Members, "a:3") || !slices.Contains(got.Via, "b:3") || slices.Contains(got.Members, "a:1") {
		t.Errorf("members are %v, via %v", got.Members, got.Via)
	}
}

func TestAKeptNodeInAnotherComponentStaysWithOneNote(t *testing.T) {
	g := append(testgraph.Cliques(6, 6), testgraph.Edge{U: 36, V: 37, Weight: 1}).Build(t)
	r := answerQuery(t, g, cluster.Options{}, markedQuery("0", "36", ""))
	if kinds := noteKinds(r); !slices.Contains(r.Record(g).Members, "36") || !slices.Equal(kinds, []cluster.NoteKind{cluster.NoteKeptApart}) {
		t.Errorf("members are %v, with the notes %v", r.Members, r.Notes)
	}
}

func TestABatchListsOnlyTheRejectionsNearEachQuery(t *testing.T) {
	g := testgraph.Cliques(2000, 6).Build(t)
	cleared := []string{"2", "nobody"}
	for u := 6000; u < 9000; u++ {
		cleared = append(cleared, strconv.Itoa(u))
	}
	opts := cluster.Options{Significance: true}
	shared, err := cluster.NewRejections(g, opts, cleared, true)
	must(t, err)
	queries := func(yield func(cluster.Query, error) bool) {
		for _, seed := range []string{"1", "2", "3001"} {
			if !yield(cluster.Query{Seeds: []string{seed}, Rejections: shared}, nil) {
				return
			}
		}
	}
	var got []cluster.Record
	for outcome, err := range cluster.Batch(t.Context(), g, queries, opts, 2) {
		must(t, err)
		got = append(got, outcome.Record(g))
	}
	if near := got[0]; !slices.Equal(near.Rejected, []string{"2"}) || slices.Contains(near.Members, "2") || !math.IsNaN(near.PValue) {
		t.Errorf("beside a rejected node: %+v", near)
	}
	if !strings.Contains(got[1].Error, "is rejected") || !slices.Equal(shared.Skipped(), []string{"nobody"}) {
		t.Errorf("a rejected seed gives %+v, and %v were skipped", got[1], shared.Skipped())
	}
	opts.Cut = cluster.CutNatural
	want := find(t, g, opts, "3001").Record(g)
	want.Kept, want.Rejected = []string{}, []string{}
	if !reflect.DeepEqual(got[2], want) {
		t.Errorf("far from all rejections: %+v, want %+v", got[2], want)
	}
}

func TestOnlyMarksForfeitThePValue(t *testing.T) {
	g := load(t, "karate.txt")
	null, err := cluster.NewNull(g, cluster.Options{})
	must(t, err)
	marked := answerQuery(t, g, cluster.Options{}, markedQuery("1", "9", ""))
	must(t, null.Attach(t.Context(), marked))
	if s := marked.Significance; !math.IsNaN(s.PValue) || !strings.Contains(s.Untested, "marks") {
		t.Errorf("a marked cluster has %+v", s)
	}
	asked := answerQuery(t, g, cluster.Options{Significance: true}, cluster.Query{Seeds: []string{"6"}, Ask: true})
	want := find(t, g, cluster.Options{Significance: true, Cut: cluster.CutNatural}, "6")
	if !reflect.DeepEqual(asked.Significance, want.Significance) || !slices.Equal(asked.Members, want.Members) {
		t.Errorf("asking gives %v and %+v, want %v and %+v", asked.Members, asked.Significance, want.Members, want.Significance)
	}
}

func TestExplanationsShowMarksAndRankTheRest(t *testing.T) {
	g := load(t, "karate.txt")
	r := answerQuery(t, g, cluster.Options{Profile: true}, markedQuery("1", "31", "12"))
	explainer := cluster.NewExplainer(g, r)
	marks := map[string]cluster.Mark{"31": cluster.Kept, "12": cluster.Rejected}
	for u := range graph.Node(g.NumNodes()) {
		x, err := explainer.Explain(t.Context(), u)
		must(t, err)
		rankedInside := x.Rank > 0 && x.Rank <= r.Size
		if x.Mark != marks[g.Label(u)] || x.Member != rankedInside || x.Mark == cluster.Rejected && x.Rank != 0 {
			t.Errorf("%s is explained as %+v", g.Label(u), x)
		}
		if x.Rank > 0 && r.Profile[x.Rank-1].Node != u {
			t.Errorf("%s has rank %d, where the profile has another node", g.Label(u), x.Rank)
		}
	}
}

func TestMarksAndQuestionsComeBackFromRecords(t *testing.T) {
	g := testgraph.Edges{{U: 0, V: 1, Weight: 1}, {U: 2, V: 3, Weight: 1}}.Build(t)
	q := markedQuery("0", "1", "")
	q.Ask = true
	want := answerQuery(t, g, cluster.Options{}, q).Record(g)
	text, err := json.Marshal(want)
	must(t, err)
	if !strings.HasSuffix(string(text), `"kept":["1"],"rejected":[],"ask":null}`) {
		t.Errorf("the record is %s", text)
	}
	read := func(text string) (records []cluster.Record) {
		for record, err := range graphio.ReadRecords(t.Context(), strings.NewReader(text), "out", g, graphio.ListOptions{}) {
			must(t, err)
			records = append(records, record)
		}
		return records
	}
	if got := read(string(text)); !reflect.DeepEqual(got, []cluster.Record{want}) {
		t.Errorf("read %+v, want %+v", got, want)
	}
	rows := read("seeds,size,conductance,members,kept,rejected,ask\n0,2,0,0;1,1,,\n0,1,1,0,,2;3,1\n")
	if *rows[0].Ask != "" || *rows[1].Ask != "1" || rows[0].Rejected == nil || len(rows[1].Rejected) != 2 {
		t.Errorf("read %+v", rows)
	}
}
