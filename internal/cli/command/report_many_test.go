//go:build unix

package command

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestReportsSayThatAGraphIsTooLargeToTest(t *testing.T) {
	t.Parallel()
	// A small path to search, beside a clique of just over two million edges.
	const cliqueSize = 2001
	edges := []byte("a b\nb c\nc d\n")
	for u := range cliqueSize {
		for v := range u {
			edges = fmt.Appendln(edges, u, v)
		}
	}
	seedcut := func(t *testing.T, args ...string) {
		t.Helper()
		if said, err := exec.CommandContext(t.Context(), "seedcut", args...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
	}
	large := filepath.Join(t.TempDir(), "large.scg")
	seedcut(t, "convert", fileWith(t, "large.txt", string(edges)), "--no-similarities", "-o", large)

	list := fileWith(t, "list.txt", "a b\nc d\n")
	for _, c := range []struct{ flag, value, want string }{
		{"--seed", "a", "give seedcut cluster the same flags and --significance"},
		{"--seeds", list, "too large for a report to run the test; seedcut batch --significance"},
		{"--sets", list, "too large for a report to run the test; seedcut conductance --significance"},
	} {
		t.Run(c.flag, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "report.html")
			seedcut(t, "report", large, c.flag, c.value, "-o", path)
			if !strings.Contains(string(must(os.ReadFile(path))), c.want) {
				t.Errorf("the report lacks %q", c.want)
			}
		})
	}
}
