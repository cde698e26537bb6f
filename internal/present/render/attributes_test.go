package render

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/store/csr"
)

func TestAttributesReadBackFromEveryFormat(t *testing.T) {
	g, _, err := graphio.Read(t.Context(), strings.NewReader("source,target\na,b\nb,c\nc,d\n"), "g.csv", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := map[string][]string{"Club": {"", "=1+1", ` a;"b"`}, `size, "x"`: {"", "", ""}}
	table := &graph.NodeTable{Nodes: []graph.Node{0, 1, 2}}
	for name, values := range want {
		table.Attributes = append(table.Attributes, graph.Attribute{Name: name, Values: values})
	}
	if g, err = g.WithNodeTable(table); err != nil {
		t.Fatal(err)
	}
	result := &cluster.Result{Seeds: []graph.Node{0}, Members: table.Nodes}
	result.Size = len(result.Members)
	if made, err := result.RecordWithAttributes(g, g.Attributes()...); err != nil || !reflect.DeepEqual(made.Attributes, want) {
		t.Errorf("the record has %q, %v", made.Attributes, err)
	}
	columns, err := csr.Of(g).Table.Choose(g.Attributes())
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []Format{JSON, JSONL, CSV, TSV} {
		var file bytes.Buffer
		p := NewPrinter(&file, Style{Format: format})
		p.ShowAttributes(columns)
		batch := p.Batch(g)
		if batch.Write(cluster.Outcome{Result: result}) != nil || batch.Close() != nil {
			t.Fatalf("cannot write %s", format)
		}
		var got map[string][]string
		for read, err := range graphio.ReadRecords(t.Context(), &file, "records", g, graphio.ListOptions{}) {
			if err != nil {
				t.Fatal(format, err)
			}
			got = read.Attributes
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave back %q", format, got)
		}
	}
}
