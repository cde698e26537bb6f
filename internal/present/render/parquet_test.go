package render

import (
	"io"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/testgraph"
	"github.com/seedcut/seedcut/sweep"
)

func TestLevelsOfAProfileAreIntegersInParquet(t *testing.T) {
	g := testgraph.Cliques(2, 4).Build(t)
	r := &cluster.Result{Members: []graph.Node{0, 1}, Score: sweep.Score{Size: 2}}
	r.Levels = []cluster.Level{{Members: r.Members, Score: r.Score}}
	for u := range graph.Node(3) { // Only the second row has a level.
		r.Profile = append(r.Profile, cluster.Prefix{Node: u, Score: sweep.Score{Size: int(u) + 1}})
	}
	p := NewPrinter(io.Discard, Style{Format: Parquet, Levels: true})
	if err := p.Profile(g, r, 0); err != nil {
		t.Fatal(err)
	}
	if got := p.typed.columns[len(p.typed.columns)-1]; got.Name != "level" || got.Type != integerType {
		t.Errorf("the last column is %+v, want level, of integers", got)
	}
}
