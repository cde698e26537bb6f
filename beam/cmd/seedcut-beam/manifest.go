package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
)

const manifestVersion = 1

// manifest is written last, and says that a job is whole.
type manifest struct {
	Version      int    `json:"version"`
	Job          string `json:"job"`
	Fingerprint  string `json:"fingerprint"`
	SeedChecksum string `json:"seed_checksum"`
	Queries      int64  `json:"queries"`
	Failed       int64  `json:"failed"`
	Error        string `json:"error,omitempty"`
	Parts        []part `json:"parts"`
}

// writeManifest fails unless every shard has reported, and its part is in place.
func (j *job) writeManifest(ctx context.Context, parts []part) error {
	slices.SortFunc(parts, func(a, b part) int { return cmp.Compare(a.Shard, b.Shard) })
	parts = slices.Compact(parts) // A shard that ran twice may report twice.
	m := manifest{Version: manifestVersion, Job: j.ID, Fingerprint: j.Work.Fingerprint, SeedChecksum: j.Work.SeedChecksum, Parts: parts}
	store, err := openStore(ctx, j.Prefix)
	if err != nil {
		return err
	}
	defer store.Close()
	for _, p := range parts {
		if err := checkPart(ctx, store, j.partPath(p.Shard), p.Bytes); err != nil {
			return err
		}
		m.Queries, m.Failed, m.Error = m.Queries+p.Queries, m.Failed+p.Failed, cmp.Or(m.Error, p.Error)
	}
	if len(parts) != j.Work.Shards || m.Queries != j.Work.Queries {
		return fmt.Errorf("the runner gave %d of %d parts, with %d of %d queries; launch the job again",
			len(parts), j.Work.Shards, m.Queries, j.Work.Queries)
	}
	return writeWhole(ctx, j.manifestPath(), func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(m)
	})
}

func checkPart(ctx context.Context, store filesystem.Interface, name string, written int64) error {
	size, err := sizeOf(ctx, store, name)
	switch {
	case isMissing(err):
		return fmt.Errorf("%s is missing; all workers must share the output folder, or else write to a store", name)
	case err != nil:
		return fmt.Errorf("cannot check %s: %w", name, err)
	case size != written:
		return fmt.Errorf("%s has %d bytes, but %d were written; launch the job again, and let nothing else write there", name, size, written)
	}
	return nil
}

// finalManifest returns the manifest of a job that the runner has ended without an error. Beam reports none for a job
// that was cancelled, so only the manifest can vouch for it.
func (j *job) finalManifest(ctx context.Context) (*manifest, error) {
	name := j.manifestPath()
	err := withStore(ctx, name, func(store filesystem.Interface) error {
		_, err := sizeOf(ctx, store, name)
		return err
	})
	if isMissing(err) {
		return nil, fmt.Errorf("%s is missing: the job was cancelled, or its workers do not share the output folder with this machine", name)
	}
	m, err := readManifest(ctx, name)
	if err != nil {
		return nil, err
	}
	if m.Job != j.ID {
		return nil, fmt.Errorf("%s is that of another job, which ran at the same time; give each its own -o PREFIX", name)
	}
	return m, nil
}

func readManifest(ctx context.Context, name string) (*manifest, error) {
	text, err := readWith(ctx, name, io.ReadAll)
	if err != nil {
		return nil, err
	}
	var m manifest
	err = json.Unmarshal(text, &m) // It sets the version even if a later release has changed the type of another field.
	switch {
	case m.Version > manifestVersion:
		return nil, fmt.Errorf("%s has version %d, and this release reads only %d; upgrade seedcut-beam, or choose another -o PREFIX",
			name, m.Version, manifestVersion)
	case err != nil || m.Version < 1:
		return nil, fmt.Errorf("%s is not a manifest of seedcut-beam; delete it, or choose another -o PREFIX", name)
	}
	return &m, nil
}
