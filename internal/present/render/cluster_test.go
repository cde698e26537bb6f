package render

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/ppr"
)

// hundredMembers returns a star and a result that holds its first 100 nodes.
func hundredMembers(tb testing.TB) (*graph.Graph, *cluster.Result) {
	var edges strings.Builder
	result := &cluster.Result{Seeds: []graph.Node{0}, Score: someScore, Diffusion: ppr.Options{Method: ppr.EdgePush}}
	for u := range graph.Node(100) {
		fmt.Fprintf(&edges, "n0 n%d\n", u+1)
		result.Members, result.Scores = append(result.Members, u), append(result.Scores, 0.01)
	}
	g, _, err := graphio.Read(tb.Context(), strings.NewReader(edges.String()), "star", graphio.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return g, result
}

func TestOnlyATableOnATerminalIsCut(t *testing.T) {
	g, result := hundredMembers(t)
	for style, wantCut := range map[Style]bool{
		{Format: Table, Terminal: true}: true,
		{Format: Table}:                 false,
		{Format: CSV, Terminal: true}:   false,
	} {
		var out strings.Builder
		if err := NewPrinter(&out, style).Cluster(g, result); err != nil {
			t.Fatal(err)
		}
		whole, explained := strings.Contains(out.String(), "n99"), strings.Contains(out.String(), "70 more members")
		if whole == wantCut || explained != wantCut {
			t.Errorf("%+v wrote\n%s", style, &out)
		}
	}
}

func BenchmarkBatchRecord(b *testing.B) {
	g, result := hundredMembers(b)
	for _, format := range Formats() {
		b.Run(string(format), func(b *testing.B) {
			b.ReportAllocs()
			records := NewPrinter(io.Discard, Style{Format: format}).Batch(g)
			for b.Loop() {
				if err := records.Write(cluster.Outcome{Result: result}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
