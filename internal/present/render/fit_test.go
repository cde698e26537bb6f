package render

import (
	"errors"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/experiment"
	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/sweep"
)

func TestTablesFitTheTerminal(t *testing.T) {
	g, r := hundredMembers(t)
	r.Volume, r.Cut, r.Conductance = 123456789012, 1.2345e-7, 0.00012345
	r.Levels = []cluster.Level{{Members: r.Members, Score: r.Score}}
	long, small := strings.Repeat("東京 ", 30), 1.2345e-7
	accuracy := &cluster.Accuracy{ClusterSize: 123.45, Precision: 0.012345, Recall: 0.012345, F1: 0.012345, Jaccard: 0.012345}
	for name, write := range map[string]func(*Printer) error{
		"cluster": func(p *Printer) error { return p.Cluster(g, r) },
		"batch":   func(p *Printer) error { return p.Batch(g).Write(cluster.Outcome{Result: r}) },
		"merged":  func(p *Printer) error { return p.Numbered(g, true).WriteNumbered(1, r, [][]graph.Node{r.Members}) },
		"sets": func(p *Printer) error {
			sets := p.Sets(setlist.Choice{Sort: setlist.Name}, false)
			row := setlist.Row{Name: long, Description: sweep.Description{Score: r.Score}}
			return errors.Join(sets.Write(row, nil, nil), sets.Write(row, nil, nil), sets.Close(nil, nil))
		},
		"compare": func(p *Printer) error {
			figures := experiment.Figures{small, 1e11, small, 0.98, 0.012345, small, small, 0.98}
			return p.Comparison(g, &experiment.Result{Rows: []experiment.Row{{Figures: figures}, {CutOff: true}}})
		},
		"eval": func(p *Printer) error {
			grades := []cluster.Grade{{Name: long, Mean: accuracy, BestLevel: accuracy}, {Name: "b", Skipped: cluster.SkipNoSeed}}
			return p.Evaluation(Evaluation{Evaluation: &cluster.Evaluation{Grades: grades, Mean: accuracy, BestLevel: accuracy}})
		},
	} {
		for _, width := range []int{80, 100, 130} {
			var out strings.Builder
			if err := write(NewPrinter(&out, Style{Format: Table, Terminal: true, Width: width, Levels: true})); err != nil {
				t.Fatal(err)
			}
			for line := range strings.SplitSeq(out.String(), "\n") {
				if displayWidth(line) > width {
					t.Errorf("%s overflows %d columns:\n%s", name, width, line)
				}
			}
		}
	}
}

func TestMembersFillTheLine(t *testing.T) {
	g, r := hundredMembers(t)
	var out strings.Builder
	if err := NewPrinter(&out, Style{Format: Table, Terminal: true}).Batch(g).Write(cluster.Outcome{Result: r}); err != nil {
		t.Fatal(err)
	}
	if want := "0.1429  n1, n2, n3, n4, n5, n6, ...\n"; !strings.HasSuffix(out.String(), want) {
		t.Errorf("got\n%swant the end %q", &out, want)
	}
}

func TestLevelRowsMarkTheCluster(t *testing.T) {
	g, r := hundredMembers(t)
	nodes := r.Members
	r.Score = sweep.Score{Size: 2, Volume: 4, Cut: 2, Conductance: 0.5}
	r.Levels = []cluster.Level{{Members: nodes[:2], Score: r.Score}}
	for want, members := range map[string][]graph.Node{
		"1,2,4,2,0.5,true,n0;n1\n":                         {1, 0},
		"1,2,4,2,0.5,false,n0;n1\n,2,4,2,0.5,true,n0;n2\n": {0, 2},
	} {
		var out strings.Builder
		r.Members = members
		if err := NewPrinter(&out, Style{Format: CSV, Levels: true}).Cluster(g, r); err != nil {
			t.Fatal(err)
		}
		if want = "level,size,volume,cut,conductance,chosen,members\n" + want; out.String() != want {
			t.Errorf("got\n%swant\n%s", &out, want)
		}
	}
}
