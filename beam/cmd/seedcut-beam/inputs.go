package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"sync"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
)

// mappedIndex stays mapped until the process ends, since a runner may never tear a step down.
type mappedIndex struct {
	graph  *graph.Graph
	report *graphio.Report
}

// memo does a costly thing once for each key. A failure is not kept, so that a retry can succeed.
type memo[T any] struct {
	mu   sync.Mutex
	done map[string]T
}

func (m *memo[T]) get(key string, compute func() (T, error)) (T, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if value, ok := m.done[key]; ok {
		return value, nil
	}
	value, err := compute()
	if err == nil {
		if m.done == nil {
			m.done = map[string]T{}
		}
		m.done[key] = value
	}
	return value, err
}

var (
	mappings   memo[mappedIndex]
	seedCopies memo[string]
)

// mapIndex returns this process's one mapping of the job's index.
func (j *job) mapIndex(ctx context.Context) (mappedIndex, error) {
	return mappings.get(j.Work.Fingerprint+j.Index, func() (mappedIndex, error) {
		if !inStore(j.Index) {
			return j.loadIndex(ctx, j.Index, false)
		}
		path, err := j.localCopy(ctx, j.Index, j.Work.Fingerprint+index.Extension, func(path string) error {
			mapped, err := j.loadIndex(ctx, path, true)
			if err != nil {
				return err
			}
			return mapped.graph.Close()
		})
		if err != nil {
			return mappedIndex{}, err
		}
		return j.loadIndex(ctx, path, false)
	})
}

func (j *job) loadIndex(ctx context.Context, path string, verify bool) (mappedIndex, error) {
	file, err := os.Open(path)
	if err != nil {
		return mappedIndex{}, unreachable(err)
	}
	defer file.Close()
	g, d, report, err := graphio.ReadAny(ctx, file, j.Index, graphio.Options{Format: "index", Verify: verify})
	if err != nil {
		return mappedIndex{}, err
	}
	if d != nil { // Only a job of scores gets past checkDirection with it, and package ppr heeds the direction.
		g = (*graph.Graph)(csr.Seal(csr.OfDirected(d)))
	}
	found, err := index.Fingerprint(ctx, csr.Of(g))
	if err == nil && hex(found) != j.Work.Fingerprint {
		err = fmt.Errorf("%s has the fingerprint %s here, but had %s at launch; give every machine the same index, and launch again",
			j.Index, hex(found), j.Work.Fingerprint)
	}
	if err != nil {
		return mappedIndex{}, errors.Join(err, g.Close())
	}
	return mappedIndex{g, report}, nil
}

// unreachable adds a remedy to the error of opening an input, if the input is not there.
func unreachable(err error) error {
	if !isMissing(err) {
		return err
	}
	return fmt.Errorf("%w; every worker must see the inputs at the same path, or else put them in a store", err)
}

// openSeeds opens the seed list, or this machine's copy of it.
func (j *job) openSeeds(ctx context.Context) (_ *os.File, err error) {
	path := j.Seeds
	if inStore(path) {
		path, err = seedCopies.get(j.Work.SeedChecksum+j.CacheDir, func() (string, error) {
			return j.localCopy(ctx, j.Seeds, j.Work.SeedChecksum+".seeds", func(path string) error {
				file, err := os.Open(path)
				if err != nil {
					return err
				}
				defer file.Close()
				return j.checkSeeds(file)
			})
		})
		if err != nil {
			return nil, err
		}
	}
	file, err := os.Open(path)
	return file, unreachable(err)
}

func (j *job) checkSeeds(list io.ReaderAt) error {
	found, err := checksum(io.NewSectionReader(list, 0, math.MaxInt64))
	if err == nil && found != j.Work.SeedChecksum {
		return fmt.Errorf("%s is not the seed list that it was at launch; give every machine the same list, and launch again", j.Seeds)
	}
	return err
}

func checksum(r io.Reader) (string, error) {
	digest := xxhash.New()
	_, err := io.Copy(digest, r)
	return hex(digest.Sum64()), err
}

// localCopy returns the path of a copy of source that passes verify. It takes one that another process left, if it can.
func (j *job) localCopy(ctx context.Context, source, name string, verify func(path string) error) (string, error) {
	dir := j.CacheDir
	if dir == "" {
		dir = filepath.Join(os.TempDir(), fmt.Sprintf("seedcut-beam-%d", os.Getuid()))
	}
	path := filepath.Join(dir, name)
	if verify(path) == nil {
		return path, nil
	}
	noRoom := func(err error) error {
		return fmt.Errorf("cannot copy %s to %s: %w; --cache-dir names another folder", source, dir, err)
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", noRoom(err)
	}
	file, err := os.CreateTemp(dir, ".copy-*")
	if err != nil {
		return "", noRoom(err)
	}
	defer os.Remove(file.Name())
	_, err = readWith(ctx, source, file.ReadFrom)
	if err := errors.Join(err, file.Close()); err != nil {
		return "", noRoom(err)
	}
	if err := verify(file.Name()); err != nil {
		return "", err
	}
	return path, os.Rename(file.Name(), path)
}
