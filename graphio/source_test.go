package graphio_test

import (
	"strings"
	"testing"

	"github.com/seedcut/seedcut/graphio"
)

func TestEncodingIsReported(t *testing.T) {
	for _, c := range []struct{ given, encoding, want, note string }{
		{"", "windows-1252", "a~é=1", "--encoding"},
		{"cp1251", "windows-1251", "a~й=1", ""},
	} {
		g, report, err := graphio.Read(t.Context(), strings.NewReader("a \xe9\n"), "g", graphio.Options{Encoding: c.given})
		if err != nil {
			t.Fatal(err)
		}
		if edges(g) != c.want || report.Encoding != c.encoding {
			t.Errorf("read %s in %s, want %s in %s", edges(g), report.Encoding, c.want, c.encoding)
		}
		checkNotes(t, report.Notes, c.note)
	}
}

func TestChecksumAfterADocumentIsReached(t *testing.T) {
	packed := zipped(`{"nodes":[{"id":1},{"id":2}],"links":[{"source":1,"target":2}]}` + strings.Repeat("\n", 1<<20))
	_, _, err := graphio.Read(t.Context(), strings.NewReader(packed[:len(packed)-4]), "g", graphio.Options{})
	if err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}

func TestWorkbookOptionsAreRefusedOnText(t *testing.T) {
	for flag, opts := range map[string]graphio.Options{"--sheet": {Sheet: "1"}, "--input-format": {Format: "xlsx"}} {
		if _, _, err := graphio.Read(t.Context(), strings.NewReader("a b\n"), "g", opts); err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("%s: got %v", flag, err)
		}
	}
}
