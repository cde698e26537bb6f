package graphio_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

// inFolderOf makes the working folder one that holds the files, and compresses those named .gz.
func inFolderOf(t testing.TB, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		content := bytes.NewBufferString(text)
		if strings.HasSuffix(name, ".gz") {
			content = new(bytes.Buffer)
			packer := gzip.NewWriter(content)
			if _, err := packer.Write([]byte(text)); errors.Join(err, packer.Close()) != nil {
				t.Fatal("cannot compress", name)
			}
		}
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, content.Bytes(), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

// spelledEdges lists the edges as "a-b:1", in order.
func spelledEdges(g *graph.Graph) string {
	var edges []string
	for u := range graph.Node(g.NumNodes()) {
		for v, w := range g.Arcs(u) {
			if g.Label(u) < g.Label(v) {
				edges = append(edges, fmt.Sprintf("%s-%s:%.4g", g.Label(u), g.Label(v), w))
			}
		}
	}
	slices.Sort(edges)
	return strings.Join(edges, " ")
}

func TestPartsAndLayers(t *testing.T) {
	type files = map[string]string
	const head, market = "source,target,weight\n", "%%MatrixMarket matrix coordinate pattern symmetric\n"
	const layer = "[[layer]]\nfiles = 'a.csv'\n"
	sum := graphio.Options{Merge: graph.MergeSum}
	for _, c := range []struct {
		name, paths string
		files       files
		opts        graphio.Options
		// want is the edges, or else a part of the error.
		want, note string
	}{
		{name: "any order of columns", paths: "d", opts: sum, want: "a-b:5 b-c:4", files: files{
			"d/0.csv": head, "d/1.csv": head + "a,b,2\n", "d/2.csv.gz": "weight,target,source\n3,a,b\n4,c,b\n", "d/3.csv": "", "d/4.csv": head,
			"d/_SUCCESS": "x y\n", "d/.hidden": "x y\n"}},
		{name: "pattern", paths: "d/**/*.txt", want: "1-2:1 2-3:1", files: files{
			"d/1.txt": "1 2\n", "d/e/f/2.txt": "2 3\n", "d/_tmp/3.txt": "8 9\n", "d/.old/3.txt": "8 9\n", "d/x.csv": "7,8\n"}},
		{name: "single edges of words", paths: "a b", want: "a-b:1 c-d:1", files: files{"a": "a b\n", "b": "c d\n"}},
		{name: "numbers follow the first part", paths: "a b", opts: graphio.Options{SourceColumn: "1", TargetColumn: "2", WeightColumn: "3"},
			want: "a-b:2 c-d:3", files: files{"a": head + "a,b,2\n", "b": "weight,source,target\n3,c,d\n"}},
		{name: "decimal comma", paths: "a b", want: "a-b:0.5 c-d:1.234", files: files{"a": "source\ttarget\tweight\na\tb\t0,5\n", "b": "source\ttarget\tweight\nc\td\t1,234\n"}},
		{name: "a filter empties a part", paths: "a b c", opts: graphio.Options{Where: "kind = 'x'"}, want: "c-d:1 e-f:1", note: "kept 2 rows and dropped 2", files: files{
			"a": "source,target,kind\na,b,y\n", "b": "kind,source,target\nx,c,d\ny,d,e\n", "c": "source,target,kind\ne,f,x\n"}},
		{name: "one note", paths: "a b", opts: graphio.Options{SkipBadWeights: true}, want: "a-b:2 c-d:3", note: "In a, and similarly in 1 other part: Skipped 1 line", files: files{
			"a": head + "a,b,2\na,c,-1\n", "b": head + "a,d,-1\nc,d,3\n"}},
		{name: "numbered parts", paths: "a b c", want: "1-2:1 1-3:1 3-4:1", files: files{"a": market + "2 2 1\n2 1\n", "b": market + "3 3 1\n3 1\n", "c": market + "4 4 1\n4 3\n"}},
		{name: "column of layers", paths: "a b", opts: graphio.Options{LayerColumn: "3", Balance: graphio.BalanceTotal}, want: "a-b:2.25 b-c:0.75", files: files{
			"a": "source,target,kind\na,b,x\nb,c,x\n", "b": "kind,source,target\ny,a,b\n"}},
		{name: "layers of two formats", paths: "a b", opts: graphio.Options{Balance: graphio.BalanceNone}, want: "1-2:2 2-9:1", files: files{"a": "9 2\n2 1\n", "b": market + "2 2 1\n2 1\n"}},
		{name: "layers of one name", paths: "x/a y/a", opts: graphio.Options{Balance: graphio.BalanceNone}, want: "1-2:2", files: files{"x/a": "1 2\n", "y/a": "1 2\n"}},
		{name: "wildcard in the folder", paths: "[x]/g.toml", want: "1-2:3", files: files{"[x]/g.toml": "\ufeff[[layer]]\r\nfiles = '*.txt'\r\nweight = 3\r\n", "[x]/a.txt": "1 2\n"}},
		{name: "a layer overrides", paths: "g.toml", want: "a-b:2", files: files{"g.toml": "[defaults]\nunweighted = true\n" + layer + "unweighted = false\n", "a.csv": head + "a,b,2\n"}},

		{name: "other columns", paths: "a b", want: "b:1: this part starts with", files: files{"a": head + "a,b,2\n", "b": "source,target\nc,d\n"}},
		{name: "no header", paths: "a b", want: "b:1: this part starts with", files: files{"a": head + "a,b,2\n", "b": "c,d,1\nd,e,1\n"}},
		{name: "late header", paths: "a b", want: "b:1: this part has a header", files: files{"a": "1,2,2\n", "b": head + "3,4,1\n"}},
		{name: "no weights", paths: "a b", want: "b:1: this part has 2 columns", files: files{"a": "1 2 2\n", "b": "3 4\n"}},
		{name: "other mark", paths: "a b", want: "b:2: the weight has a comma", files: files{"a": "source;target;weight\na;b;0.5\n", "b": "source;target;weight\nc;d;1,234\n"}},
		{name: "bad line", paths: "a b", want: "b:3: weight", files: files{"a": head + "a,b,2\n", "b": head + "c,d,1\nd,e,-1\n"}},
		{name: "twice", paths: "a ./a", want: "a is named twice", files: files{"a": "1 2\n"}},
		{name: "no match", paths: "*.tsv", want: "no file matches"},
		{name: "nothing kept", paths: "a b", opts: graphio.Options{Where: "weight > 5"}, want: "keeps no rows, and drops 2", files: files{"a": head + "a,b,2\n", "b": head + "c,d,1\n"}},
		{name: "nothing kept in a layer", paths: "g.toml", want: `layer "a": the filter keeps no rows`, files: files{"g.toml": layer + "where = 'weight > 5'\n", "a.csv": head + "a,b,2\n"}},
		{name: "unknown key", paths: "g.toml", want: `g.toml:6: unknown key "wher"; did you mean where?`, files: files{"g.toml": layer + "\n" + layer + "wher = 'x'\n"}},
		{name: "bad value", paths: "g.toml", want: "g.toml:3: header takes yes or no", files: files{"g.toml": layer + "header = 'maybe'\n"}},
		{name: "bad syntax", paths: "g.toml", want: "g.toml:3: a layer file is TOML", files: files{"g.toml": layer + "name = a\n"}},
		{name: "same name", paths: "g.toml", want: "g.toml:3: an earlier layer", files: files{"g.toml": layer + layer}},
		{name: "later version", paths: "g.toml", want: "g.toml:2: the layer file has version 2", files: files{"g.toml": "new = 1\nversion = 2\n"}},
		{name: "flag", paths: "g.toml", opts: sum, want: "--merge cannot be applied", files: files{"g.toml": layer}},
		{name: "no times", paths: "g.toml", opts: graphio.Options{Since: "2026-01-01"}, want: "no layer has a column of them", files: files{"g.toml": layer, "a.csv": "1,2\n"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			inFolderOf(t, c.files)
			g, _, report, err := graphio.LoadAll(t.Context(), strings.Fields(c.paths), c.opts)
			if err != nil {
				if !strings.Contains(err.Error(), c.want) {
					t.Fatalf("got %v, want %s", err, c.want)
				}
				return
			}
			if got := spelledEdges(g); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			if notes := strings.Join(report.Notes, "\n"); c.note != "" && strings.Count(notes, c.note) != 1 {
				t.Errorf("want %q once in the notes:\n%s", c.note, notes)
			}
		})
	}
}

// The layers weigh 5 and 3, so each is scaled to 4, and the second is then halved.
func TestLayerFileOfVersion1(t *testing.T) {
	g, report, err := graphio.Load(t.Context(), "../testdata/layers/shop.toml", graphio.Options{Until: "2027-01-01"})
	if err != nil {
		t.Fatal(err)
	}
	const want = "account:1-account:2:1.6 account:1-account:3:0.8 account:1-device:1:0.6667 account:2-account:3:0.8 " +
		"account:2-device:1:0.6667 account:3-account:4:0.8 account:4-device:2:0.6667"
	if got := spelledEdges(g); got != want || len(g.Types()) != 2 {
		t.Errorf("got %s with types %v, want %s", got, g.Types(), want)
	}
	var index bytes.Buffer
	if err := graphio.WriteIndex(t.Context(), &index, g, report); err != nil {
		t.Fatal(err)
	}
	for i, opts := range []graphio.Options{{Until: "2027-01-01", Balance: graphio.BalanceTotal}, {Until: "2026-02-01"}, {Balance: graphio.BalanceNone}, {Where: "status = 'settled'"}} {
		if _, _, err := graphio.Read(t.Context(), bytes.NewReader(index.Bytes()), "shop.scg", opts); (err == nil) != (i == 0) {
			t.Errorf("the index with %+v gives %v", opts, err)
		}
	}
}

func TestProgressCoversAllParts(t *testing.T) {
	inFolderOf(t, map[string]string{"a": "1 2\n", "b": "2 3\n3 4\n"})
	var last [2]int64
	_, _, err := graphio.Load(t.Context(), ".", graphio.Options{Progress: func(done, total int64) { last = [2]int64{done, total} }})
	if err != nil || last != [2]int64{12, 12} {
		t.Errorf("progress ends at %v, with error %v", last, err)
	}
}

func BenchmarkParts(b *testing.B) {
	const header, parts, rowsInPart = "payer,payee,status,amount\n", 60, 20_000
	files, whole := map[string]string{}, []byte(header)
	for part := range parts {
		start := len(whole)
		for row := part * rowsInPart; row < (part+1)*rowsInPart; row++ {
			whole = fmt.Appendf(whole, "%d,%d,settled,%d.50\n", row*7919%60_013, row*104_729%59_999, row%500)
		}
		files[fmt.Sprintf("parts/%02d.csv", part)] = header + string(whole[start:])
	}
	files["whole"] = string(whole)
	inFolderOf(b, files)
	for _, path := range []string{"whole", "parts"} {
		b.Run(path, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := graphio.Load(b.Context(), path, graphio.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
