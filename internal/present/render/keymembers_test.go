package render

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

func TestATerminalShowsKeyMembersBeforeLeaves(t *testing.T) {
	var edges strings.Builder
	for u := range 60 {
		fmt.Fprintf(&edges, "seed leaf%d\n", u)
	}
	edges.WriteString("seed core\ncore leaf58\ncore leaf59\n")
	g, _, err := graphio.Read(t.Context(), strings.NewReader(edges.String()), "star", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := &cluster.Result{Seeds: []graph.Node{0}, Score: someScore, Scores: make([]float64, g.NumNodes())}
	for u := range graph.Node(g.NumNodes()) {
		r.Members = append(r.Members, u)
	}
	r.Levels = []cluster.Level{{Members: r.Members, Score: r.Score}}
	for terminal, want := range map[bool]string{true: "  core, leaf58, leaf59", false: "  seed, leaf0, leaf1"} {
		var row, whole strings.Builder
		if err := NewPrinter(&row, Style{Format: Table, Terminal: terminal, Width: 120}).Batch(g).Write(cluster.Outcome{Result: r}); err != nil {
			t.Fatal(err)
		}
		if err := NewPrinter(&whole, Style{Format: Table, Terminal: terminal, Width: 120, Levels: true}).Cluster(g, r); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(row.String(), want) || !strings.Contains(whole.String(), want) || !strings.Contains(whole.String(), "62  core") {
			t.Errorf("want %q in\n%s\n%s", want, &row, &whole)
		}
	}
}
