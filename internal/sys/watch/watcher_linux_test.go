package watch

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// madeUpGroup returns the limits of a process in a control group of 64 MiB, and the file that counts its kills.
func madeUpGroup(t *testing.T, membership, limitFile, killsFile string) (limits, string) {
	root := t.TempDir()
	for name, text := range map[string]string{"proc/self/cgroup": membership, limitFile: "67108864\n", killsFile: "oom_kill_disable 0\noom_kill 4\n"} {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return findLimits(os.DirFS(root)), filepath.Join(root, killsFile)
}

func watchScript(l limits, script string, args ...string) *Ending {
	return l.watch(make(chan os.Signal, 1), func(func()) {}, "/bin/sh", append([]string{"sh", "-c", script, "sh"}, args...))
}

func TestAKillByTheControlGroupIsExplained(t *testing.T) {
	for _, files := range [][3]string{
		{"4:memory:/job/step\n0::/\n", "sys/fs/cgroup/memory/job/memory.limit_in_bytes", "sys/fs/cgroup/memory/job/step/memory.oom_control"},
		{"0::/job/step\n", "sys/fs/cgroup/job/memory.max", "sys/fs/cgroup/job/step/memory.events"},
		{"0::/\n", "sys/fs/cgroup/memory.max", "sys/fs/cgroup/memory.events"},
	} {
		l, kills := madeUpGroup(t, files[0], files[1], files[2])
		if got := watchScript(l, "kill -9 $$"); *got != (Ending{Signal: syscall.SIGKILL}) {
			t.Errorf("%s: a kill by someone else gives %+v", files[1], got)
		}
		temporary := filepath.Join(t.TempDir(), "half made")
		got := watchScript(l, `printf '\0%s\0' "$2" >&2; : >"$2"; echo oom_kill 5 >"$1"; kill -9 $$`, kills, temporary)
		if got.Status != 1 || got.Signal != nil || !strings.Contains(fmt.Sprint(got.Lack), "limit of 64 MiB on the container") {
			t.Errorf("%s: got %+v", files[1], got)
		}
		if _, err := os.Stat(temporary); err == nil {
			t.Errorf("%s: the temporary file is left", files[1])
		}
		if room := l.room(); room > 64<<20 {
			t.Errorf("%s: the collector is given %d bytes", files[1], room)
		}
	}
}

func TestOnlyALackOfMemoryIsCalledOne(t *testing.T) {
	l := limits{process: []limit{{name: "data", bytes: 1 << 30}}}
	const fault = "SIGSEGV: segmentation violation\nPC=0x436cdd m=5 sigcode=1 addr=0x0\n\ngoroutine 0 gp=0x37 m=5 [idle]:\n"
	for dump, want := range map[string]bool{
		"fatal error: runtime: out of memory":              true,
		"fatal error: runtime: cannot allocate memory":     true,
		fault + "runtime.(*spanQueue).tryDrain()":          true,
		fault + "main.main()":                              false,
		"fatal error: concurrent map writes":               false,
		`panic: the label "out of memory" is not expected`: false,
	} {
		got := watchScript(l, `echo "$1" >&2; exit 2`, dump)
		if want && (got.Lack == nil || got.Status != 1) || !want && *got != (Ending{Status: 2}) {
			t.Errorf("%s: got %+v", dump, got)
		}
	}
}

func TestWorkGoesOnIfNoWorkerStarts(t *testing.T) {
	if got := (limits{}).watch(nil, nil, filepath.Join(t.TempDir(), "missing"), nil); got != nil {
		t.Errorf("got %+v", got)
	}
}
