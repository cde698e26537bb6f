//go:build unix

package safefile

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestOverwriteLeavesJustTheNewBytes(t *testing.T) {
	for _, text := range []string{"", "n", "new", "newer and longer"} {
		target, finished := oldFile(t), filepath.Join(t.TempDir(), "finished")
		must(t, os.WriteFile(finished, []byte(text), 0o600))
		must(t, overwrite(target, finished))
		wantContent(t, target, text)
	}
}

func TestOverwriteWithoutRoomLeavesTheOldBytes(t *testing.T) {
	target, finished := oldFile(t), filepath.Join(t.TempDir(), "finished")
	must(t, os.WriteFile(finished, make([]byte, 2<<20), 0o600))
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := overwrite(target, finished)
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if err == nil {
		t.Error("no error")
	}
	wantContent(t, target, "old")
}
