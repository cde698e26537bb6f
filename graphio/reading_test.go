package graphio_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/sys/option"
)

const tableFolder = "../testdata/tables"

var shellWord = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)

// pasted returns the options of flags as they would be typed.
func pasted(t *testing.T, flags string) (opts options) {
	t.Helper()
	words := shellWord.FindAllString(flags, -1)
	declared := option.All[options]()
	for len(words) > 0 {
		at := slices.IndexFunc(declared, func(o option.Option) bool { return o.Flag() == words[0] })
		if at < 0 {
			t.Fatalf("%s in %q is no flag", words[0], flags)
		}
		field := option.In(&opts, declared[at])
		if field.Kind() == reflect.Bool {
			field.SetBool(true)
			words = words[1:]
			continue
		}
		value := strings.Trim(words[1], `'"`)
		switch field.Kind() {
		case reflect.Float64:
			field.SetFloat(number(t, value))
		case reflect.Int:
			field.SetInt(int64(number(t, value)))
		default:
			field.SetString(value)
		}
		words = words[2:]
	}
	return opts
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// checkFigures compares nodes, edges and total weight. An empty figure allows any.
func checkFigures(t *testing.T, g *graph.Graph, want []string) {
	t.Helper()
	for i, got := range []float64{float64(g.NumNodes()), float64(g.NumEdges()), g.Volume() / 2} {
		if want[i] != "" && math.Abs(got-number(t, want[i])) > 1e-6*got {
			t.Errorf("figure %d is %v, want %s", i+1, got, want[i])
		}
	}
}

func TestTablesInRealShapes(t *testing.T) {
	file, err := os.Open(filepath.Join(tableFolder, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		path, flags, figures, refusal, note := filepath.Join(tableFolder, row[0]), row[1], row[2:5], row[5], row[6]
		t.Run(row[0]+flags, func(t *testing.T) {
			g, report, err := graphio.Load(t.Context(), path, pasted(t, flags))
			if err != nil {
				if refusal == "" || !strings.Contains(err.Error(), refusal) {
					t.Fatalf("got %v, want a graph or %q", err, refusal)
				}
				offer := firstOffer(err)
				if offer == "" {
					return
				}
				if g, _, err = graphio.Load(t.Context(), path, pasted(t, offer)); err != nil {
					t.Fatalf("%s: %v", offer, err)
				}
			} else if notes := strings.Join(report.Notes, "\n"); !strings.Contains(notes, note) {
				t.Errorf("notes are %q, want %q", notes, note)
			}
			checkFigures(t, g, figures)
		})
	}
}

var offeredFlags = regexp.MustCompile(`(?m)^  (--.*)$`)

func firstOffer(err error) string {
	if match := offeredFlags.FindStringSubmatch(err.Error()); match != nil {
		return match[1]
	}
	return ""
}

// TestRemediesLeadToTheGraph takes the flags that an error or a note names, and reads the table again with them.
func TestRemediesLeadToTheGraph(t *testing.T) {
	for _, c := range []struct{ name, text, remedy, want string }{
		{"two kinds of id", "userId,movieId\n1,2\n2,1\n", "--bipartite", "movieId:1~userId:2=1|movieId:2~userId:1=1"},
		{"incidence", ",x,y,z\na,0,1,2\nb,1,0,0\n", "--bipartite", "Rx~Lb=1|Ry~La=1|Rz~La=2"},
		{"hashtags", "#go,ann\n#c,bo\n", "--comments none", "#c~bo=1|#go~ann=1"},
		{"pandas", "0,1\n5,6\n6,7\n7,8\n8,9\n9,5\n", "--header yes", "5~6=1|5~9=1|6~7=1|7~8=1|8~9=1"},
		{"timestamps", "a b 1600000000\nb c 1600000060\n", "--unweighted", "a~b=1|b~c=1"},
		{"wide", "1 2 3 4 5\n2 3 4 5 6\n", "--source-column 1 --target-column 2 --weight-column 3", "1~2=3|2~3=4"},
		{"codes", strings.Repeat("a b 0 71\nb c 1 72\nc a 2 73\n", 7), "--source-column 1 --target-column 2", "a~b=1|a~c=1|b~c=1"},
		{
			"two pairs", "home team,away team,winner,loser\na,b,c,d\nb,e,d,f\na,b,g,h\n",
			`--source-column "home team" --target-column "away team"`, "a~b=1|b~e=1",
		},
		{
			"few relations", "a likes p\nb likes q\nc owns r\nd likes s\ne owns t\n",
			"--source-column 1 --target-column 3", "a~p=1|b~q=1|c~r=1|d~s=1|e~t=1",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, report, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g", options{})
			var said string
			if err != nil {
				said = err.Error()
			} else {
				said = strings.Join(report.Notes, "\n")
			}
			if !strings.Contains(said, c.remedy) {
				t.Fatalf("%q does not offer %s", said, c.remedy)
			}
			g, _, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g", pasted(t, c.remedy))
			if err != nil {
				t.Fatal(err)
			}
			if got := edges(g); unordered(got) != unordered(c.want) {
				t.Errorf("read %s, want %s", got, c.want)
			}
		})
	}
}

// unordered spells a list of edges the same way whichever end of each comes first.
func unordered(list string) string {
	all := strings.Split(list, "|")
	for i, edge := range all {
		pair, weight, _ := strings.Cut(edge, "=")
		u, v, _ := strings.Cut(pair, "~")
		all[i] = min(u, v) + "~" + max(u, v) + "=" + weight
	}
	slices.Sort(all)
	return strings.Join(all, "|")
}
