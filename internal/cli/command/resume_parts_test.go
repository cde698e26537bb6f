//go:build unix

package command

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestResumeNoticesAChangedPart(t *testing.T) {
	parts, path, seeds := t.TempDir(), filepath.Join(t.TempDir(), "out.jsonl"), seedLines(200)
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(parts, name), []byte("source,target\n"+text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("1.csv", "Myriel,Valjean\nValjean,Javert\n")
	write("2.csv", "Cosette,Valjean\nGavroche,Javert\n")
	args := []string{"batch", parts, "--seeds", "-", "-o", path, "--resume"}
	killMidway(t, syscall.SIGTERM, seeds[:100], path, args)
	write("2.csv", "Cosette,Valjean\nGavroche,Myriel\n")
	if status, said := runSeedcut(t, "", seeds, args...); status != 1 || !strings.Contains(said, "graph") {
		t.Errorf("the run ended with %d: %s", status, said)
	}
}
