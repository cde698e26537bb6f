package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/seedcut/seedcut/internal/sys/exit"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

// buildTool returns the path of a program that go.mod lists as a tool. It does not start it.
func buildTool(name string) (string, error) {
	build := exec.Command("go", "tool", "-n", name)
	build.Stderr = os.Stderr
	path, err := build.Output()
	return strings.TrimSpace(string(path)), err
}

var seedcutPath = sync.OnceValues(func() (string, error) { return buildTool("seedcut") })

// fixture is an index and a seed list, with the real seedcut to say what the parts must hold.
type fixture struct{ seedcut, dir, index, seeds, prefix string }

// The list has a seed set, weights, a label that looks like a formula, and two queries that fail.
const fixtureQueries, fixtureFailures = 65, 2

func newFixture(t *testing.T) fixture {
	t.Helper()
	tool, err := seedcutPath()
	must(t, err)
	dir := t.TempDir()
	f := fixture{tool, dir, dir + "/graph.scg", dir + "/seeds.txt", dir + "/out/c"}
	var list strings.Builder
	for i := range 60 {
		fmt.Fprintf(&list, "n%d\n", i)
	}
	list.WriteString("n1 n2\nn3=4 n40=0.5\n=1+1\nnobody\nlonely\n")
	must(t, os.WriteFile(f.seeds, []byte(list.String()), 0o600))
	f.convert(t, 6)
	return f
}

// convert writes the index of a ring of weighted cliques.
func (f fixture) convert(t *testing.T, clique int) {
	t.Helper()
	var edges strings.Builder
	for u := range 60 {
		fmt.Fprintf(&edges, "n%d n%d 1\n", u, (u+1)%60)
		for v := u + 2; v/clique == u/clique && v < 60; v++ {
			fmt.Fprintf(&edges, "n%d n%d %d\n", u, v, 1+(u+v)%3)
		}
	}
	edges.WriteString("=1+1 n0 1\nlonely lonely 1\n")
	must(t, os.WriteFile(f.dir+"/graph.txt", []byte(edges.String()), 0o600))
	must(t, exec.CommandContext(t.Context(), f.seedcut, "convert", f.dir+"/graph.txt", "-o", f.index).Run())
}

func (f fixture) args(more ...string) []string {
	return append([]string{f.index, "--seeds", f.seeds, "-o", f.prefix}, more...)
}

// compare checks the manifest under prefix, and each of its parts against seedcut batch with the given flags.
func (f fixture) compare(t *testing.T, prefix string, shards int, flags ...string) {
	t.Helper()
	f.compareWith(t, "batch", prefix, shards, flags...)
}

func (f fixture) compareWith(t *testing.T, command, prefix string, shards int, flags ...string) {
	t.Helper()
	m, err := readManifest(t.Context(), prefix+".manifest.json")
	must(t, err)
	if len(m.Parts) != shards || m.Queries != fixtureQueries || m.Failed != fixtureFailures {
		t.Fatalf("the manifest is %+v", m)
	}
	for i, p := range m.Parts {
		args := []string{command, f.index, "--seeds", f.seeds, "--shard", fmt.Sprintf("%d/%d", i, shards), "--format", "jsonl"}
		batch := exec.CommandContext(t.Context(), f.seedcut, append(args, flags...)...)
		want, err := batch.Output()
		if status := batch.ProcessState.ExitCode(); status != int(min(p.Failed, 1))*exit.Partial {
			t.Fatalf("shard %d has %d failures, but batch ended with %v", i, p.Failed, err)
		}
		got, err := readWith(t.Context(), strings.TrimSuffix(prefix, filepath.Base(prefix))+p.File, io.ReadAll)
		must(t, err)
		if !bytes.Equal(got, want) {
			t.Errorf("%s holds\n%s\nbut batch wrote\n%s", p.File, got, want)
		}
		if sum, _ := checksum(bytes.NewReader(got)); sum != p.Checksum {
			t.Errorf("%s has the checksum %s, not %s", p.File, sum, p.Checksum)
		}
	}
}

// command runs the command line in this process, with execute in place of a runner.
func command(t *testing.T, execute func(context.Context, *job) error, args ...string) (status int, output string) {
	t.Helper()
	for _, name := range []string{"runner", "endpoint", "environment_type", "environment_config", "worker_binary", "async"} {
		must(t, flag.Set(name, flag.Lookup(name).DefValue))
	}
	var out bytes.Buffer
	return run(t.Context(), slices.Clone(args), &out, &out, execute), out.String()
}

func expect(t *testing.T, status int, output string, wantStatus int, wantText string) {
	t.Helper()
	if status != wantStatus || !strings.Contains(output, wantText) {
		t.Fatalf("got status %d, want %d and %q, in:\n%s", status, wantStatus, wantText, output)
	}
}

func expectError(t *testing.T, err error, wantText string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), wantText) {
		t.Errorf("got the error %v, want %q", err, wantText)
	}
}
