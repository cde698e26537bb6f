package graphio_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
)

func TestReadRecordsKeepsEnrichedSets(t *testing.T) {
	g, _, err := graphio.Read(t.Context(), strings.NewReader("a b\nb c\n"), "g.txt", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{
		"r.csv": "seeds,size,conductance,members,enriched_names,enriched_overlaps,enriched_sizes,enriched_p_values,enriched_q_values\n" +
			"a,2,1,a;b,x;y,2;1,2;1,0.25;0.5,0.5;0.5\n",
		"r.jsonl": `{"seeds":["a"],"size":2,"conductance":1,"members":["a","b"],"enriched":[` +
			`{"name":"x","overlap":2,"size":2,"p_value":0.25,"q_value":0.5},{"name":"y","overlap":1,"size":1,"p_value":0.5,"q_value":0.5}]}` + "\n",
	}
	want := []cluster.EnrichedSet{{Name: "x", Overlap: 2, Size: 2, PValue: 0.25, QValue: 0.5}, {Name: "y", Overlap: 1, Size: 1, PValue: 0.5, QValue: 0.5}}
	for name, text := range files {
		var got []cluster.EnrichedSet
		for r, err := range graphio.ReadRecords(t.Context(), strings.NewReader(text), name, g, graphio.ListOptions{}) {
			if err != nil {
				t.Fatal(err)
			}
			got = r.Enriched
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has %+v, want %+v", name, got, want)
		}
	}
}
