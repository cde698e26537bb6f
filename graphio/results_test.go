package graphio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graphio"
)

const (
	resultHeader = "seeds,size,conductance,members,error\n"
	resultObject = `{"seeds":["a"],"size":2,"members":["a","b"]}`
)

var resultCases = []struct{ text, want, fault string }{
	{text: ""},
	{text: resultHeader},
	{text: resultObject + "\n" + `{"seeds":["z"],"error":"no }"}`, want: "1[a][a b] 2[z][]no } "},
	{text: "[\n]\n[\n" + resultObject + "\n]\n\ufeff[" + resultObject + "]", want: "4[a][a b] 6[a][a b] "},
	{text: zipped(resultHeader + resultHeader + "#tag,2,1,#tag;'=x,\n"), want: "3[#tag][#tag =x] "},
	{text: resultHeader + `a,2,1,"""x;y"";a",` + "\nz,,,,no\n", want: "2[a][x;y a] 3[z][]no "},
	{text: "sep=;\r\nSeeds;Size;Conductance;Members;Error\r\na;2;0,5;\"a;b\"\r\n;;\r\n", want: "3[a][a b] "},
	{text: resultObject + "\n" + resultObject[:30], want: "1[a][a b] ", fault: "r:2: the record is cut short"},
	{text: "[" + resultObject, want: "1[a][a b] ", fault: "cut short"},
	{text: resultHeader + "a,2,1,a;b", fault: "r:2: the record is cut short"},
	{text: resultHeader + "a,2,1,a\n", fault: "cut short"},
	{text: `{"seeds":["a"],"size":2}`, fault: "--no-members"},
	{text: "seeds,size,conductance,error\n", fault: "--no-members"},
	{text: "seeds  size  conductance  members\n", fault: "--format"},
	{text: "| seeds | size | conductance | members |\n", fault: "for people"},
	{text: "a b\n", fault: "--sets"},
}

func TestReadResults(t *testing.T) {
	g := labelled(t)
	for _, c := range resultCases {
		var got strings.Builder
		var fault string
		for r, err := range graphio.ReadResults(t.Context(), strings.NewReader(c.text), "r", g, graphio.ListOptions{}) {
			if err != nil {
				fault = err.Error()
				continue
			}
			fmt.Fprintf(&got, "%d%v%v%s ", r.Line, r.Seeds, r.Members, r.Failure)
		}
		if got.String() != c.want || !strings.Contains(fault, c.fault) || (fault == "") != (c.fault == "") {
			t.Errorf("%q: got %q and %q, want %q and %q", c.text, &got, fault, c.want, c.fault)
		}
	}
}

func TestPartitionsFromOtherTools(t *testing.T) {
	g := labelled(t)
	for text, want := range map[string]string{
		"{\"a\": 0,\n\"b\": 1, \"c\": 0}":                                "0@1[a|c]1@2[b]",
		`{"node":"a","cluster":1}` + "\n\n" + `{"node":"b","cluster":2}`: "1@1[a]2@3[b]",
		"# v2\n# node_id module flow\na 1 0.5\nb 1 0.5\n":                "1@3[a|b]",
		",leiden\na,0\nb,0\n":                                            "0@2[a|b]",
		"*Vertices 11\n1\n1\n" + strings.Repeat("2\n", 9):                "1@2[a|b]2@4[c|",
	} {
		sets, err := graphio.ReadPartition(t.Context(), strings.NewReader(text), "p", g, graphio.ListOptions{})
		var got strings.Builder
		for _, set := range sets {
			got.WriteString(show(set))
		}
		if err != nil || !strings.HasPrefix(got.String(), want) {
			t.Errorf("%q: got %s, %v; want %s", text, &got, err, want)
		}
	}
}

func FuzzResults(f *testing.F) {
	for _, c := range resultCases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for r, err := range graphio.ReadResults(t.Context(), strings.NewReader(text), "r", labelled(t), graphio.ListOptions{}) {
			if err == nil && (r.Line < 1 || len(r.Members) == 0 && r.Failure == "") {
				t.Errorf("got the record %+v", r)
			}
		}
	})
}
