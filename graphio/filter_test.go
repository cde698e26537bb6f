package graphio_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

func TestFilteredAndTypedRows(t *testing.T) {
	const (
		paid    = "from,to,amount,status\na,b,2,ok\nx,,junk,bad\nb,c,3,ok\n"
		path    = "a~b=1|b~c=1"
		records = `{"from":"a","to":"b","ok":1}` + "\n" + `{"from":"x","ok":0}` + "\n"
	)
	ok, typed := options{Where: "status = 'ok'"}, options{SourceType: "user", TargetType: "item"}
	for _, c := range []struct {
		name, text, want, note, refusal string
		opts                            options
	}{
		{name: "before judging", text: paid, opts: ok, want: "a~b=2|b~c=3", note: "The filter kept 2 rows and dropped 1."},
		{name: "nothing kept", text: paid, opts: options{Where: "status = 'OK'"}, refusal: `column "status" holds values such as "ok", "bad"; check --where`},
		{name: "bad cell", text: paid, opts: options{Where: "amount > 1"}, refusal: `g:3: "junk" in column "amount"`},
		{name: "wide row", text: paid + "p,q,1,5,ok\n", opts: ok, refusal: "g:5:"},
		{name: "no value", text: "from,to,weight\na,b,2\nb,c,\n", opts: options{Where: "weight > 1"}, want: "a~b=2", note: "of which 1 had no value"},
		{name: "tested weight", text: "from,to,amount\na,b,2\nb,c,3\n", opts: options{Where: "amount > 1"}, want: "a~b=2|b~c=3", note: "The filter kept 2 rows"},
		{name: "named weight", text: "from,to,amount\na,b,2\nb,c,3\n", opts: options{Where: "amount > 2", WeightColumn: "amount"}, want: "b~c=3", note: "kept 1 row"},
		{name: "usual end", text: paid, opts: options{Where: "from != 'x'"}, want: "a~b=2|b~c=3", note: "kept 2 rows"},
		{name: "tested end", text: "a b 2\nb c 3\n", opts: options{Where: "1 != 'a'"}, refusal: "--source-column 1 --target-column 2"},
		{name: "no header", text: "1 2 5 x\n2 3 6 y\n", opts: options{Where: "4 = 'y'"}, want: "2~3=6", note: "kept 1 row"},
		{name: "integers", text: "1 2 5\n2 3 6\n", opts: options{Where: "3 > 5", WeightColumn: "3"}, want: "2~3=6", note: "kept 1 row"},
		{name: "time first", text: "10 1 2\n20 2 3\n", opts: options{TimeColumn: "1", Since: "15"}, want: "2~3=1", note: "Columns 2 and 3 are the ends"},
		{name: "time is no weight", text: "from,to,n\na,b,7\n", opts: options{TimeColumn: "n"}, want: "a~b=1"},
		{name: "unreadable time", text: "from,to,at\na,b,2026-01-02\nb,c,01/02/2026\n", opts: options{TimeColumn: "at", Since: "2026-01-01"}, refusal: "g:3:"},
		{name: "matrix", text: ",a,b\na,0,1\nb,1,0\n", opts: options{Where: "2 > 0"}, refusal: "does not apply to a matrix"},
		{name: "DOT", text: "graph {a--b}", opts: ok, refusal: "--where does not apply"},
		{name: "JSON", text: strings.Repeat(records, 600), opts: options{Where: "ok = 1", WeightColumn: "none"}, want: "a~b=1", note: "kept 600 rows and dropped 600."},
		{name: "late JSON fault", text: strings.Repeat(records, 600) + `{"ok":"x"}`, opts: options{Where: "ok = 1"}, refusal: "g:1201:"},

		{name: "types", text: "1 1\n", opts: typed, want: "user:1~item:1=1"},
		{name: "types in JSON", text: `[{"from":1,"to":1}]`, opts: typed, want: "user:1~item:1=1"},
		{name: "one type", text: "1 2\n", opts: options{SourceType: "user"}, refusal: "needs --target-type"},
		{name: "types and sides", text: "1 2\n", opts: options{SourceType: "a", TargetType: "b", Bipartite: true}, refusal: "names the two types itself"},
		{name: "colon in type", text: "1 2\n", opts: options{SourceType: "a:b", TargetType: "b"}, refusal: "no name for a type"},
		{name: "no layer", text: "from,to,kind\na,b,x\nb,c,\n", opts: options{LayerColumn: "kind"}, refusal: `--where "3 != ''"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, report, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g", c.opts)
			if (err != nil) != (c.refusal != "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
				t.Fatalf("got error %v, want %q", err, c.refusal)
			}
			if err != nil {
				return
			}
			if got := edges(g); got != c.want {
				t.Errorf("read %s, want %s", got, c.want)
			}
			if notes := strings.Join(report.Notes, "\n"); !strings.Contains(notes, c.note) {
				t.Errorf("the notes are %q, want %q", notes, c.note)
			}
		})
	}
}

func TestFilterSpansParts(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"1.csv": "from,to,status\nx,y,bad\n",
		"2.csv": "status,to,from\nok,b,a\nlate,y,z\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	g, _, report, err := graphio.LoadAll(t.Context(), []string{folder}, options{Where: "status = 'ok'"})
	if err != nil {
		t.Fatal(err)
	}
	if got := edges(g); got != "a~b=1" {
		t.Errorf("read %s", got)
	}
	checkNotes(t, report.Notes, "kept 1 row and dropped 2.")

	none := options{Where: "status = 'none'"}
	_, _, _, ofParts := graphio.LoadAll(t.Context(), []string{folder}, none)
	_, _, _, ofLayer := graphio.LoadLayers(t.Context(), []graphio.Layer{{Name: "paid", Paths: []string{folder}}}, none)
	for _, err := range []error{ofParts, ofLayer} {
		if !errors.Is(err, graph.ErrNoEdges) || !strings.Contains(err.Error(), `"bad", "ok", "late"`) {
			t.Errorf("got error %v", err)
		}
	}
}

func TestLayerColumnSortsRows(t *testing.T) {
	for _, text := range []string{
		"from,to,n\n1,2,7\n2,3,8\n3,4,7\n",
		`[{"from":1,"to":2,"n":7},{"from":2,"to":3,"n":8},{"from":3,"to":4,"n":7}]`,
		"1 2 7\n2 3 8\n3 4 7\n",
	} {
		g, _, err := graphio.Read(t.Context(), strings.NewReader(text), "g", options{LayerColumn: "3"})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(g.Layers()); got != "[{7 2 2} {8 1 1}]" {
			t.Errorf("%s has the layers %s", text, got)
		}
	}
}

// BenchmarkFilter uses filters that keep every row, since a dropped row saves the work of building.
func BenchmarkFilter(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	text := []byte("time,from,to,amount,status\n")
	for range 300_000 {
		text = fmt.Appendf(text, "2026-10-%02dT12:00:00,A%d,A%d,%.2f,settled\n", 1+random.IntN(31), random.IntN(50_000), random.IntN(50_000), 1+100*random.Float64())
	}
	for _, c := range []struct {
		name string
		opts options
	}{
		{"none", options{}},
		{"two terms", options{Where: "status = 'settled' and amount >= 0.5"}},
		{"span of time", options{TimeColumn: "time", Since: "2026-10-01", Until: "2026-11-01"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			c.opts.WeightColumn = "amount"
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := graphio.Read(b.Context(), bytes.NewReader(text), "payments.csv", c.opts); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
