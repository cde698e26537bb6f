package main

import (
	"os"
	"reflect"
	"testing"

	"github.com/seedcut/seedcut/internal/sys/exit"
)

// The release that introduced version 1 wrote the file in testdata. Never write it again.
func TestManifestVersion1Opens(t *testing.T) {
	got, err := readManifest(t.Context(), "testdata/version1.manifest.json")
	must(t, err)
	const failure = `the graph has no node "nobody"; its labels look like "a"`
	want := &manifest{
		Version: 1, Job: "c34cfd8661ba3ced", Fingerprint: "ea183cfb8760dc3e", SeedChecksum: "76cf1d695212143f",
		Queries: 3, Failed: 1, Error: failure,
		Parts: []part{
			{Shard: 0, File: "c-c34cfd8661ba3ced-00000-of-00002.jsonl", Bytes: 185, Checksum: "3b48ba2b8e2a970f", Queries: 1},
			{Shard: 1, File: "c-c34cfd8661ba3ced-00001-of-00002.jsonl", Bytes: 277, Checksum: "e58de06b50ecfbd1", Queries: 2, Failed: 1, Error: failure},
		},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestOtherManifestsAreRefusedAndKept(t *testing.T) {
	f := newFixture(t)
	f.prefix = f.dir + "/c"
	name := f.prefix + ".manifest.json"
	for text, want := range map[string]string{
		`{"version": 2, "job": 7}`: "upgrade seedcut-beam",
		`{"name": "something"}`:    "is not a manifest",
		`{"version": 1, "job": "`:  "is not a manifest",
	} {
		must(t, os.WriteFile(name, []byte(text), 0o600))
		status, out := command(t, never(t), f.args(noRunner...)...)
		expect(t, status, out, exit.Failure, want)
		if got := string(contents(t, name)); got != text {
			t.Errorf("%s became %s", text, got)
		}
	}
}
