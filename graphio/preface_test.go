package graphio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graphio"
)

func TestWhatStandsAboveATableIsNoEdge(t *testing.T) {
	const path = "1~2 2~3"
	for _, c := range []struct {
		name, file, text, edges, said string
		opts                          graphio.Options
	}{
		{name: "skipped", text: "7 8\n\n1 2\n2 3\n", opts: options{SkipRows: 1}, edges: path},
		{name: "skipped before detection", text: "graph {\n1 2\n2 3\n", opts: options{SkipRows: 1}, edges: path},
		{name: "skipped in SIF", file: ".sif", text: "x y\n1 pp 2\n2 pp 3\n", opts: options{SkipRows: 1}, edges: path},
		{name: "skipped in a matrix", text: "x y\n,1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", opts: options{SkipRows: 1, Format: "matrix"}, edges: "1~2 2~1 2~3 3~2"},
		{name: "skipped in an adjacency list", text: "3 2\n2 1 3\n", opts: options{SkipRows: 1, Format: "adjlist"}, edges: "2~1 2~3"},
		{name: "lines keep their numbers", text: "x\ny\n1 2 1\n2 3 -1\n", opts: options{SkipRows: 2}, said: "g:4:"},
		{name: "all skipped", text: "1 2\n2 3", opts: options{SkipRows: 2}, said: "leaves nothing, as the table has 2 lines"},
		{name: "counts", text: "3\n2\n1 2\n2 3\n", edges: path, said: "as counts"},
		{name: "counts from a spreadsheet", text: "3,\n2,\n1,2\n2,3\n", edges: path, said: "as counts"},
		{name: "count of nodes", text: "# x\n3\n1 2\n2 3\n", said: "--skip-rows 2"},
		{name: "metadata", text: "<NODES> 3\n1 2\n2 3\n", edges: path, said: "metadata"},
		{name: "a label in brackets", text: "<UNK> a\na b\n", edges: "<UNK>~a a~b"},
		{name: "TNTP with spaces", text: "<END OF METADATA>\n~ by hand\n~ from to ;\n1 2;\n2 3;\n", edges: path},
		{name: "TNTP with tabs", text: "~ \tInit node \tTerm node \t;\n\t1\t2\t;\n\t2\t3\t;\n", edges: path},
		{name: "keyword", text: "# Columns: time,src,dst\n7,1,2\n8,2,3\n", edges: path},
		{name: "keyword and spaces", text: "# Format: time src dst\n7 1 2\n8 2 3\n", edges: path},
		{name: "log", text: "#separator \\x09\n#fields\tn\tp\tq\n#types\tcount\tport\tport\n7\t1\t2\n8\t2\t3\n#close\t2020\n",
			opts: options{SourceColumn: "p", TargetColumn: "q", Unweighted: true}, edges: path},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, report, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g"+c.file, c.opts)
			var edges []string
			said := fmt.Sprint(err)
			if err == nil {
				said = strings.Join(report.Notes, " ")
				for _, e := range report.FirstEdges {
					edges = append(edges, e.Source+"~"+e.Target)
				}
				defer g.Close()
			}
			if got := strings.Join(edges, " "); got != c.edges || !strings.Contains(said, c.said) {
				t.Errorf("got %q and %q, want %q and %q", got, said, c.edges, c.said)
			}
		})
	}
}

func TestIDsAndWeightsOfListsAsOtherProgramsSpellThem(t *testing.T) {
	g, _, err := graphio.Read(t.Context(), strings.NewReader("1 100000\n2 2.0\n"), "g", options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ text, weights, want, said string }{
		{text: "1.0\n1e+05\n2.0\n1.000\n", want: "[1 100000 2.0 1.000] []"},
		{text: "node,weight\n1.0,9\n2,1\n", want: "[1 2] []", said: "--seed-weight-column weight"},
		{text: "gene,weight\n2,9\n1,7\n", want: "[2 1] []", said: "--seed-weight-column weight"},
		{text: "node,weight\n", weights: "weight", want: "[] []", said: "has no rows"},
		{text: "node;weight\n1.0;1.234,5\n2;0,5\n", weights: "weight", want: "[1 2] [1234.5 0.5]"},
		{text: "node\tweight\n1\t1,234\n2\t0,5\n", weights: "weight", want: "[1 2] [1.234 0.5]"},
		{text: "node\tweight\n1\t1,234\n2\t7\n", weights: "weight", want: "[] []", said: "s:2: the weight's comma"},
		{text: "node\tweight\n1\t1.5\n2\t2,5\n", weights: "weight", want: "[] []", said: "s:3: the weight's comma"},
	} {
		var said string
		opts := graphio.ListOptions{SeedWeightColumn: c.weights, Note: func(text string) { said += text }}
		set, err := graphio.ReadSeeds(t.Context(), strings.NewReader(c.text), "s", g, opts)
		said += fmt.Sprint(err)
		if got := fmt.Sprint(set.Labels, set.Weights); got != c.want || !strings.Contains(said, c.said) {
			t.Errorf("%q gave %s and %q, want %s and %q", c.text, got, said, c.want, c.said)
		}
	}
	table, err := graphio.ReadNodeTable(t.Context(), strings.NewReader("name,id\nA,1.0\nB,1e+05\nC,2.0\n"), "n", g, graphio.ListOptions{})
	if err != nil || len(table.Nodes) != 3 {
		t.Fatal(table, err)
	}
	for i, want := range []string{"1", "100000", "2.0"} {
		if got := g.Label(table.Nodes[i]); got != want {
			t.Errorf("row %d is about %s, want %s", i+1, got, want)
		}
	}
	groups, err := graphio.ReadPartition(t.Context(), strings.NewReader("1.0,a\n1e+05,a\n"), "p", g, graphio.ListOptions{})
	if err != nil || len(groups) != 1 || fmt.Sprint(groups[0].Labels) != "[1 100000]" {
		t.Error(groups, err)
	}
}
