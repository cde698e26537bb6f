//go:build unix

package main

import (
	"errors"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
	"github.com/rogpeppe/go-internal/diff"
)

var update = flag.Bool("update", false, "rewrite the output that the docs show")

var (
	// A console block has commands after "$ ", each followed by what it prints.
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```")
	// A command goes on after a line that ends in a backslash.
	promptedCommand = regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*)\n`)
	// The README starts with one command that clusters and one that tests, and then shows the output of the first.
	readmeOpening = regexp.MustCompile("\\A[^`]*```sh\ngo run ./cmd/(seedcut cluster .*)\ngo test ./\\.\\.\\.\n```[^`]*```text\n([^`]*)```")
	// A slow machine shows progress, and erases it.
	erased         = regexp.MustCompile(`.*\r`)
	trailingSpaces = regexp.MustCompile(`(?m) +$`)
)

// After a change in what is printed, run this with -update, and check that the prose still fits the output.
func TestTheDocsShowWhatIsPrinted(t *testing.T) {
	bin := t.TempDir()
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", bin, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	t.Setenv("TERM", "xterm")
	t.Setenv("COLUMNS", "")

	readme := read(t, "README.md")
	at := readmeOpening.FindStringSubmatchIndex(readme)
	if at == nil {
		t.Fatal("README.md does not start with its two commands and their output")
	}
	output, err := runOnTerminal(t, newWorkFolder(t), readme[at[2]:at[3]])
	if err != nil {
		t.Fatalf("README.md: %v\n%s", err, output)
	}
	expectPage(t, "README.md", readme[:at[4]]+output+readme[at[5]:])

	replayed := 0
	for _, page := range pages(t) {
		server := startServer(t, read(t, page))
		expectPage(t, page, consoleBlock.ReplaceAllStringFunc(read(t, page), func(block string) string {
			if lacksCurl(t, block) {
				return block
			}
			replayed++
			return "```console\n" + replay(t, block, server) + "```"
		}))
	}
	if replayed == 0 {
		t.Error("the docs have no console block")
	}
}

func expectPage(t *testing.T, page, want string) {
	t.Helper()
	shown := read(t, page)
	switch {
	case shown == want:
	case *update && !t.Failed():
		if err := os.WriteFile(filepath.Join(root, page), []byte(want), 0o600); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("to accept this, run go test ./cmd/seedcut -run Printed -update\n%s", diff.Diff(page, []byte(shown), "printed", []byte(want)))
	}
}

// replay runs a block in a folder of its own, so that a reader can start at any block.
func replay(t *testing.T, block, server string) string {
	t.Helper()
	work := newWorkFolder(t)
	var transcript strings.Builder
	for _, match := range promptedCommand.FindAllStringSubmatch(block, -1) {
		output, err := runOnTerminal(t, work, aimedAt(t, server, match[1]))
		// A command may fail only where the page already shows an error, so that -update cannot hide a new one.
		if err != nil && !strings.Contains(block, match[0]+"seedcut: ") {
			t.Errorf("%s: %v\n%s", match[1], err, output)
		}
		transcript.WriteString(match[0] + output)
	}
	return transcript.String()
}

// runOnTerminal gives what a reader sees, which is wrapped and shortened where the output to a pipe is not.
func runOnTerminal(t *testing.T, dir, command string) (string, error) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh", "-ec", command)
	cmd.Dir = dir
	terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 50, Cols: 100})
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()
	raw, err := io.ReadAll(terminal)
	if err != nil && !errors.Is(err, syscall.EIO) { // Linux ends a terminal's output with EIO.
		t.Fatal(err)
	}
	screen := erased.ReplaceAllString(strings.ReplaceAll(string(raw), "\r\n", "\n"), "")
	return trailingSpaces.ReplaceAllString(screen, ""), cmd.Wait()
}
