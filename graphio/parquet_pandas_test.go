package graphio_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graphio"
)

func checkParquet(t *testing.T, cases []fileCase) {
	t.Helper()
	for i := range cases {
		cases[i].data = parquetFile(t, cases[i].name)
	}
	checkFiles(t, cases)
}

func TestParquetIndexInEdges(t *testing.T) {
	const plain, columns = "a~b=1|b~c=1", `Columns "x" and "y"`
	checkParquet(t, []fileCase{
		{name: "range-edges", want: "6~2=1|9~1=1"},
		{name: "range-counter", want: plain, remark: columns},
		{name: "index-unsigned", want: plain, remark: columns},
		{name: "index-float", want: plain, remark: columns},
		{name: "index-unsigned", want: "a~b=7|b~c=3", remark: columns, opts: graphio.Options{WeightColumn: "__index_level_0__"}},
		{name: "index-text", remark: "only if you say so"},
		{name: "index-text", want: plain, opts: graphio.Options{SourceColumn: "1", TargetColumn: "2"}},
		{name: "stacked", want: "a~b=2|b~c=3", remark: "__index_level_1__"},
	})
}

func TestParquetMatrix(t *testing.T) {
	checkParquet(t, []fileCase{
		{name: "matrix", want: "a~b=1|a~c=2"},
		{name: "matrix", want: "a~b=1|a~c=2", opts: graphio.Options{Format: "matrix"}},
		{name: "matrix-boolean", want: "a~b=1|a~c=1"},
		{name: "matrix-numbered", want: "5~7=2|5~9=1", remark: "adjacency matrix"},
		{name: "matrix-range", want: "0~1=1|0~2=2", remark: "adjacency matrix"},
		{name: "matrix-oblong", remark: "--bipartite"},
		{name: "matrix-oblong", want: "Ra~Lv=1|Rb~Lu=1|Rc~Lu=2", remark: "read as a matrix", opts: graphio.Options{Bipartite: true}},
	})
}

func TestParquetRows(t *testing.T) {
	checkParquet(t, []fileCase{
		{name: "boolean", want: "a~b=1|c", remark: "weight zero"},
		{name: "missing-ends", remark: "--skip-missing-ends"},
		{name: "missing-ends", want: "a~1=1|b~4=1", remark: "Skipped 3 rows", opts: graphio.Options{SkipMissingEnds: true}},
		{name: "negative", want: "a~b=2|é", remark: "negative weight", opts: graphio.Options{MinWeight: 1}},
		{name: "snappy", remark: "Parquet has none", opts: graphio.Options{SkipRows: 1}},
	})
}

func TestParquetRangeIndexNamesNodes(t *testing.T) {
	g, _, err := graphio.Read(t.Context(), strings.NewReader("1 2\n2 3\n3 10\n10 20\n20 30\n"), "g", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string, opts graphio.ListOptions) (graphio.Set, error) {
		return graphio.ReadSeeds(t.Context(), strings.NewReader(parquetFile(t, name)), name, g, opts)
	}
	index := []string{"1", "2", "3"}
	if set, err := read("range-seeds", graphio.ListOptions{}); err != nil || !slices.Equal(set.Labels, index) {
		t.Errorf("got %v, %v", set, err)
	}
	set, err := read("range-seeds", graphio.ListOptions{SeedWeightColumn: "weight"})
	if err != nil || !slices.Equal(set.Labels, index) || !slices.Equal(set.Weights, []float64{30, 20, 10}) {
		t.Errorf("with weights: got %v, %v", set, err)
	}
	if set, err := read("range-unclear", graphio.ListOptions{}); err == nil || !strings.Contains(err.Error(), "--seed-column customer") {
		t.Errorf("with a rival column: got %v, %v", set, err)
	}
	nodes, err := graphio.ReadNodeTable(t.Context(), strings.NewReader(parquetFile(t, "range-nodes")), "nodes", g, graphio.ListOptions{})
	if err != nil || !slices.Equal(nodes.Names, []string{"Ann", "Bo", "Cy"}) || g.Label(nodes.Nodes[2]) != "3" {
		t.Errorf("node table: got %v, %v", nodes, err)
	}
}
