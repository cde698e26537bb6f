package graphio_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graphio"
)

func TestMarksAreReadOrRefused(t *testing.T) {
	g, _, err := graphio.Read(t.Context(), strings.NewReader("x,y\n0,1\n1,2\na,b\nb,c\nno,Jon Snow\nc,node\n"), "g.csv", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	// A want in brackets is the kept and the rejected. Any other is part of an error.
	for text, want := range map[string]string{
		"node,mark\na,keep\nb,reject\nc,\n":             "[a] [b]",
		"a IN\nb Out\nc\na yes\n":                       "[a] [b]",
		"TRUE;a\nFalse;Jon Snow\n":                      "[a] [Jon Snow]",
		"mark\tid\n1\t0\n0\t1\n":                        "[0] [1]",
		"0,1\n1,0\n":                                    "[0] [1]",
		"1,0\n1,1\n0,2\n":                               "[0 1] [2]",
		"who,fraud\na,1\nzed,0\n":                       "[a] [zed]",
		"node,keep\na,yes\n":                            "could be a header",
		"id,keep\na,yes\nb,no\n":                        "[a] [b]",
		",node,mark\n0,a,1.0\n1,b,\n2,c,0.0\n":          "[a] [c]",
		"# by hand\na,keep\n":                           "[a] []",
		"id,why,mark\na,in,out\nb,out,in\n":             "[b] [a]",
		"\"node\" \"mark\"\n\"1\" \"a\" NA\n\"2\" b no": "[] [b]",
		"Our review\nnode,mark\na,keep\n":               "[a] []",
		"node,mark\n":                                   "[] []",
		"a,keep\nb,maybe\n":                             `:2: "maybe" is no mark`,
		"a,kep\nb,keep\n":                               `:1: "kep" is no mark`,
		"a,keep\nb,in\na,out\n":                         `:3: node "a" is rejected here and kept on line 1`,
		"a,keep\n,out\n":                                ":2: the row has a mark and no node",
		"a,keep\nc,in\nb out\n":                         "one separator",
		"a,keep\nb,in,c\n":                              "the row has 3 cells",
		"node,cleared\na,yes\n":                         "seem to reject",
		"id,p,q\na,1,0\nb,0,0\n":                        "no one column",
		"a\nb\n":                                        "one column",
		"node\na\n":                                     "one column",
		"Jon Snow\na\n":                                 "one column",
		"":                                              "no rows",
	} {
		marks, err := graphio.ReadMarks(t.Context(), strings.NewReader(text), "marks", g, graphio.ListOptions{})
		got := fmt.Sprint(marks.Keep, marks.Reject)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestTheSampleOfMarksStillOpens(t *testing.T) {
	g, _, err := graphio.Load(t.Context(), "../testdata/karate.txt", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile("../testdata/marks/karate.csv")
	if err != nil {
		t.Fatal(err)
	}
	marks, err := graphio.ReadMarks(t.Context(), strings.NewReader(string(text)), "karate.csv", g, graphio.ListOptions{})
	if got := fmt.Sprint(marks); err != nil || got != "{[9 3] [12 13]}" {
		t.Errorf("read %s, %v", got, err)
	}
}
