package graphio_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/seedcut/seedcut/graphio"
)

type options = graphio.Options

const namedPath, numberedPath = "a~b=2|b~c=3", "1~2=2|2~3=3"

// tables gives either the edges and a part of the notes, or a part of the error.
var tables = []struct {
	name, file, text, want, note, refusal string
	opts                                  options
}{
	{name: "words over numbers", text: "hub 1 2\nhub 2 3\n1 3 1\n2 3 1\n", want: "1~3=1|2~3=1|hub~1=2|hub~2=3"},
	{name: "URL", text: "https://example.org/g\n# x\n1\t2\t2\n2\t3\t3\n", want: numberedPath, note: "as a title"},
	{name: "title", text: "Links from here to there\n\nSource,Target,Weight\na,b,2\nb,c,3\n", want: namedPath, note: "as a title"},
	{name: "title over numbers", text: "My small graph, 2020\n1 2 2\n2 3 3\n", want: numberedPath, note: "as a title"},
	{name: "sep line", text: "sep=;\na;b;2,0;\n;;\nb;c;3\n", want: namedPath},
	{name: "pipes", text: "a|b|2\nb|c|3\n", want: namedPath},
	{name: "empty first column", text: ",a,b,2\n,b,c,3\n", want: namedPath},
	{name: "KONECT", text: "% sym positive\n% 9 9 9\n1 2 2 1082008561\n2 3 3\n", want: numberedPath},
	{name: "KONECT unweighted", text: "% sym unweighted\n1 2 7\n", want: "1~2=1", note: "--weight-column 3"},
	{name: "KONECT bip", text: "% bip unweighted\n1 1\n1 2\n", want: "L1~R1=1|L1~R2=1", note: "bip"},
	{name: "KONECT bip merged", text: "% bip unweighted\n1 2\n", want: "1~2=1", note: "one node", opts: options{Format: "edgelist"}},
	{name: "KONECT dynamic", text: "% sym dynamic\n1 2 1 5\n", refusal: "adds and removes"},
	{name: "size line", text: "% x\n3 3 2\n1 2\n2 3\n", want: "1~2=1|2~3=1", note: "counts of nodes", opts: options{Format: "csv"}},
	{name: "time in a comment", text: "# src dst year\n1 2 1999\n", want: "1~2=1", note: `"year"`},
	{name: "timestamps asked for", text: "1 2 1082008561\n", want: "1~2=1.082008561e+09", opts: options{WeightColumn: "3"}},
	{name: "NCOL", file: "g.ncol", text: "z\na b 2\nb c 3\n7\n", want: "7|" + namedPath + "|z"},
	{name: "dictionaries", text: "a b {'x': {'weight': 9}, 's': \"}, '\", 'weight': np.float64(2.0)}\nb c {'weight':3}\n", want: namedPath},
	{name: "dictionaries and commas", text: "a,b,{'weight': 2, 'x': [1, 2]}\nb,c,{'weight': 3}\n", want: namedPath},
	{name: "other key", text: "a b {'km': 2}\nb c {}\n", want: "a~b=1|b~c=1", note: `"km"`},
	{name: "key asked for", text: "a b {'km': 2}\nb c {'km': 3}\n", want: namedPath, opts: options{WeightColumn: "km"}},
	{name: "key absent", text: "a b {}\n", refusal: "no edge has", opts: options{WeightColumn: "km"}},
	{name: "dictionary cut short", text: "a b {'weight': 2\n", refusal: "not a Python dictionary"},
	{name: "spaces in networkx labels", text: "a x b {}\n", refusal: "more than two nodes"},
	{name: "R", text: "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 2\n\"2\" \"b\" \"c\" NA\n", want: "a~b=2|b~c=1", note: "Gave weight 1"},
	{name: "R with NA", text: "from,to\na,NA\n", want: "a~NA=1", note: "missing value"},
	{name: "a node called NA", text: "1 NA 1\n", want: "1~NA=1", note: "--skip-missing-ends"},
	{name: "source missing", text: "target,type,weight\na,pp,2\nb,pd,1\n", refusal: `"target" but no source`},
	{name: "target missing beside a time", text: "from,timestamp\na,1600000000\nb,1600000005\n", refusal: `"from" but no target`},
	{name: "target missing", text: "source,weight\na,2\n", refusal: "not two columns of nodes"},
	{name: "word in a matrix", text: ",a,b\na,0,x\nb,1,0\n", refusal: `g:2: weight "x"`},
	{name: "index and no header", text: "0,1,2,2\n1,2,3,3\n2,1,2,2\n3,2,3,3\n4,1,2,2\n5,2,3,3\n", want: numberedPath, note: "Columns 2 and 3 are the ends"},
	{name: "pandas", text: ",u,v,weight\n0,a,b,2\n1,b,c,3\n", want: namedPath, note: `"u" and "v"`},
	{name: "numbered lines", text: "from,to,line\na,b,7\n", want: "a~b=1", note: `"line" was not taken`},
	{name: "pandas unnamed", text: ",0,1,2\n0,a,b,2\n1,b,c,3\n", want: namedPath, note: `"0" and "1" are the ends`},
	{name: "line breaks", text: "source,note,target,weight\na,\"x\n# \"\"y\n\n1,2\",b,2\nb,,c,3\n", want: namedPath},
	{name: "lines after breaks", text: "source,target,note\na,b,\"x\ny\"\nc\n", refusal: "g:4:"},
	{name: "columns by name", text: "n,Who,whom,k\n2,a,b,1\n3,b,c,1\n", want: namedPath, opts: options{SourceColumn: "who", TargetColumn: "WHOM", WeightColumn: "n"}},
	{name: "columns by number", text: "2,a,x,b,9\n3,b,y,c,9\n", want: namedPath, opts: options{SourceColumn: "2", TargetColumn: "4", WeightColumn: "1"}},
	{name: "unknown column", text: "source,target\na,b\n", refusal: "not among the columns", opts: options{WeightColumn: "n"}},
	{name: "column twice", text: "a b\n", refusal: "give each its own", opts: options{SourceColumn: "1", TargetColumn: "1"}},
	{name: "header yes", text: "who,whom\na,b\n", want: "a~b=1", opts: options{Header: "yes"}},
	{name: "header no", text: "from,to\n", want: "from~to=1", opts: options{Header: "no"}},
	{name: "decimal comma", text: "a\tb\t1,234\nb\tc\t0,5\n", want: "a~b=1.234|b~c=0.5"},
	{name: "doubtful comma", text: "a\tb\t1,234\n", refusal: "--decimal"},
	{name: "doubtful comma and semicolons", text: "a;b;1,234\n", want: "a~b=1.234", note: "--decimal"},
	{name: "both marks", text: "1 2 0.5\n2 3 0,5\n", refusal: "--decimal"},
	{name: "thousands", text: "a;b;1,234\nb;c;1,000.5\n", want: "a~b=1234|b~c=1000.5", opts: options{Decimal: "point"}},
	{name: "thousands with points", text: "1;2;1.234\n", want: "1~2=1234", opts: options{Decimal: "comma"}},
	{name: "mixed white space", text: "1\t2\n2\t3 0.5\n", want: "1~2=1|2~3=0.5", note: "Gave weight 1"},
	{name: "late space", text: strings.Repeat("1\t2\n", 1100) + "1\t2 0.5\n", refusal: "g:1101: \"2 0.5\" would be one label"},
	{name: "late space settled", text: strings.Repeat("1\t2\t2\n", 1100) + "2\t3 3\n", want: numberedPath, note: "Merged", opts: options{Separator: "space"}},
	{name: "matrix", text: ",a,b,c\nb,2,,3\na,0,2,0\nc,0,3,0.0\n", want: namedPath},
	{name: "matrix from R", text: "\"a\" \"b\" \"c\"\n\"a\" 0 2 0\n\"b\" 2 0 3\n\"c\" 0 3 0\n", want: namedPath},
	{name: "matrix with a header", text: "a,b,c\n0,2,0\n2,0,3\n0,3,0\n", want: namedPath, note: "adjacency matrix"},
	{name: "matrix with row labels", text: "a,0,2,0\nb,2,0,3\nc,0,3,0\n", want: namedPath, note: "adjacency matrix"},
	{name: "bare matrix", text: "0 2 0\n2 0 3\n0 3 0\n", want: numberedPath, note: "numbered from 1"},
	{name: "bare matrix of distinct values", text: "0 2 3\n2 0 4\n3 4 0\n", want: "1~2=2|1~3=3|2~3=4", note: "numbered from 1"},
	{name: "square edge list", text: "1 2 2\n2 3 3\n3 4 1\n", want: numberedPath + "|3~4=1"},
	{name: "oblong matrix", text: ",x,y,z\na,0,1,1\nb,1,0,1\n", refusal: "do not name the same nodes"},
	{name: "short matrix", text: "0 1 1\n1 0 1\n", refusal: "is square", opts: options{Format: "matrix"}},
	{name: "adjlist", text: "#x.py\n# GMT Mon\n# \n1 2 3\n2\n3\n4\n", want: "1~2=1|1~3=1|4"},
	{name: "adjlist by name", file: "g.adjlist", text: "1 2 3\n", want: "1~2=1|1~3=1"},
	{name: "adjlist unnamed", text: "1 2 3\n2 3\n3\n", refusal: "--input-format adjlist"},
	{name: "adjlist both ways", text: "1 2 5\n2 1 3\n3 2 4\n4 3 5\n5 4 1\n", refusal: "--input-format adjlist"},
	{name: "multiline adjlist", text: "#x.py\n# GMT Mon\n# \n1 1\n2 {}\n2 0\n", refusal: "multiline"},
	{name: "web page", text: "\n<!DOCTYPE html>\n<html lang=en>\n", refusal: "web page"},
	{name: "LFS", text: "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", refusal: "Git LFS"},
	{name: "JSON below a comment", text: "// mine\n{\"links\":[{\"source\":1,\"target\":2}]}\n", refusal: "JSON below a comment"},
	{name: "DOT below a comment", text: "% mine\ngraph { a -- b }\n", refusal: "DOT below a comment"},
	{name: "fence", text: "```json\n{\"links\":[{\"source\":1,\"target\":2}]}\n```\n", refusal: "Markdown"},
	{name: "GDF", text: "nodedef>name,label\na,x\n", refusal: "GDF"},
	{name: "TGF", text: "1 a\n2 b\n#\n1 2\n", refusal: "TGF"},
	{name: "lone comment mark", text: "1 2 2\n3 2 3\n#\n1 2 2\n", want: numberedPath, note: "Merged"},
	{name: "LGL", text: "# a\nb 2\nc 3\n# b\nc 1\n", refusal: "LGL"},
	{name: "edges by source", text: "# 1\n1 2\n# 2\n2 3\n", want: "1~2=1|2~3=1"},
	{name: "DIMACS", text: "c x\np sp 3 2\na 1 2 5\na 2 3 7\n", want: "1~2=1|2~3=1", note: "distances"},
	{name: "tuples", text: "(1, 2)\n(2, 3)\n", refusal: "brackets"},
	{name: "labels in brackets", text: "(a),(b)\n", want: "(a)~(b)=1"},
	{name: "arrows", text: "1 -> 2\n2 -> 3\n", refusal: "arrows"},
	{name: "arrows as labels", text: "1 -> 2\n2 -> 3\n", want: "1~2=1|2~3=1", note: "Columns 1 and 3", opts: options{Format: "edgelist"}},
	{name: "colons", text: "1: 2\n2: 3\n", refusal: "--input-format adjlist"},
	{name: "rows that end in a mark", text: "a b;\nb c;\nc a\n", want: "a~b=1|a~c=1|b~c=1", note: "ends each row"},
	{name: "matrix rows that end in a mark", text: "0 2 0;\n2 0 3;\n0 3 0\n", want: numberedPath, note: "ends each row"},
	{name: "labels that end in a mark", text: "a;\tb;\nb;\tc;\nc;\ta;\n", want: "a;~b;=1|a;~c;=1|b;~c;=1"},
	{name: "ends named in a comment", text: "# weight src dst\n2 1 2\n3 2 3\n", want: numberedPath},
	{name: "prose in a comment", text: "# source and target\n1 2 2\n2 3 3\n", want: numberedPath},
	{name: "time first", text: "1385982020 1 2\n", want: "1385982020~1=2", note: "--source-column"},
	{name: "floats for nodes", text: "1,2.0\n", want: "1~2.0=1", note: "17.0"},
	{name: "times but one", text: "1 2 1e9\n2 3 7\n3 4 1e9\n1 4 1e9\n", want: "1~2=1e+09|1~4=1e+09|2~3=7|3~4=1e+09", note: "timestamps"},
	{name: "nanoseconds", text: "1 2 1500000000000000000\n", want: "1~2=1.5e+18", note: "timestamps"},
	{name: "dates", text: "1 2 20200131\n", want: "1~2=2.0200131e+07", note: "timestamps"},
	{name: "times in SMAT", text: "1 2 1000000000\n", file: "g.smat", want: "1~2=1e+09", note: "timestamps"},
	{name: "Markdown table", text: "| source | target | weight |\n|:---|---|---:|\n| a | b | 2 |\n| b | c | 3 |\n", want: namedPath, note: "rule"},
	{name: "long label", text: "a " + strings.Repeat("x", 1<<16+1), refusal: "longer than 65536"},
	{name: "alias", text: "a,b,2\nb,c,3\n", want: namedPath, opts: options{Format: "csv"}},
	{name: "not an index", text: "a b\n", refusal: "seedcut convert", opts: options{Format: "scg"}},
}

func TestTables(t *testing.T) {
	for _, c := range tables {
		t.Run(c.name, func(t *testing.T) {
			for _, r := range deliveries(c.text) {
				g, report, err := graphio.Read(t.Context(), r, cmp.Or(c.file, "g"), c.opts)
				if (err != nil) != (c.refusal != "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
					t.Fatalf("got error %v, want %q", err, c.refusal)
				}
				if err != nil {
					continue
				}
				if got := edges(g); got != c.want {
					t.Errorf("read %s, want %s", got, c.want)
				}
				checkNotes(t, report.Notes, c.note)
			}
		})
	}
}

func TestQuotedBreaksSpanBlocks(t *testing.T) {
	text := "source,target,note\n" + strings.Repeat("1,2,\"x\n3,4\n5,6\n\"\n", 50_000)
	g, report, err := graphio.Read(t.Context(), strings.NewReader(text), "g", options{})
	if err != nil || edges(g) != "1~2=1" || report.Records != 50_000 {
		t.Errorf("got %+v, %v", report, err)
	}
}

func TestIndexRefusesReadingFlags(t *testing.T) {
	image, _, _ := indexOf(t, "a b\n", options{})
	for flag, opts := range map[string]options{
		"--input-format": {Format: "csv"}, "--source-column": {SourceColumn: "1"}, "--target-column": {TargetColumn: "2"},
		"--weight-column": {WeightColumn: "3"}, "--node-key": {NodeKey: "id"},
		"--header": {Header: "no"}, "--separator": {Separator: "tab"}, "--decimal": {Decimal: "comma"},
	} {
		if _, _, err := graphio.Read(t.Context(), strings.NewReader(image), "g", opts); err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("%s: got %v", flag, err)
		}
	}
}

// FuzzTables checks that no table crashes a reader, and that the outcome does not depend on how the bytes arrive.
func FuzzTables(f *testing.F) {
	choices := []options{
		{},
		{Format: "matrix"},
		{Format: "adjlist"},
		{Format: "ncol"},
		{Header: "yes", Decimal: "comma"},
		{SourceColumn: "2", WeightColumn: "w", SkipBadWeights: true},
	}
	for _, c := range tables {
		for choice := range choices {
			if len(c.text) < 1000 {
				f.Add(c.text, uint8(choice))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		opts := choices[int(choice)%len(choices)]
		whole, report, err := graphio.Read(t.Context(), strings.NewReader(text), "g", opts)
		pieces, again, errAgain := graphio.Read(t.Context(), iotest.OneByteReader(strings.NewReader(text)), "g", opts)
		if (err == nil) != (errAgain == nil) {
			t.Fatalf("whole: %v; in pieces: %v", err, errAgain)
		}
		if err == nil && (edges(whole) != edges(pieces) || fmt.Sprint(report) != fmt.Sprint(again)) {
			t.Errorf("whole: %s %+v; in pieces: %s %+v", edges(whole), report, edges(pieces), again)
		}
	})
}
