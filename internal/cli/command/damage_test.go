package command

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/sys/exit"
	"github.com/seedcut/seedcut/internal/sys/parallel"
)

// runHere runs a command in this process, where a crash fails the test, and returns its status.
func runHere(t *testing.T, args ...string) int {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	var said strings.Builder
	p := &process{console: console.New(&said)}
	status := p.conclude(p.run(ctx, "test", args))
	if ctx.Err() != nil {
		t.Fatalf("%v hangs", args)
	}
	if strings.Contains(said.String(), "internal error") {
		t.Fatalf("%v: %s", args, &said)
	}
	return status
}

// The commands that are tried on a damaged index. LIST stands for a file of two sets.
var (
	verifying = []string{"check", "convert --format scg"}
	directed  = []string{
		"info", "nodes", "convert --format csv", "ppr --seed a", "ppr --seed c --l1 1e-3", "ppr --seed b --method power", "ppr --all --top 2",
	}
	undirected = append([]string{
		"cluster --seed a",
		"ppr --seed b --method localpush --format json",
		"ppr --seed a --method cg",
		"ppr --all --top 3 --alpha 0.05",
		"ppr --seed a --method fora",
		"ppr --seed d --method speedppr",
		"cluster --seed d --method power --format csv",
		"cluster --seed c --method heat",
		"cluster --seed b --method cg --sweep full",
		"cluster --seed a --motif triangle",
		"cluster --seed a --significance",
		"batch --all --format jsonl",
		"batch --seeds LIST",
		"batch --all --refine flow",
		"batch --all --refine mqi",
		"batch --all --cut natural --levels",
		"batch --all --size 3",
		"batch --all --level 1 --merge-similar 0.5",
		"explain --seed a --node d",
		"conductance --sets LIST --significance",
		"conductance --partition LIST",
		"eval --truth LIST --min-community 2 --trials 2",
		"ncp --queries 4",
		"report --seed a",
		"report --all",
	}, directed...)
)

func skipUnderRaceDetector(t *testing.T, why string) {
	t.Helper()
	if build, _ := debug.ReadBuildInfo(); slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip(why)
	}
}

// It is not parallel, since the commands of one process share urfave/cli's help flag.
func TestEveryCommandSurvivesDamage(t *testing.T) {
	skipUnderRaceDetector(t, "its thousands of commands are too slow under the race detector")
	const unit, weighted = "a b\nb c\na c\nc d\n", "a b 64\nb c 1\na c 2\nc d 9\n"
	for name, kind := range map[string]struct {
		edges, flags string
		commands     []string
	}{
		"unit":     {unit, "", undirected},
		"weighted": {weighted, "", undirected},
		"motif":    {unit + "b d\n", "--motif triangle", undirected},
		"directed": {weighted + "c a 3\nc c 3\n", "--directed", directed},
	} {
		t.Run(name, func(t *testing.T) {
			path, run := indexToDamage(t, kind.edges, kind.flags)
			for _, command := range slices.Concat(kind.commands, verifying) {
				if status := run(command); status != exit.Done {
					t.Fatalf("%s gives status %d on the sound index", command, status)
				}
			}
			turn := 0
			eachDamage(t, path, func(at int) {
				for _, command := range verifying {
					if status := run(command); status != exit.Failure {
						t.Fatalf("byte %d changed: %s gives status %d", at, command, status)
					}
				}
				// The commands take turns, so that each meets a byte of every word and the test stays short.
				const turns = 8
				for i := turn % turns; i < len(kind.commands); i += turns {
					if run(kind.commands[i]) == exit.Usage {
						t.Fatalf("byte %d changed: %s is called wrong usage", at, kind.commands[i])
					}
				}
				turn++
			})
		})
	}
}

// indexToDamage makes an index, and returns a way to run a command on it.
func indexToDamage(t *testing.T, edges, flags string) (path string, run func(command string) int) {
	dir := t.TempDir()
	path, text, list := filepath.Join(dir, "g.scg"), filepath.Join(dir, "g.txt"), filepath.Join(dir, "list")
	if err := errors.Join(os.WriteFile(text, []byte(edges), 0o600), os.WriteFile(list, []byte("a b\nc d\n"), 0o600)); err != nil {
		t.Fatal(err)
	}
	if status := runHere(t, append([]string{"convert", text, "-o", path}, strings.Fields(flags)...)...); status != exit.Done {
		t.Fatalf("convert: status %d", status)
	}
	return path, func(command string) int {
		args := append(strings.Fields(command+" "+flags), path, "-o", os.DevNull)
		if i := slices.Index(args, "LIST"); i >= 0 {
			args[i] = list
		}
		return runHere(t, args...)
	}
}

// eachDamage changes one byte of a file at a time. It takes every byte of a word that is not zero, and samples the
// other words and the first ones, which are refused on opening.
func eachDamage(t *testing.T, path string, try func(at int)) {
	const headerAndMetadata = 576
	image, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	set := func(at int, value byte) {
		if _, err := file.WriteAt([]byte{value}, int64(at)); err != nil {
			t.Fatal(err)
		}
	}
	for at, sound := range image {
		if dull := at < headerAndMetadata || slices.Max(image[at&^7:][:8]) == 0; dull && at%23 != 0 {
			continue
		}
		set(at, sound^[]byte{0x01, 0x80, 0xff, 0x40, 0x02}[at%5])
		try(at)
		set(at, sound)
	}
}

func TestOurOwnCrashIsOneLine(t *testing.T) {
	var none []int
	for name, work := range map[string]func() error{
		"here":        func() error { return fmt.Errorf("%d", none[0]) },
		"on a worker": func() error { return parallel.Ranges(t.Context(), 1, 1, func(lo, _ int) { none[lo]++ }) },
	} {
		const want = "internal error (runtime error: index out of range [0] with length 0); please report it, with the command and the graph"
		if err := reportCrash(work); err == nil || err.Error() != want {
			t.Errorf("%s: %v", name, err)
		}
	}
}
