package graphio_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graphio"
)

func offersOf(err error) (offers []string) {
	for _, match := range offeredFlags.FindAllStringSubmatch(err.Error(), -1) {
		offers = append(offers, match[1])
	}
	return offers
}

func TestEveryOfferGivesAGraph(t *testing.T) {
	files, err := os.ReadDir(tableFolder)
	if err != nil {
		t.Fatal(err)
	}
	tried := 0
	for _, file := range files {
		path := filepath.Join(tableFolder, file.Name())
		_, _, refusal := graphio.Load(t.Context(), path, options{})
		if refusal == nil {
			continue
		}
		for _, offer := range offersOf(refusal) {
			tried++
			if _, _, err := graphio.Load(t.Context(), path, pasted(t, offer)); err != nil {
				t.Errorf("%s is offered, but: %v", offer, err)
			}
		}
	}
	if tried == 0 {
		t.Error("no refusal offered flags")
	}
}

func TestOnlySoundFlagsAreOffered(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"thousands", "from,to,count\na,b,\"410,250\"\nb,c,\"1,204,001\"\n", "--decimal point"},
		{"points between thousands", "from;to;count\na;b;1.204.001\nb;c;5\n", "--decimal comma"},
		{"text for a weight", "from,to,weight\na,b,1\nb,c,x\n", ""},
		{"two kinds", "2 51 1300\n2 52 1100\n2 53 57\n3 54 52\n3 55 51\n3 2 54\n4 51 53\n4 56 55\n", "--source-column 1 --target-column 2 --bipartite"},
		{"lone node", "a b\nb c\nc a\na d\ne\n", "--input-format ncol"},
		{"number among names", "a b\nb c\nc a\na d\n17\n", ""},
		{"comma in a label", "a,b,1\na,c,2\nSmith, J,c,2\nb,c,3\nc,d,3\n", ""},
		{"weighted list", "a;b;0.1\nb;c;0.4;d;0.8\nc;d;0.3;e;0.5;a;0.9\nd;e;0.2\n", "--input-format adjlist"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, _, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g", options{})
			if err == nil {
				t.Fatal("read, want a refusal")
			}
			if got := strings.Join(offersOf(err), "|"); got != c.want {
				t.Errorf("offers %q, want %q: %v", got, c.want, err)
			}
		})
	}
}

func TestWhatIsAWeight(t *testing.T) {
	const none, list, both = "--weight-column none", "--input-format adjlist", "a~b=1|b~c=1"
	const gml = `graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ] edge [ source 1 target 2 KEY 0 ] edge [ source 2 target 3 KEY 7 ] ]`
	for _, c := range []struct{ name, text, flags, want, note string }{
		{"distance", "from,to,distance_km\na,b,1\nb,c,90\n", "", both, "looks like a distance"},
		{"named distance", "from,to,dist\na,b,1\nb,c,90\n", "--weight-column dist", "a~b=1|b~c=90", ""},
		{"beside a distance", "from,to,length,lanes\na,b,1,2\nb,c,90,3\n", "", both, `"length" looks like`},
		{"distance in GML", strings.ReplaceAll(gml, "KEY", "cost"), "", both, "looks like a distance"},
		{"distance in braces", "a b {'length': 3}\nb c {'length': 4}\n", "", both, "looks like a distance"},
		{"one end and a value", "to_address,value\na,5\nb,7\n", "", "a~5=1|b~7=1", "do not look like nodes"},
		{"zero", "a b 0\nb c 7\n", "--unweighted", "a|b~c=1", none},
		{"none", "a b 0\nb c 7\n", none, both, ""},
		{"none in GML", strings.ReplaceAll(gml, "KEY", "weight"), none, both, ""},
		{"none in JSON Lines", `{"from":"a","to":"b","w":0}` + "\n" + `{"from":"b","to":"c","w":-1}`, none, both, ""},
		{"none in braces", "a b {'weight': 0}\nb c {'weight': 4}\n", none, both, ""},
		{"none in Pajek", "*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2 0\n2 3 4\n", none, both, ""},
		{"none in a matrix", ",a,b,c\na,0,2,0\nb,2,0,5\nc,0,5,0\n", none, both, ""},
		{"none in a Pajek matrix", "*Vertices 3\n1 a\n2 b\n3 c\n*Matrix\n0 2 0\n2 0 5\n0 5 0\n", none, both, ""},
		{"none in a dense Matrix Market", "%%MatrixMarket matrix array real general\n3 3\n0\n2\n0\n2\n0\n5\n0\n5\n0\n", none, "1~2=1|2~3=1", ""},
		{"column called none", "from,to,none\na,b,2\nb,c,3\n", "--weight-column 3", "a~b=2|b~c=3", ""},
		{"list", "a b 2 c 0.5\nb c 3\n", list, "a~b=2|a~c=0.5|b~c=3", "taken for its weight"},
		{"list of numbers", "1 2 0.5 3 2\n2 3 1.5\n", list, "1~2=0.5|1~3=2|2~3=1.5", "taken for its weight"},
		{"list with colons", "1 2:5 3:2\n2 3:7\n", list, "1~2=5|1~3=2|2~3=7", "taken for its weight"},
		{"list in doubt", "1 2 50 3 20\n2 3 70\n3\n", list, "1~2=1|1~50=1|1~3=1|1~20=1|2~3=1|2~70=1", "may be a weight"},
		{"row-normalised", ",a,b,c\na,0,1,0\nb,0.5,0,0.5\nc,0.25,0.75,0\n", "", "a~b=1|a~c=0.25|b~c=0.75", "--directed keeps both"},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, report, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g", pasted(t, c.flags))
			if err != nil {
				t.Fatal(err)
			}
			if got := edges(g); unordered(got) != unordered(c.want) {
				t.Errorf("read %s, want %s", got, c.want)
			}
			if notes := strings.Join(report.Notes, "\n"); !strings.Contains(notes, c.note) {
				t.Errorf("notes are %q, want %q", notes, c.note)
			}
		})
	}
}

func TestNoWeightsAgainstAnIndex(t *testing.T) {
	none := options{WeightColumn: "none"}
	for _, c := range []struct {
		text     string
		made     options
		accepted bool
	}{
		{"a b 0\nb c 7\n", none, true},
		{"a b\nb c\n", options{}, true},
		{"a b 2\nb c 7\n", options{}, false},
		{"a b 0\nb c 7\n", options{Unweighted: true}, false},
	} {
		g, report, err := graphio.Read(t.Context(), strings.NewReader(c.text), "g", c.made)
		if err != nil {
			t.Fatal(err)
		}
		var index bytes.Buffer
		if err := graphio.WriteIndex(t.Context(), &index, g, report); err != nil {
			t.Fatal(err)
		}
		if _, _, err := graphio.Read(t.Context(), &index, "g", none); (err == nil) != c.accepted {
			t.Errorf("%q: got %v, want accepted = %v", c.text, err, c.accepted)
		}
	}
}

func TestFirstOfHeadAndTailIsTheSource(t *testing.T) {
	for _, text := range []string{
		"tail,head\nash,birch\nbirch,cedar\n",
		"head,relation,tail\nash,near,birch\nbirch,near,cedar\n",
		`{"tail":"ash","head":"birch"}` + "\n" + `{"head":"cedar","tail":"birch"}`,
		`{"edges":[{"tail":"ash","head":"birch"},{"head":"cedar","tail":"birch"}]}`,
		`{"edges":[{"head":"ash","relation":"near","tail":"birch"},{"head":"birch","tail":"cedar"}]}`,
	} {
		_, report, err := graphio.ReadDirected(t.Context(), strings.NewReader(text), "g", options{})
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if arcs := report.FirstEdges; arcs[0].Source != "ash" || arcs[1].Source != "birch" {
			t.Errorf("%s: arcs are %v", text, arcs)
		}
	}
}

func TestMatrixOfCellsIsRefused(t *testing.T) {
	for _, text := range []string{
		`{"a":0,"b":2,"c":1,"node":"a"} {"a":2,"b":0,"c":3,"node":"b"} {"a":1,"b":3,"c":0,"node":"c"}`,
		`{"id":1,"1":0,"2":2} {"id":2,"1":5,"2":0}`,
		`{"a":0,"b":2,"c":1} {"a":2,"b":0,"c":3} {"a":1,"b":3,"c":0}`,
	} {
		_, _, err := graphio.Read(t.Context(), strings.NewReader(strings.ReplaceAll(text, " ", "\n")), "g.jsonl", options{})
		if err == nil || !strings.Contains(err.Error(), "looks like a matrix") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
