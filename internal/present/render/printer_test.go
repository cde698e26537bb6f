package render

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/sweep"
)

var someScore = sweep.Score{Size: 3, Volume: 7, Cut: 1, Conductance: 1.0 / 7}

func printSet(t rapid.TB, style Style, name string, score sweep.Score) string {
	var out bytes.Buffer
	sets := NewPrinter(&out, style).Sets(setlist.Choice{}, false)
	if err := sets.Write(setlist.Row{Name: name, Description: sweep.Description{Score: score}}, nil, []string{name}); err != nil {
		t.Fatal(err)
	}
	if err := sets.Close(nil, nil); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestJSONIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name, volume := rapid.String().Draw(t, "name"), rapid.Float64().Draw(t, "volume")
		var got struct {
			Sets []struct {
				Name   string
				Volume float64
			}
		}
		out := printSet(t, Style{Format: JSON}, name, sweep.Score{Volume: volume, Cut: math.NaN(), Conductance: math.Inf(1)})
		if err := json.Unmarshal([]byte(out), &got); err != nil || got.Sets[0].Name != name || got.Sets[0].Volume != volume {
			t.Fatalf("%s reads back as %v, %v", out, got, err)
		}
	})
}

func TestDelimitedReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.StringOf(rapid.RuneFrom([]rune("a1 ,;\t\n\"'=-@é"))).Draw(t, "name")
		for format, separator := range map[Format]rune{CSV: ',', TSV: '\t'} {
			reader := csv.NewReader(strings.NewReader(printSet(t, Style{Format: format}, name, someScore)))
			reader.Comma = separator
			rows, err := reader.ReadAll()
			if err != nil || wording.Unguard(rows[1][0]) != name || strings.HasPrefix(rows[1][0], "=") {
				t.Fatalf("%s reads back as %q, %v", format, rows, err)
			}
		}
	})
}

func TestLabelsStayText(t *testing.T) {
	for _, c := range []struct {
		style       Style
		label, want string
	}{
		{Style{Format: Table}, "\x1b[2J\u009b\u202e\xff", `\x1b[2J\u009b\u202e\xff`},
		{Style{Format: Markdown}, "a|b <script> [x](y)\n", `a\|b &lt;script&gt; \[x\](y)\\n`},
		{Style{Format: JSONL}, "\x1b\u009b", `"\u001b\u009b"`},
		{Style{Format: CSV}, "=1+1", "\n'=1+1,"},
		{Style{Format: CSV, RawLabels: true}, "=1+1", "\n=1+1,"},
		{Style{Format: CSV, Terminal: true}, "a\x1b", `a\x1b,`},
	} {
		if got := printSet(t, c.style, c.label, someScore); !strings.Contains(got, c.want) {
			t.Errorf("%+v: %q lacks %q", c.style, got, c.want)
		}
	}
}

func TestTableAlignsWideCharacters(t *testing.T) {
	want := "name       size      volume         cut  conductance     density  connected  reason\n" +
		"東京都        3           7           1       0.1429           0  false\n\nSets  1 in all, 0 connected\n"
	if got := printSet(t, Style{Format: Table}, "東京都", someScore); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestBufferFlushesUnasked(t *testing.T) {
	r, w := io.Pipe()
	buffer := NewBuffer(w)
	if _, err := buffer.Write([]byte("row")); err != nil {
		t.Fatal(err)
	}
	got := make([]byte, 3)
	if _, err := io.ReadFull(r, got); err != nil || string(got) != "row" {
		t.Fatalf("read %q, %v", got, err)
	}
	r.Close()
	if _, err := buffer.Write(make([]byte, bufferSize)); err == nil || buffer.Flush() == nil {
		t.Error("a failed write was not reported, or not kept")
	}
}
