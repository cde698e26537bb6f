package graphio_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
)

func labelled(t *testing.T) *graph.Graph {
	t.Helper()
	const text = "source,target\na,b\nb,c\nJon Snow,Arya Stark\nJon,Snow\n\"Smith, J\",\"#tag\"\n=x,1\n"
	g, _, err := graphio.Read(t.Context(), strings.NewReader(text), "g", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func show(set graphio.Set) string {
	return fmt.Sprintf("%s@%d[%s]", set.Name, set.Line, strings.Join(set.Labels, "|"))
}

func TestReadSets(t *testing.T) {
	g := labelled(t)
	for _, c := range []struct{ text, want, note string }{
		{text: "a\n\n# remark\nb c", want: "1@1[a]2@4[b|c]"},
		{text: zipped("\ufeffa\r\nb;c\r\n"), want: "1@1[a]2@2[b|c]"},
		{text: "Jon Snow\nSmith, J\n", want: "1@1[Jon Snow]2@2[Smith, J]"},
		{text: "Jon Snow, Arya Stark,\nSmith, J\ta\n", want: "1@1[Jon Snow|Arya Stark]2@2[Smith, J|a]"},
		{text: `"Jon Snow" a`, want: "1@1[Jon Snow|a]"},
		{text: "a,b c", want: "1@1[a|b|c]"},
		{text: "#tag\n#tag a\n#other a\n", want: "1@1[#tag]2@2[#tag|a]"},
		{text: "'=x\n'=x,a\n", want: "1@1[=x]2@2[=x|a]"},
		{text: "No One\na zz\n8 9\nx y,z\n\"q\"\n", want: "1@1[No One]2@2[a|zz]3@3[8|9]4@4[x y|z]5@5[q]"},
		{text: "north: Jon Snow, a\n1: a b\nb\n", want: "north@1[Jon Snow|a]1@2[a|b]3@3[b]"},
		{text: "a, Rocky: b\n", want: "1@1[a|Rocky:|b]"},
		{text: "seed\na\n", want: "1@2[a]", note: "taken for a header"},
		{text: "sep=;\r\n\"a\";\" b \";;\r\n;;\r\n", want: "1@2[a|b]"},
		{text: "\xff\xfea\x00\n\x00", want: "1@1[a]"},
		{text: "a\ncaf\xe9\n", want: "1@1[a]2@2[café]", note: "windows-1252 was assumed"},
		{text: "Our best picks\nseed\na\n", want: "1@3[a]", note: "taken for a title"},
		{text: "Our best picks,,\n,,\na,b,\n", want: "1@3[a|b]", note: "taken for a title"},
		{text: "https://example.org/x\na\n", want: "1@2[a]", note: "taken for a title"},
		{text: "Arya Strk\na\n", want: "1@1[Arya Strk]2@2[a]"},
		{text: "Arya Strk\n", want: "1@1[Arya Strk]"},
		{text: "Arya\u00a0Stark\n\"\"\nArya\u00a0Stark,a\n", want: "1@1[Arya Stark]2@3[Arya Stark|a]"},
		{text: ",id,label\n1,7,a\n2,8,Jon Snow\n", want: "1@2[a]2@3[Jon Snow]", note: `column "label"`},
		{text: "\"a, b\"\n\"north: a b\"\n", want: "1@1[a|b]north@2[a|b]"},
		{text: "\n", want: "s: the file is empty or names no nodes; give one node, or one set of nodes, a line"},
	} {
		for _, r := range deliveries(c.text) {
			var got strings.Builder
			var notes []string
			for set, err := range graphio.ReadSets(t.Context(), r, "s", g, graphio.ListOptions{Note: func(n string) { notes = append(notes, n) }}) {
				if err != nil {
					got.WriteString(err.Error())
				} else {
					got.WriteString(show(set))
				}
			}
			if got.String() != c.want {
				t.Errorf("%q: got %s, want %s", c.text, &got, c.want)
			}
			checkNotes(t, notes, c.note)
		}
	}
}

func TestReadSetsLongLine(t *testing.T) {
	size := 0
	for set, err := range graphio.ReadSets(t.Context(), strings.NewReader(strings.Repeat("a b ", 100_000)), "s", labelled(t), graphio.ListOptions{}) {
		if err != nil {
			t.Fatal(err)
		}
		size += len(set.Labels)
	}
	if size != 200_000 {
		t.Errorf("read %d labels, want 200000", size)
	}
}

func TestReadSetsOnAnOpenPipe(t *testing.T) {
	r, w := io.Pipe()
	defer w.Close()
	go fmt.Fprintln(w, "a")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var got []string
	var last error
	for set, err := range graphio.ReadSets(ctx, r, "s", labelled(t), graphio.ListOptions{}) {
		got, last = append(got, set.Labels...), err
		cancel()
	}
	if fmt.Sprint(got) != "[a]" || !errors.Is(last, context.Canceled) {
		t.Errorf("got %v and then %v, want [a] and then a cancellation", got, last)
	}
}

func TestReadPartition(t *testing.T) {
	g := labelled(t)
	for _, c := range []struct{ text, want, note string }{
		{text: "# remark\na 2\r\r\nb 1\r\r\nc 2", want: "2@2[a|c]1@3[b]"},
		{text: "node,group\nJon Snow,the north\nzz,x\n", want: "the north@2[Jon Snow]x@3[zz]"},
		{text: "community\tnode\nx\ta\n", want: "x@2[a]"},
		{text: "who side\na x\n", want: "x@2[a]", note: "taken for a header"},
		{text: "sep=;\nThe two sides;;\n;;\nnode;group;\n a ; x ;\n", want: "x@5[a]", note: "taken for a title"},
		{text: ",cluster,node,size\n0,x,a,3\n1,x,b,3\n", want: "x@2[a|b]", note: `groups from "cluster"`},
		{text: ",0\na,1\n", want: "1@2[a]", note: "Line 1"},
		{text: "a\tzz,x\nb,x\nc,x\n", want: "x@1[a\tzz|b|c]"},
		{text: "zz x\na x\n", want: "x@1[zz|a]"},
		{text: "Jon Snow 1\n#tag 1\nSmith, J 1\n", want: "1@1[Jon Snow|#tag|Smith, J]"},
		{text: "a x\na x\na y\na y\n", want: "x@1[a]y@3[a]", note: "overlap"},
	} {
		var notes []string
		sets, err := graphio.ReadPartition(t.Context(), strings.NewReader(c.text), "p", g, graphio.ListOptions{Note: func(n string) { notes = append(notes, n) }})
		var got strings.Builder
		for _, set := range sets {
			got.WriteString(show(set))
		}
		if err != nil || got.String() != c.want {
			t.Errorf("%q: got %s, %v; want %s", c.text, &got, err, c.want)
		}
		checkNotes(t, notes, c.note)
	}
	for text, want := range map[string]string{"": "p: the file is empty", "a x\nb\n": `p:2: "b" is not a node and its group`, "a b c\n": "p:1:"} {
		if _, err := graphio.ReadPartition(t.Context(), strings.NewReader(text), "p", g, graphio.ListOptions{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzLists(f *testing.F) {
	for _, text := range []string{"sep=;\nA title\n\nseed\na;b\n", "north: a b\n#tag\n", ",node,group\n0,a,x\n", "who side\n\"Smith, J\" 1\n"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g := labelled(t)
		sets, _ := graphio.ReadPartition(t.Context(), strings.NewReader(text), "p", g, graphio.ListOptions{})
		for set, err := range graphio.ReadSets(t.Context(), strings.NewReader(text), "s", g, graphio.ListOptions{}) {
			if err == nil {
				sets = append(sets, set)
			}
		}
		for _, set := range sets {
			if len(set.Labels) == 0 || set.Line < 1 {
				t.Errorf("got the set %s", show(set))
			}
		}
	})
}
