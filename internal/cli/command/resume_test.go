//go:build unix

package command

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/kernel/method"
	"github.com/seedcut/seedcut/ppr"
)

const lesmis = "../../../testdata/lesmis.csv"

// seedLines returns a list in which some queries fail.
func seedLines(n int) []string {
	lines := make([]string, n)
	for i := range lines {
		lines[i] = []string{"Myriel\n", "Valjean=2 Javert\n", "nobody\n", "Cosette\n", "Gavroche\n"}[i%5]
	}
	return lines
}

// afterShell returns a command that becomes seedcut after the shell commands in setup.
func afterShell(t *testing.T, setup string, args ...string) *exec.Cmd {
	return exec.CommandContext(t.Context(), "sh", slices.Concat([]string{"-c", setup + `exec seedcut "$@"`, "sh"}, args)...)
}

// runSeedcut runs to the end, after the shell commands in setup.
func runSeedcut(t *testing.T, setup string, seeds []string, args ...string) (status int, stderr string) {
	t.Helper()
	var said bytes.Buffer
	cmd := afterShell(t, setup, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(strings.Join(seeds, "")), &said
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return cmd.ProcessState.ExitCode(), said.String()
}

func sizeOf(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return 0
}

// killMidway gives a run only some of the seeds, so that it cannot finish, and stops it once it has written more.
func killMidway(t *testing.T, signal os.Signal, seeds []string, path string, args []string) {
	t.Helper()
	before := sizeOf(path + resume.Suffix)
	cmd := exec.CommandContext(t.Context(), "seedcut", append(args, "--stats")...)
	stdin, stderr := must(cmd.StdinPipe()), bufio.NewReader(must(cmd.StderrPipe()))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	must(io.WriteString(stdin, strings.Join(seeds, "")))
	must(stderr.ReadString('\n')) // The graph is read, so the lock is held.
	for _, rival := range [][]string{args, args[:len(args)-1]} {
		if status, said := runSeedcut(t, "", seeds, rival...); status != 1 || !strings.Contains(said, "another seedcut is writing it") {
			t.Fatalf("a second run ended with %d: %s", status, said)
		}
	}
	for deadline := time.Now().Add(time.Minute); sizeOf(path+resume.Suffix) <= before && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
	if err := cmd.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	if cmd.Wait() == nil {
		t.Fatal("the run finished")
	}
}

func TestAJobSurvivesKillsAndAFullDisk(t *testing.T) {
	seeds := seedLines(600)
	for _, style := range []string{
		"batch --format jsonl", "batch --format json", "batch --format csv", "batch --format table", "batch --format csv --memberships --shard 1/2",
		"ppr --top 5 --format json", "ppr --top 5 --format csv --shard 1/2",
	} {
		t.Run(style, func(t *testing.T) {
			t.Parallel()
			path, unbroken := filepath.Join(t.TempDir(), "out"), filepath.Join(t.TempDir(), "unbroken")
			args := append(strings.Fields(style), lesmis, "--seeds", "-")
			wantStatus, _ := runSeedcut(t, "", seeds, slices.Concat(args, []string{"-o", unbroken})...)
			args = slices.Clip(append(args, "-o", path, "--resume"))
			if err := os.WriteFile(path, []byte("older"), 0o600); err != nil {
				t.Fatal(err)
			}
			for i, signal := range []os.Signal{syscall.SIGKILL, os.Interrupt, syscall.SIGKILL, syscall.SIGTERM} {
				killMidway(t, signal, seeds[:100*(i+1)], path, args)
			}
			// A limit on the size of files fails a write as a full disk does.
			full := fmt.Sprintf("trap '' XFSZ; ulimit -f %d; ", sizeOf(unbroken)*5/6/1024)
			if status, said := runSeedcut(t, full, seeds, args...); status != 1 || !strings.Contains(said, "cannot write") {
				t.Fatalf("on a full disk: status %d, %s", status, said)
			}
			if got := must(os.ReadFile(path)); string(got) != "older" {
				t.Fatalf("the older file became %q", got)
			}
			status, said := runSeedcut(t, "", seeds, args...)
			if status != wantStatus || !strings.Contains(said, "Carrying on") || strings.Contains(said, mixedNote) ||
				!bytes.Equal(must(os.ReadFile(path)), must(os.ReadFile(unbroken))) {
				t.Errorf("status %d, want %d, and %d bytes, want %d: %s", status, wantStatus, sizeOf(path), sizeOf(unbroken), said)
			}
		})
	}
}

// The files in testdata are a job of the first release that was interrupted after three of five seeds.
func TestAJobSavedInVersion1CarriesOn(t *testing.T) {
	dir := t.TempDir()
	for from, to := range map[string]string{"resume-v1.state": ".out.csv.resume", "resume-v1.csv.unfinished": "out.csv.unfinished"} {
		if err := os.WriteFile(filepath.Join(dir, to), must(os.ReadFile("../../../testdata/"+from)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(dir, "out.csv")
	status, said := runSeedcut(t, "", seedLines(5), "batch", lesmis, "--seeds", "-", "--max-size", "4", "-o", path, "--resume")
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile(path)))), "\n")
	if status != 3 || !strings.Contains(said, "Carrying on after 3 queries") || len(rows) != 6 || strings.Count(rows[5], ",") != strings.Count(rows[0], ",") {
		t.Errorf("status %d and rows %q: %s", status, rows, said)
	}
}

// someValue returns arguments that give a flag a value other than its default.
func someValue(f cli.Flag) []string {
	d := flags.Describe(f)
	name := d.Spellings[0]
	if d.Placeholder == "" {
		return []string{name}
	}
	for _, choice := range flags.Choices(f, "") {
		if choice != d.Default {
			return []string{name, choice}
		}
	}
	for _, value := range []string{"0.25", "3", "1/2"} {
		if f.(*cli.GenericFlag).Value.Set(value) == nil {
			return []string{name, value}
		}
	}
	return nil
}

func TestAJobIsNotCarriedOnUnderAnyOtherFlag(t *testing.T) {
	// The fingerprint of the graph covers the reading flags, that of the names covers those of a node table,
	// and the others here do not go with --resume, --sample or a graph with no types.
	// --damping counts as the --alpha that it gives.
	exempt := append([]string{"--merge-similar", "--sort", "--reverse", "--records", "--all", "--seed-column", "--seed-weight-column", "--damping", "--type", "--keep", "--ask", "--attributes"}, incidental...)
	for _, f := range flags.Of(param.Reading(new(graphio.Options)), new(param.NodeTable)) {
		exempt = append(exempt, "--"+f.Names()[0])
	}
	for _, f := range batchCommand(new(process)).Flags {
		name := f.Names()[0]
		if slices.Contains(exempt, "--"+name) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			args := []string{"batch", lesmis, "--sample", "2", "--resume", "-o", filepath.Join(t.TempDir(), "out.csv")}
			for _, m := range ppr.Methods() {
				if method.Takes(m, name) {
					args = append(args, "--method", string(m))
					break
				}
			}
			if status, said := runSeedcut(t, "", nil, args...); status != 0 {
				t.Fatal(said)
			}
			status, said := runSeedcut(t, "", nil, append(args, someValue(f)...)...)
			if status != 1 || !regexp.MustCompile("it was begun with(out)? --"+name).MatchString(said) {
				t.Errorf("status %d: %s", status, said)
			}
		})
	}
}
