package render

import (
	"io"
	"strconv"
	"strings"
	"testing"
)

func labelFields(labels []string) []field[int] {
	label := func(i int) value { return text(labels[i%len(labels)]) }
	return []field[int]{
		valued(column{name: "rank", width: 4}, count[int]),
		valued(textColumn("node", widest(len(labels), func(i int) string { return labels[i] })), label),
		numeric("volume", func(i int) float64 { return float64(i) / 7 }),
		numeric("ppr", func(i int) float64 { return 1 / float64(i+1) }),
		valued(textColumn("remark", 0), label),
	}
}

func streamRows(tb testing.TB, p *Printer, fields []field[int], rows int) {
	tb.Helper()
	l := beginRows(p, fields)
	for i := range rows {
		if err := l.write(i); err != nil {
			tb.Fatal(err)
		}
	}
}

func TestADrawnTableHasTheBytesOfAStream(t *testing.T) {
	usual := []string{"a", "", " padded ", "東京", "e\u0301", "tab\there", "\x1b[31m", "a | b", "snake_case", "some words that fill thirty columns"}
	for _, labels := range [][]string{usual, append([]string{strings.Repeat("long ", 30)}, usual...)} {
		for _, style := range []Style{{Format: Table}, {Format: Table, Terminal: true}, {Format: Table, Terminal: true, Width: 32}} {
			for _, rows := range []int{1, len(labels), mostDrawnRows, mostDrawnRows + 1} {
				var drawn, streamed strings.Builder
				if err := writeRows(NewPrinter(&drawn, style), labelFields(labels), positions(rows)); err != nil {
					t.Fatal(err)
				}
				streamRows(t, NewPrinter(&streamed, style), labelFields(labels), rows)
				if drawn.String() != streamed.String() {
					t.Fatalf("%d rows in %+v: got\n%swant\n%s", rows, style, &drawn, &streamed)
				}
			}
		}
	}
}

func TestAWideNumberWidensItsColumn(t *testing.T) {
	fields := []field[int]{valued(column{name: "n", width: 1}, count[int]), valued(column{name: "m", width: 1}, count[int])}
	var out strings.Builder
	if err := writeRows(NewPrinter(&out, Style{Format: Table}), fields, []int{1, 100}); err != nil {
		t.Fatal(err)
	}
	if want := "  n    m\n  1    1\n100  100\n"; out.String() != want {
		t.Errorf("got\n%swant\n%s", &out, want)
	}
}

func BenchmarkTable(b *testing.B) {
	for _, rows := range []int{mostDrawnRows, mostDrawnRows + 1} {
		b.Run(strconv.Itoa(rows), func(b *testing.B) {
			for b.Loop() {
				if err := writeRows(NewPrinter(io.Discard, Style{Format: Table}), labelFields([]string{"Alice"}), positions(rows)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
