package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"

	"github.com/seedcut/seedcut/internal/sys/exit"
)

// noRunner satisfies the checks. No test in this file submits anything, so nothing is dialled.
var noRunner = []string{"--runner", "flink", "--endpoint", "localhost:0", "--environment_type", "LOOPBACK"}

// forget makes this process like a worker that has just started.
func forget() { mappings.done, seedCopies.done = nil, nil }

// twiceEach does the pipeline's steps itself, and every shard twice.
func twiceEach(ctx context.Context, j *job) error {
	forget()
	text, err := json.Marshal(j)
	if err != nil {
		return err
	}
	var parts []part
	for i := range 2 * j.Work.Shards {
		p, err := (&partFn{Job: text}).ProcessElement(ctx, i%j.Work.Shards)
		if err != nil {
			return err
		}
		parts = append(parts, p)
	}
	return j.writeManifest(ctx, parts)
}

func never(t *testing.T) func(context.Context, *job) error {
	return func(context.Context, *job) error {
		t.Error("the job was submitted")
		return nil
	}
}

func TestPartsAreThoseOfBatch(t *testing.T) {
	for _, flags := range []string{
		"", "--format csv", "--format tsv --raw-labels --levels", "--format json --no-members --cut natural",
		"--format table --refine mqi", "--format markdown --alpha 0.1 --rmax 1e-4 --max-size 9 --sweep full",
		"--method fora --random-seed 18446744073709551615",
		"--significance", "--significance --random-seed 7 --format csv --cut natural",
	} {
		t.Run(flags, func(t *testing.T) {
			f := newFixture(t)
			status, out := command(t, twiceEach, slices.Concat(f.args("--shards", "3", "--threads", "2"), noRunner, strings.Fields(flags))...)
			expect(t, status, out, exit.Partial, "2 of 65 queries failed")
			f.compare(t, f.prefix, 3, strings.Fields(flags)...)
			if files, _ := os.ReadDir(filepath.Dir(f.prefix)); len(files) != 4 {
				t.Errorf("want three parts and a manifest, got %v", files)
			}
		})
	}
}

func TestPartsAreThoseOfPPR(t *testing.T) {
	for _, flags := range []string{"--top 5", "--format csv --top 3 --exclude neighbors --match n1* --damping 0.85", "--format json --l1 1e-6"} {
		t.Run(flags, func(t *testing.T) {
			f := newFixture(t)
			args := slices.Concat([]string{"ppr"}, f.args("--shards", "3", "--threads", "2"), noRunner, strings.Fields(flags))
			status, out := command(t, twiceEach, args...)
			expect(t, status, out, exit.Partial, "2 of 65 queries failed")
			f.compareWith(t, "ppr", f.prefix, 3, strings.Fields(flags)...)
		})
	}
}

func TestOnlyPPRTakesADirectedIndex(t *testing.T) {
	f := newFixture(t)
	args := slices.Concat([]string{"ppr"}, f.args("--directed", "--shards", "2", "--top", "3"), noRunner)
	status, out := command(t, never(t), args...)
	expect(t, status, out, exit.Failure, "holds an undirected graph")

	edges := strings.Replace(string(contents(t, f.dir+"/graph.txt")), "lonely lonely 1\n", "", 1)
	must(t, os.WriteFile(f.dir+"/arcs.txt", []byte(edges), 0o600))
	must(t, exec.CommandContext(t.Context(), f.seedcut, "convert", f.dir+"/arcs.txt", "--directed", "-o", f.index).Run())
	status, out = command(t, never(t), append(f.args(), noRunner...)...)
	expect(t, status, out, exit.Failure, "clusters need an undirected one")
	status, out = command(t, twiceEach, args...)
	expect(t, status, out, exit.Partial, "2 of 65 queries failed")
	f.compareWith(t, "ppr", f.prefix, 2, "--directed", "--top", "3")
}

func TestPPRChecksItsFlagsBeforeSubmitting(t *testing.T) {
	args := slices.Concat([]string{"ppr"}, newFixture(t).args(), noRunner)
	status, out := command(t, never(t), append(args, "--match", "zebra")...)
	expect(t, status, out, exit.Failure, "no node fits")
	status, out = command(t, never(t), append(args, "--levels")...)
	expect(t, status, out, exit.Usage, "levels")
}

func TestNoteOnAnAlphaThatLooksLikeDamping(t *testing.T) {
	for _, first := range [][]string{nil, {"ppr"}} {
		for given, noted := range map[string]bool{"--alpha=0.8": true, "--alpha=0.79": false, "--damping=0.1": false} {
			status, out := command(t, twiceEach, slices.Concat(first, newFixture(t).args(given), noRunner)...)
			expect(t, status, out, exit.Partial, "wrote ")
			if strings.Contains(out, "give --damping") != noted {
				t.Errorf("%v %s prints:\n%s", first, given, out)
			}
		}
	}
}

func TestStore(t *testing.T) {
	f := newFixture(t)
	image, cache := contents(t, f.index), t.TempDir()
	memfs.Write("memfs://in/g.scg", image)
	memfs.Write("memfs://in/seeds", contents(t, f.seeds))
	prefix := "memfs://" + filepath.Base(filepath.Dir(cache)) + "/c"
	args := append([]string{"memfs://in/g.scg", "--seeds", "memfs://in/seeds", "-o", prefix, "--shards", "2", "--cache-dir", cache}, noRunner...)
	launch := func(wantStatus int, wantText string) {
		t.Helper()
		forget()
		status, out := command(t, twiceEach, args...)
		expect(t, status, out, wantStatus, wantText)
	}
	launch(exit.Partial, "wrote "+prefix)
	f.compare(t, prefix, 2)

	damaged := bytes.Clone(image)
	damaged[len(damaged)-100] ^= 1
	memfs.Write("memfs://in/g.scg", damaged)
	launch(exit.Partial, "wrote ") // The copy is sound, and is not made again.

	copies, _ := filepath.Glob(cache + "/*.scg")
	if len(copies) != 1 {
		t.Fatalf("the copies are %v", copies)
	}
	must(t, os.Remove(copies[0]))
	launch(exit.Failure, "checksum")
	if files, _ := os.ReadDir(cache); len(files) != 1 {
		t.Errorf("want only the copy of the seeds, got %v", files)
	}

	must(t, os.WriteFile(copies[0], damaged, 0o600))
	memfs.Write("memfs://in/g.scg", image)
	launch(exit.Partial, "wrote ")
	if !bytes.Equal(contents(t, copies[0]), image) {
		t.Error("a damaged copy was kept")
	}
}

func TestUnfinishedJobHasNoManifest(t *testing.T) {
	for want, execute := range map[string]func(*testing.T, fixture, *job) error{
		"has the fingerprint": func(t *testing.T, f fixture, j *job) error {
			f.convert(t, 5)
			return twiceEach(t.Context(), j)
		},
		"not the seed list": func(t *testing.T, f fixture, j *job) error {
			must(t, os.WriteFile(f.seeds, []byte("n1\n"), 0o600))
			return twiceEach(t.Context(), j)
		},
		"1 of 2 parts": func(t *testing.T, _ fixture, j *job) error {
			p, err := j.writePart(t.Context(), 0)
			return errors.Join(err, j.writeManifest(t.Context(), []part{p, p}))
		},
		"must share the output": func(t *testing.T, _ fixture, j *job) error {
			p, err := j.writePart(t.Context(), 0)
			return errors.Join(err, os.Remove(j.partPath(0)), j.writeManifest(t.Context(), []part{p}))
		},
		"was cancelled": func(*testing.T, fixture, *job) error { return nil },
	} {
		t.Run(want, func(t *testing.T) {
			f := newFixture(t)
			args := append(f.args("--shards", "2"), noRunner...)
			status, out := command(t, twiceEach, args...)
			expect(t, status, out, exit.Partial, "wrote ")
			status, out = command(t, func(_ context.Context, j *job) error { return execute(t, f, j) }, args...)
			expect(t, status, out, exit.Failure, want)
			if _, err := os.Stat(f.prefix + ".manifest.json"); err == nil {
				t.Error("there is a manifest")
			}
		})
	}
}

func TestAnotherJobsFilesAreRefused(t *testing.T) {
	f := newFixture(t)
	status, out := command(t, twiceEach, f.args(noRunner...)...)
	expect(t, status, out, exit.Partial, "queries: 65, shards: 1")
	must(t, os.Remove(f.prefix+".manifest.json"))
	for _, change := range []string{"--shards=2", "--alpha=0.3", "--no-members"} {
		status, out = command(t, never(t), append(f.args(change), noRunner...)...)
		expect(t, status, out, exit.Failure, "is from a job with another")
	}
}

func TestInputsAreCheckedFirst(t *testing.T) {
	f := newFixture(t)
	must(t, os.WriteFile(f.dir+"/empty", nil, 0o600))
	for want, bad := range map[string]fixture{
		"no such file":    {index: f.dir + "/none", seeds: f.seeds, prefix: f.prefix},
		"seedcut convert": {index: f.dir + "/graph.txt", seeds: f.seeds, prefix: f.prefix},
		"regular file":    {index: f.index, seeds: f.dir, prefix: f.prefix},
		"empty":           {index: f.index, seeds: f.dir + "/empty", prefix: f.prefix},
		"no file system":  {index: f.index, seeds: "nowhere://seeds", prefix: f.prefix},
		"not a directory": {index: f.index, seeds: f.seeds, prefix: f.seeds + "/c"},
	} {
		status, out := command(t, never(t), bad.args(noRunner...)...)
		expect(t, status, out, exit.Failure, want)
	}
}

func TestUsage(t *testing.T) {
	for flags, want := range map[string]string{
		"":                            "seedcut batch",
		"--runner direct":             "unknown runner",
		"--runner SparkRunner":        "--endpoint",
		"--runner dataflow":           "gs://",
		"--runner prism --async":      "--async",
		"--runner flink --endpoint e": "--environment_type",
		"--runner flink --endpoint e --environment_type external":                    "pool",
		"--runner flink --endpoint e --environment_type process":                     "boot",
		"--runner flink --endpoint e --environment_type docker --worker_binary none": "not a file",
		"--shards 0":           "whole number",
		"--format parquet":     "give jsonl or csv",
		"--alpha NaN":          "below 1",
		"--rmax 1e-3 --l1 0.1": "--l1",
		"--seeds -":            "standard input",
		"--output out/":        "out/clusters",
		"--output a*":          "pattern",
		"second.scg":           "one index",
	} {
		status, out := command(t, never(t), strings.Fields("g.scg --seeds s -o p "+flags)...)
		expect(t, status, out, exit.Usage, want)
	}
}

func TestWorkerBinaryIsNeverLeftToBeam(t *testing.T) {
	status, out := command(t, func(context.Context, *job) error { return nil },
		newFixture(t).args("--runner=spark", "--endpoint=localhost:0", "--environment_type=DOCKER", "--async")...)
	if status == exit.Usage && strings.Contains(out, "GOOS=linux") {
		return
	}
	expect(t, status, out, exit.Done, "whole once")
	if self, _ := os.Executable(); *jobopts.WorkerBinary != self {
		t.Errorf("the worker binary is %q", *jobopts.WorkerBinary)
	}
}

func TestHelpPutsOurFlagsFirst(t *testing.T) {
	status, out := command(t, never(t), "--help")
	expect(t, status, out, exit.Done, "--max-volume V")
	if strings.Index(out, "--max-volume") > strings.Index(out, "--staging_location") || strings.Contains(out, "control_endpoint") {
		t.Error(out)
	}
	for line := range strings.SplitSeq(out, "\n") {
		if len(line) > 80 {
			t.Errorf("the help has the long line %q", line)
		}
	}
}

func TestDefaultShards(t *testing.T) {
	for queries, want := range map[int64]int{1: 1, 1000: 1, 1001: 2, 1e8: 200} {
		if got := defaultShards(queries); got != want {
			t.Errorf("%d queries get %d shards, want %d", queries, got, want)
		}
	}
}
