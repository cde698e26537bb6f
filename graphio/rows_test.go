package graphio_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

func TestAwkwardRows(t *testing.T) {
	skip, cut := options{SkipMissingEnds: true}, options{MinWeight: 0.5}
	const path = "a~b=1|b~c=1"
	late := func(early, last string) string { return strings.Repeat(early+"\n", 1500) + last + "\n" }
	for _, c := range []struct {
		name, file, text, want, note, refusal string
		opts                                  options
	}{
		{name: "empty end", text: "from,to\na,b\nb,\n", refusal: "--skip-missing-ends"},
		{name: "missing ends", text: "from,to\na,b\nx,\n,y\nNaN,z\nb,\"None\"\nb,c\n", opts: skip, want: path, note: "Skipped 4 rows (first at line 3)"},
		{name: "missing words", text: "a b\nb null\n\\N c\nb c\n", opts: skip, want: path, note: "Skipped 2 rows"},
		{name: "missing numbers", text: "1 2 2\n2 NA 9\n2 3 3\n", opts: skip, want: numberedPath, note: "Skipped 1 row"},
		{name: "names stay", text: "Na Nan\nNa Cl\n", opts: skip, want: "Na~Cl=1|Na~Nan=1"},
		{name: "null hub", text: "a b\nb null\n", want: "a~b=1|b~null=1", note: "--skip-missing-ends"},
		{name: "nothing left", text: "from,to\na,NA\n", opts: skip, refusal: "every row lacks an end"},
		{name: "matrix has no ends", text: ",a,b\na,0,1\nb,1,0\n", opts: skip, refusal: "does not apply to a matrix"},

		{name: "negative", text: "a b 2\nb c -1\n", refusal: "a positive --min-weight"},
		{name: "negative cut", text: "a b 2\nb c -1\n", opts: cut, want: "a~b=2|c", note: "1 line (first at line 2) with a negative"},
		{name: "negative before sum", text: "a b 2\na b -9\n", opts: options{MinWeight: 1, Merge: graph.MergeSum}, want: "a~b=2", note: "negative"},
		{name: "negative in DOT", text: "graph {a--b [weight=2]; a--b [weight=-1]}", opts: cut, want: "a~b=2", note: "1 edge (first at line 1) with a negative"},
		{name: "only negative", text: "a b -2\n", opts: cut, refusal: "1 negative weight"},

		{name: "array", text: `[{"origin":"a","destination":"b","weight":2},{"origin":"b","destination":"c","weight":3}]`, want: namedPath, note: "are the ends"},
		{name: "array by name", text: `[{"id":"a","p":"b"},{"id":"b","p":"c"}]`, opts: options{SourceColumn: "id", TargetColumn: "p"}, want: path},
		{name: "array with null", text: `[{"from":"a","to":"b"},{"from":"b","to":null}]`, refusal: `record 2 has no "to"`},
		{name: "array skipped", text: `[{"from":"a","to":"b"},{"from":"x"}]`, opts: skip, want: "a~b=1", note: "first at record 2"},
		{name: "array cut short", text: `[{"from":"a","to":"b"},`, refusal: "cut short"},
		{name: "array of nodes and links", text: `[{"id":"z","x":1,"y":2},{"source":"a","target":"b"}]`, want: "a~b=1|z", note: "Added"},
		{name: "node-link has no rows", text: `{"links":[{"source":"a","target":"b"}]}`, opts: skip, refusal: "does not apply"},
		{name: "lines with NA", text: `{"from":"a","to":"NA"}`, want: "a~NA=1", note: "--skip-missing-ends"},
		{name: "padded label", text: `[{"from":"a","to":"b"},{"from":"a","to":"b "}]`, want: "a~b =1|a~b=1", note: "other space"},

		{name: "late weights", text: "from,to,calls\n" + late("1,2,", "1,2,5"), want: "1~2=1", note: `"calls" has no numbers until line 1502`},
		{name: "late, no header", text: late("1,2,", "2,3,5"), want: "1~2=1|2~3=5", note: "Gave weight 1"},
		{name: "late in lines", text: late(`{"from":1,"to":2,"calls":null}`, `{"from":1,"to":2,"calls":5}`), want: "1~2=1", note: `"calls"`},

		{name: "doubled tabs", file: "g.sif", text: "a\t\tpp\tb\nb\tpp\t\tc\n", want: path},
		{name: "no relation", file: "g.sif", text: "a\t\tb\nb\tpp\tc\n", want: path},
		{name: "no target", file: "g.sif", text: "a\t\tpp\nb\tpp\tc\n", refusal: "no target"},
		{name: "margin", file: "g.sif", text: "\ta\tpp\tb\n\tb\tpp\tc\n", want: path},
		{name: "no source", file: "g.sif", text: "\tpd\tx\ty\na\tpp\tb\n", refusal: "g.sif:1: the first cell is empty"},
		{name: "SIF skipped", file: "g.sif", text: "\tpd\tx\ty\na\tpp\tNA\tb\nz\tpp\nb\tpp\tc\n", opts: skip, want: path, note: "Skipped 4 rows"},

		{name: "exponent", text: "1 100000\n1 1e+05\n", want: "1~100000=1|1~1e+05=1", note: `"100000" and "1e+05"`},
		{name: "point", text: "1 2\n2 1.0\n", want: "1~2=1|2~1.0=1", note: `"1" and "1.0"`},
		{name: "padding", text: "7 007\n7 007.0\n", want: "7~007.0=1|7~007=1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, report, err := graphio.Read(t.Context(), strings.NewReader(c.text), cmp.Or(c.file, "g"), c.opts)
			if (err != nil) != (c.refusal != "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
				t.Fatalf("got error %v, want %q", err, c.refusal)
			}
			if err != nil {
				return
			}
			if got := edges(g); got != c.want {
				t.Errorf("read %s, want %s", got, c.want)
			}
			checkNotes(t, report.Notes, c.note)
		})
	}
}

func TestIndexRemembersSkippedRows(t *testing.T) {
	skip, none := options{SkipMissingEnds: true}, options{WeightColumn: "none"}
	for _, c := range []struct {
		text       string
		made, used options
		accepted   bool
	}{
		{"a b\nb NA\n", skip, skip, true},
		{"a b\nb NA\n", skip, options{}, true},
		{"a b\nb NA\n", options{}, skip, false},
		{"a b\n", options{}, options{SkipRows: 1}, false},
		{"a b\n", options{}, none, true},
		{"a b 2\n", options{}, none, false},
		{"a b 2\nb c 0\n", options{Unweighted: true}, none, false},
	} {
		image, _, _ := indexOf(t, c.text, c.made)
		if _, _, err := graphio.Read(t.Context(), strings.NewReader(image), "g", c.used); (err == nil) != c.accepted {
			t.Errorf("%q made with %+v, used with %+v: got %v", c.text, c.made, c.used, err)
		}
	}
}
