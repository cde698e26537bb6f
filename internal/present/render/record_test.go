package render

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/ppr"
)

func TestRecordsComeBackFromEveryFormat(t *testing.T) {
	const edges = "a,b\nb,\"x;y\"\n\"x;y\",a\na,=c\n=c,\"d,e\"\n\"d,e\",f\nf,=c\nf,g\ng,\"d,e\"\n"
	g, _, err := graphio.Read(t.Context(), strings.NewReader(edges), "g.csv", graphio.Options{Header: "no"})
	if err != nil {
		t.Fatal(err)
	}
	queries := []cluster.Query{{Seeds: []string{"x;y"}}, {Seeds: []string{"=c", "d,e"}, Weights: []float64{1, 3}}, {Seeds: []string{"nobody"}}}
	for name, options := range map[string]cluster.Options{
		"default": {},
		"natural": {Cut: cluster.CutNatural, Levels: true, Refine: cluster.RefineMQI},
		"heat":    {Diffusion: ppr.Options{Method: ppr.Heat}},
		"walks":   {Diffusion: ppr.Options{Method: ppr.FORA}},
	} {
		finder, err := cluster.NewFinder(g, options)
		if err != nil {
			t.Fatal(err)
		}
		for _, format := range []Format{JSON, JSONL, CSV, TSV} {
			t.Run(name+"/"+string(format), func(t *testing.T) {
				style := Style{
					Format: format, Method: options.Diffusion.Method,
					Levels: options.Levels, Natural: options.Cut == cluster.CutNatural, Refined: options.Refine != "",
				}
				out, want := writeRecords(t, g, finder, style, queries)
				if format == JSON {
					sameJSON(t, out.Bytes(), want)
				}
				if got := readRecords(t, g, out); !reflect.DeepEqual(got, want) {
					t.Errorf("got %+v\nwant %+v", got, want)
				}
			})
		}
	}
}

// writeRecords returns the output for the queries, and the records that it should hold.
func writeRecords(t *testing.T, g *graph.Graph, finder *cluster.Finder, style Style, queries []cluster.Query) (*bytes.Buffer, []cluster.Record) {
	t.Helper()
	var out bytes.Buffer
	records := NewPrinter(&out, style).Batch(g)
	var want []cluster.Record
	for _, q := range queries {
		outcome := cluster.Outcome{Query: q}
		outcome.Result, outcome.Err = finder.Find(t.Context(), q)
		if err := records.Write(outcome); err != nil {
			t.Fatal(err)
		}
		want = append(want, asHeldBy(style.Format, outcome.Record(g)))
	}
	if err := records.Close(); err != nil {
		t.Fatal(err)
	}
	return &out, want
}

func readRecords(t *testing.T, g *graph.Graph, written *bytes.Buffer) []cluster.Record {
	t.Helper()
	var records []cluster.Record
	for r, err := range graphio.ReadRecords(t.Context(), written, "out", g, graphio.ListOptions{}) {
		if err != nil {
			t.Fatal(err)
		}
		records = append(records, r)
	}
	return records
}

func asHeldBy(format Format, r cluster.Record) cluster.Record {
	if format.isDelimited() {
		r.RankingAlpha = 0
		for i := range r.Levels {
			r.Levels[i].Volume, r.Levels[i].Cut = 0, 0
		}
	}
	return r
}

func sameJSON(t *testing.T, written []byte, records []cluster.Record) {
	t.Helper()
	marshalled, err := json.Marshal(records)
	if err != nil {
		t.Fatal(err)
	}
	var got, want any
	if json.Unmarshal(marshalled, &got) != nil || json.Unmarshal(written, &want) != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("json.Marshal gives %s\nthe command writes %s", marshalled, written)
	}
}

func TestAMergedRecordWithoutMembersComesBack(t *testing.T) {
	g, _, err := graphio.Read(t.Context(), strings.NewReader("a,\"b,c\"\n\"b,c\",d\n"), "g.csv", graphio.Options{Header: "no"})
	if err != nil {
		t.Fatal(err)
	}
	result, err := cluster.Find(t.Context(), g, cluster.Options{}, "a")
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []Format{JSONL, CSV} {
		var out bytes.Buffer
		if err := NewPrinter(&out, Style{Format: format, NoMembers: true}).Numbered(g, true).WriteNumbered(7, result, [][]uint32{{0}, {1, 2}}); err != nil {
			t.Fatal(err)
		}
		want := result.Record(g)
		want.Members, want.Cluster, want.Queries, want.QuerySeeds = nil, 7, 2, [][]string{{"a"}, {"b,c", "d"}}
		var got cluster.Record
		for got, err = range graphio.ReadRecords(t.Context(), &out, "out", g, graphio.ListOptions{}) {
			if err != nil {
				t.Fatal(err)
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v\nwant %+v", format, got, want)
		}
	}
}
