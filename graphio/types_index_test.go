package graphio_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

func TestIndexKeepsTypes(t *testing.T) {
	const rows = "1,1\n1,2\n2,2\n"
	bipartite := graphio.Options{Bipartite: true}
	for _, c := range []struct {
		text   string
		opts   graphio.Options
		want   []string
		listed bool
	}{
		{rows, graphio.Options{}, nil, false},
		{rows, bipartite, []string{"L", "R"}, false},
		{"Lender,Receiver\n" + rows, bipartite, []string{"Lender", "Receiver"}, false},
		{"# user,film\n" + rows, graphio.Options{Bipartite: true, Header: "yes", Comments: "none"}, []string{"user", "film"}, false},
		{"% bip unweighted\n1 1\n1 2\n2 2\n", graphio.Options{}, []string{"L", "R"}, false},
		{"% sym unweighted\n1 3\n1 2\n", graphio.Options{}, nil, false},
		{rows, graphio.Options{SourceType: "account", TargetType: "device"}, []string{"account", "device"}, true},
	} {
		g, report, err := graphio.Read(t.Context(), strings.NewReader(c.text), "edges", c.opts)
		if err != nil {
			t.Fatal(err)
		}
		var stored bytes.Buffer
		if err := graphio.WriteIndex(t.Context(), &stored, g, report); err != nil {
			t.Fatal(err)
		}
		if listed := bytes.Contains(stored.Bytes(), []byte(`"types"`)); listed != c.listed {
			t.Errorf("%q: that the metadata lists types is %v", c.text, listed)
		}
		opened, _, err := graphio.Read(t.Context(), &stored, "index", graphio.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, each := range []*graph.Graph{g, opened} {
			if !slices.Equal(each.Types(), c.want) || c.want != nil && each.TypeOf(1) != c.want[1] {
				t.Errorf("%q has the types %v, want %v", c.text, each.Types(), c.want)
			}
		}
	}
}

func TestRowNumbersAreNoBareIDs(t *testing.T) {
	g, _, err := graphio.Read(t.Context(), strings.NewReader("userId,movieId\n1,7\n2,8\n3,9\n"), "ratings", graphio.Options{Bipartite: true})
	if err != nil {
		t.Fatal(err)
	}
	const movies = "id,movieId,title\n1,7,Up\n2,8,Jaws\n3,9,Heat\n"
	table, err := graphio.ReadNodeTable(t.Context(), strings.NewReader(movies), "movies", g, graphio.ListOptions{})
	if err != nil || g.Label(table.Nodes[0]) != "movieId:7" {
		t.Errorf("got %+v, %v", table, err)
	}
}
