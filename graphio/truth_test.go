package graphio_test

import (
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graphio"
)

func TestReadTruth(t *testing.T) {
	g := labelled(t)
	for _, c := range []struct {
		format           graphio.TruthFormat
		text, want, note string
	}{
		{text: "a b c\nb c\n", want: "sets 1@1[a|b|c]2@2[b|c]"},
		{text: "a b c\nx y z\nteam: x y\n", want: "sets 1@1[a|b|c]2@2[x|y|z]team@3[x|y]"},
		{text: "a,b,c\nJon Doe,Snow White,x\n", want: "sets 1@1[a|b|c]2@2[Jon Doe|Snow White|x]"},
		{text: "Jon Snow\nArya Stark\n", want: "sets 1@1[Jon Snow]2@2[Arya Stark]"},
		{text: "a red\nzz red\nJon Snow blue\n", want: "labels red@1[a|zz]blue@3[Jon Snow]"},
		{text: "a red\na blue\n", want: "labels red@1[a]blue@2[a]", note: "overlap"},
		{text: "a caf\u00e9\nb cafe\u0301\n", want: "labels caf\u00e9@1[a|b]"},
		{text: "a red 0.5\nb red 1\n", want: "sets 1@1[a|red|0.5]2@2[b|red|1]", note: "further column"},
		{text: "node,group\na,b\nc,1\n", want: "labels b@2[a]1@3[c]"},
		{text: "a b\nc 1\n", want: "sets 1@1[a|b]2@2[c|1]", note: "read as one community a line"},
		{text: "a 1\nb 1\n", want: "labels 1@1[a|b]", note: `read as "node label"`},
		{format: graphio.TruthLabels, text: "a b\nc 1\n", want: "labels b@1[a]1@2[c]"},
		{format: graphio.TruthSets, text: "a 1\nb 1\n", want: "sets 1@1[a|1]2@2[b|1]"},
		{text: "a red\nb red\nc\n", want: "truth:3:"},
		{format: graphio.TruthLabels, text: "a b c\n", want: "--truth-format sets"},
		{format: "other", text: "a b c\n", want: "no truth format"},
		{text: "# nothing\n", want: "empty"},
	} {
		notes := ""
		sets, format, err := graphio.ReadTruth(t.Context(), strings.NewReader(c.text), "truth", g, c.format, graphio.ListOptions{Note: func(s string) { notes += s }})
		got := string(format) + " "
		for _, set := range sets {
			got += show(set)
		}
		if err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %s and error %v, want %s", c.text, got, err, c.want)
		}
		if !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q: got notes %q, want %q", c.text, notes, c.note)
		}
	}
}
