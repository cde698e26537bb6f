package main

import (
	"os/exec"
	"path/filepath"
	"testing"
)

func TestThreadsFitUnderALimitOnAddressSpace(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "seedcut")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	const script = `ulimit -v 1000000; GOMAXPROCS=2 "$0" batch ../../testdata/lesmis.csv --all`
	if output, err := exec.CommandContext(t.Context(), "sh", "-c", script, binary).CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, output)
	}
}
