//go:build unix

package command

import (
	"os"
	"testing"
	"time"
)

// servingIndex serves live.scg, a copy of the index of the first text. That of the second is other.scg.
func servingIndex(t *testing.T, live, other string) *client {
	t.Helper()
	inFolder(t, map[string]string{"live.txt": live, "other.txt": other})
	for _, name := range []string{"live", "other"} {
		expectEqual(t, "the status of convert", runHere(t, "convert", name+".txt", "-o", name+".scg"), 0)
	}
	c := newClient(t)
	c.ask("load", pathField("live.scg"))
	return c
}

func copyInPlace(t *testing.T, from, to string) {
	t.Helper()
	if err := os.WriteFile(to, must(os.ReadFile(from)), 0o600); err != nil {
		t.Fatal(err)
	}
}

const pathText, starText = "ann bob\nbob cat\ncat dan\n", "dan cat\ndan bob\ndan ann\n"

func TestServerNoticesAnOverwrittenIndex(t *testing.T) {
	c := servingIndex(t, pathText, starText)
	copyInPlace(t, "other.scg", "live.scg")
	for _, op := range []string{"labels", "info", "batch"} {
		expectFailure(t, c.try(op, ""), "damaged", "live.scg: the index was overwritten while in use; open it again")
	}
}

func TestServerNoticesAnEmptiedIndex(t *testing.T) {
	c := servingIndex(t, pathText, starText)
	copyInPlace(t, os.DevNull, "live.scg")
	expectFailure(t, c.try("labels", ""), "damaged", "changed while in use")
}

func TestServerOutlivesHarmlessChangesToItsIndex(t *testing.T) {
	c := servingIndex(t, pathText, starText)
	want := c.ask("info", "").header["result"]
	if err := os.Chtimes("live.scg", time.Unix(1, 0), time.Unix(1, 0)); err != nil {
		t.Fatal(err)
	}
	expectEqual(t, "after a touch", c.ask("info", "").header["result"], want)
	copyInPlace(t, "live.scg", "live.scg")
	expectEqual(t, "after a copy of the same bytes", c.ask("info", "").header["result"], want)
	if err := os.Rename("other.scg", "live.scg"); err != nil {
		t.Fatal(err)
	}
	expectEqual(t, "after a rename", c.ask("info", "").header["result"], want)
}
