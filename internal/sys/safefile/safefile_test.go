//go:build unix

package safefile

import (
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func begin(t *testing.T, path string) *File {
	t.Helper()
	f, err := Create(path)
	must(t, err)
	_, err = io.WriteString(f, "new")
	must(t, err)
	return f
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	if string(got) != want {
		t.Errorf("%s holds %q, want %q", path, got, want)
	}
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

func TestCommitReplacesAndKeepsMode(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o662))
	f := begin(t, path)
	wantContent(t, path, "old")
	must(t, f.Commit())
	f.Discard()
	wantContent(t, path, "new")
	info, err := os.Stat(path)
	must(t, err)
	if info.Mode().Perm() != 0o662 {
		t.Errorf("mode is %v", info.Mode())
	}
}

func TestDiscardLeavesOnlyTheOldFile(t *testing.T) {
	path := oldFile(t)
	f := begin(t, path)
	f.Discard()
	if f.Commit() == nil {
		t.Error("Commit succeeded after Discard")
	}
	wantContent(t, path, "old")
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestLinksAreWrittenThrough(t *testing.T) {
	for _, target := range []string{"out", "dangling"} {
		dir := filepath.Dir(oldFile(t))
		link := filepath.Join(dir, "link")
		must(t, os.Symlink(target, link))
		must(t, begin(t, link).Commit())
		wantContent(t, filepath.Join(dir, target), "new")
		if _, err := os.Readlink(link); err != nil {
			t.Errorf("the link to %s is gone: %v", target, err)
		}
	}
}

func TestFIFOIsWrittenInPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fifo")
	must(t, syscall.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer reader.Close()
	must(t, begin(t, path).Commit())
	if got, err := io.ReadAll(reader); string(got) != "new" {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestOpenDescriptorIsAppendedTo(t *testing.T) {
	path := oldFile(t)
	open, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer open.Close()
	must(t, begin(t, "/dev/fd/"+strconv.Itoa(int(open.Fd()))).Commit())
	wantContent(t, path, "oldnew")
}

func TestRefusals(t *testing.T) {
	input := oldFile(t)
	dir := filepath.Dir(input)
	must(t, os.Link(input, filepath.Join(dir, "alias")))
	must(t, os.Symlink("loop", filepath.Join(dir, "loop")))
	info, err := os.Stat(input)
	must(t, err)
	for name, want := range map[string]string{
		"out": "also an input", "alias": "also an input", ".": "is a folder",
		"missing/out": "does not exist", "loop": "symbolic links",
	} {
		if _, err := Create(filepath.Join(dir, name), info); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
