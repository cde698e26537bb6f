//go:build unix

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(root, path))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func blocks(page, language string) (found []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		found = append(found, match[1])
	}
	return found
}

// pages lists the Markdown files under docs, from the root.
func pages(t *testing.T) (paths []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(root), "docs", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatal("no docs:", err)
	}
	return paths
}

// newWorkFolder stands in for a fresh clone: it holds the test graphs and nothing else.
func newWorkFolder(t *testing.T) string {
	t.Helper()
	work := t.TempDir()
	if err := os.CopyFS(filepath.Join(work, "testdata"), os.DirFS(root+"/testdata")); err != nil {
		t.Fatal(err)
	}
	return work
}

// The tests need only Go, so a line that calls Graphviz runs only where that is installed.
func withoutMissingGraphviz(t *testing.T, script string) string {
	t.Helper()
	if _, err := exec.LookPath("dot"); err == nil {
		return script
	}
	return regexp.MustCompile(`(?m)^dot .*$`).ReplaceAllStringFunc(script, func(line string) string {
		t.Log("not run, for want of Graphviz:", line)
		return ""
	})
}

// This runs every command of the README, and the examples in the docs that use the test graphs.
func TestTheCommandsInTheDocsRun(t *testing.T) {
	bin, work := t.TempDir(), newWorkFolder(t)
	run := func(dir, script string) {
		cmd := exec.CommandContext(t.Context(), "sh", "-ec", script)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOBIN="+bin, "PATH="+bin+":"+os.Getenv("PATH"))
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", script, err, output)
		}
	}
	for line := range strings.Lines(strings.Join(blocks(read(t, "README.md"), "sh"), "")) {
		command, _, _ := strings.Cut(line, "  #")
		switch {
		case strings.HasPrefix(command, "go test"): // It would run this test again.
			if !strings.Contains(read(t, ".ci/run"), "\n"+strings.TrimSpace(command)+"\n") {
				t.Errorf(".ci/run does not call %s", command)
			}
		case strings.HasPrefix(command, "go "):
			run(root, command)
		default:
			run(work, command)
		}
	}
	for _, page := range pages(t) {
		for _, block := range blocks(read(t, page), "sh") {
			if strings.Contains(block, "--listen") { // It would not end. See startServer.
				continue
			}
			if strings.Contains(block, " testdata/") && !strings.Contains(block, "go ") && !strings.Contains(block, "seedcut-beam") {
				run(work, withoutMissingGraphviz(t, block))
			}
		}
	}
}

func TestTheCodeInTheReadmeIsTheExample(t *testing.T) {
	example := strings.NewReplacer("\n\t", "\n", "../", "").Replace(read(t, "cluster/example_test.go"))
	if code := blocks(read(t, "README.md"), "go"); len(code) != 1 || !strings.Contains(example, code[0]) {
		t.Errorf("cluster/example_test.go lacks %q", code)
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	link, punctuation := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`[^\pL\pN_ \n#-]`)
	for _, page := range append(pages(t), "README.md") {
		for _, match := range link.FindAllStringSubmatch(read(t, page), -1) {
			target := page
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			headings := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(read(t, target)), ""), " ", "-")
			if match[2] != "" && !strings.Contains(headings, "#-"+match[2]+"\n") {
				t.Errorf("%s links to %s#%s, which has no such heading", page, target, match[2])
			}
		}
	}
}

func TestThePageOnNotesHasEveryKindAndNoOther(t *testing.T) {
	captured := func(pattern, text string) (found []string) {
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
			found = append(found, match[1])
		}
		return found
	}
	sources, err := fs.Glob(os.DirFS(root), "cluster/*.go")
	if err != nil {
		t.Fatal(err)
	}
	var kinds []string
	for _, source := range sources {
		kinds = append(kinds, captured(`NoteKind\s*= "(\w+)"`, read(t, source))...)
	}
	rows := captured("(?m)^\\| `(\\w+)` \\|", read(t, "docs/notes.md"))
	slices.Sort(kinds)
	slices.Sort(rows)
	if len(kinds) == 0 || !slices.Equal(kinds, rows) {
		t.Errorf("the kinds of note are %v, but docs/notes.md has %v", kinds, rows)
	}
}

func TestTheReadmeLinksToEveryPage(t *testing.T) {
	readme := read(t, "README.md")
	for _, page := range pages(t) {
		if !strings.Contains(readme, "("+page+")") {
			t.Errorf("README.md has no link to %s", page)
		}
	}
}
