package render

import (
	"io"
	"strings"
	"testing"
)

func TestPrintableWriterShowsTheSameWhereverTheTextIsSplit(t *testing.T) {
	const text, want = "é\t😀\x1b[0m\u009b\xf0\x9f\r\u202e\n", "é\t😀" + `\x1b[0m\u009b\xf0\x9f\r\u202e` + "\n"
	for at := range len(text) {
		var shown strings.Builder
		w := NewPrintableWriter(&shown)
		for _, part := range []string{text[:at], text[at : at+1], text[at+1:]} {
			if n, err := io.WriteString(w, part); n != len(part) || err != nil {
				t.Fatal(n, err)
			}
		}
		if shown.String() != want {
			t.Errorf("split at %d: got %q", at, &shown)
		}
	}
}
