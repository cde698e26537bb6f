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
	err := withStore(ctx, j.Prefix, func(store filesystem.Interface) error {
		for _, p := range parts {
			if size, err := store.Size(ctx, j.partPath(p.Shard)); err != nil || size != p.Bytes {
				return fmt.Errorf("%s is missing or has changed; all workers must share the output folder, or else write to a store", j.partPath(p.Shard))
			}
			m.Queries, m.Failed, m.Error = m.Queries+p.Queries, m.Failed+p.Failed, cmp.Or(m.Error, p.Error)
		}
		return nil
	})
	if err != nil {
		return err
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

func readManifest(ctx context.Context, name string) (*manifest, error) {
	return readWith(ctx, name, func(r io.Reader) (*manifest, error) {
		var m manifest
		return &m, json.NewDecoder(r).Decode(&m)
	})
}
