package console

import (
	"testing"
	"time"
)

func TestProgressGivesTimeLeft(t *testing.T) {
	for _, c := range []struct {
		done, total int64
		want        string
	}{
		{25, 100, "25%, about 1m30s left"},
		{999, 1000, "99%, about 1s left"},
		{0, 100, "30s so far"},
		{100, 100, "30s so far"},
		{25, -1, "30s so far"},
	} {
		var p progress
		p.set(c.done, c.total)
		if got := p.describe(30 * time.Second); got != c.want {
			t.Errorf("%d of %d: got %q, want %q", c.done, c.total, got, c.want)
		}
	}
}
