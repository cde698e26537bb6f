package graphio_test

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/numpy"
	"github.com/seedcut/seedcut/internal/wording"
)

// voiced returns a context whose voice writes <cut> for --cut.
func voiced(t *testing.T) context.Context {
	return wording.WithVoice(t.Context(), &wording.Voice{Option: func(name, next string) (string, bool) {
		return strings.TrimSpace("<" + name + "> " + next), true
	}})
}

func TestReadingSpeaksInTheVoiceGiven(t *testing.T) {
	arrays := func(u, v uint32, direction intake.Direction) io.Reader {
		return &numpy.Memory{Nodes: 2, Sources: []uint32{u}, Targets: []uint32{v}, Directions: []byte{byte(direction)}}
	}
	for _, c := range []struct {
		input io.Reader
		opts  graphio.Options
		want  string // the start of the error, or of the notes
	}{
		{strings.NewReader("a b 1\nb c inf\n"), graphio.Options{MinWeight: 1}, `--merge:2: weight "inf" is infinite; mend it, ` +
			"ignore all weights with <unweighted>, or drop such lines with <skip-bad-weights> (<min-weight> needs"},
		{strings.NewReader("a b\n"), graphio.Options{SourceColumn: "--header"}, `--merge:1: <source-column> "--header" is not among`},
		{strings.NewReader("a b 1\nb a 2\nb c 1\na b 3\n"), graphio.Options{}, "Merged 2 repeated edges, keeping each pair's largest weight; <merge> sum"},
		{&numpy.Memory{Nodes: 2, Sources: []uint32{}}, graphio.Options{}, "the graph has no edges; give at least one"},
		{arrays(0, 0, intake.Unstated), graphio.Options{}, "the graph has no edges once 1 self-loop"},
		{arrays(0, 1, intake.Unstated), graphio.Options{MinWeight: 1}, "no weights were found, so <min-weight> cannot be applied; " +
			"give some, count repeated pairs with <merge> sum, or leave the option out"},
		{arrays(0, 1, intake.Directed), graphio.Options{}, "The graph is directed; direction is ignored without <directed>."},
		{arrays(0, 1, intake.Undirected), graphio.Options{Motif: "m1"}, "the graph says that its edges are undirected, and <motif> m1"},
	} {
		ctx := voiced(t)
		var got string
		if _, _, report, err := graphio.ReadAny(ctx, c.input, "--merge", c.opts); err != nil {
			got = wording.VoiceOf(ctx).Error(err)
		} else {
			got = strings.Join(report.Notes, " ")
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestIndexIsTheSameInAnyVoice(t *testing.T) {
	var indexes [2]bytes.Buffer
	for i, ctx := range []context.Context{t.Context(), voiced(t)} {
		g, report, err := graphio.Read(ctx, strings.NewReader("caf\xe9 b 1\nb c\nc d 2\n"), "g", graphio.Options{})
		if err != nil || len(report.Notes) != 2 {
			t.Fatal(report, err)
		}
		if err := graphio.WriteIndex(ctx, &indexes[i], g, report); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(indexes[0].Bytes(), indexes[1].Bytes()) {
		t.Error("the indexes differ")
	}
}

func TestQueriesSpeakInTheVoiceGiven(t *testing.T) {
	ctx := voiced(t)
	g, _, err := graphio.Read(ctx, strings.NewReader("a b\nb c\nc a\nc d\nx y\ny z\nz x\n"), "g", graphio.Options{Motif: "triangle"})
	if err != nil {
		t.Fatal(err)
	}
	result, err := cluster.Find(ctx, g, cluster.Options{}, "a")
	if err != nil || !strings.Contains(result.Notes[0].Text, "use <max-size> to") {
		t.Errorf("got %v, %v", result, err)
	}
	_, err = cluster.Find(ctx, g, cluster.Options{}, "a", "d")
	if got := wording.VoiceOf(ctx).Error(err); !strings.Contains(got, "without <motif> (<skip-unknown> goes on") {
		t.Errorf("got %q", got)
	}
	if got := wording.Hint(&graph.UnknownNodeError{Label: "x; y", Near: []string{"x"}}); got != `did you mean "x"?` {
		t.Errorf("got the hint %q", got)
	}
}
