package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"

	"cloud.google.com/go/storage"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/gcs"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/s3"

	"github.com/seedcut/seedcut/internal/sys/safefile"
)

func inStore(name string) bool { return strings.Index(name, "://") > 0 }

// withStore calls use with the file system that holds name.
func withStore(ctx context.Context, name string, use func(filesystem.Interface) error) error {
	store, err := openStore(ctx, name)
	if err != nil {
		return err
	}
	defer store.Close()
	return use(store)
}

func openStore(ctx context.Context, name string) (store filesystem.Interface, err error) {
	scheme, _, _ := strings.Cut(name, "://")
	defer func() {
		if cause := recover(); cause != nil { // Beam panics on a bad setting, such as an unknown AWS_PROFILE.
			err = fmt.Errorf("%v; mend this machine's settings for %s://", cause, scheme)
		}
	}()
	if store, err = filesystem.New(ctx, name); err != nil {
		return nil, fmt.Errorf("there is no file system for %s://; use gs://, s3:// or a shared path", scheme)
	}
	return store, nil
}

// readWith returns what read makes of a file.
func readWith[T any](ctx context.Context, name string, read func(io.Reader) (T, error)) (value T, err error) {
	err = withStore(ctx, name, func(store filesystem.Interface) error {
		if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
			return errors.New("it is not a regular file, and every worker must read it")
		}
		r, err := store.OpenRead(ctx, name)
		if err != nil {
			return err
		}
		defer r.Close()
		value, err = read(r)
		return err
	})
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == name {
		err = pathErr.Err
	}
	if err != nil {
		return value, fmt.Errorf("cannot read %s: %w", name, err)
	}
	return value, nil
}

// writeWhole gives a file its name only if write succeeds and is not cancelled. Several may write the same file at once.
func writeWhole(ctx context.Context, name string, write func(io.Writer) error) error {
	if inStore(name) {
		err := withStore(ctx, name, func(store filesystem.Interface) error { return upload(ctx, store, name, write) })
		if err != nil {
			return fmt.Errorf("cannot write %s: %w", name, err)
		}
		return nil
	}
	file, err := safefile.Create(name)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := cmp.Or(write(file), ctx.Err()); err != nil {
		return err
	}
	return file.Commit()
}

// upload writes straight to the name, since S3 and GCS show an object only once its upload is complete.
func upload(ctx context.Context, store filesystem.Interface, name string, write func(io.Writer) error) error {
	ctx, abandon := context.WithCancel(ctx)
	defer abandon()
	w, err := store.OpenWrite(ctx, name)
	if err != nil {
		return err
	}
	if err := cmp.Or(write(w), ctx.Err()); err != nil {
		// Close commits whatever was written, unless the context has ended first.
		abandon()
		_ = w.Close()
		return err
	}
	return w.Close()
}

// sizeOf spares local files Beam's Size, which leaves them open.
func sizeOf(ctx context.Context, store filesystem.Interface, name string) (int64, error) {
	if inStore(name) {
		return store.Size(ctx, name)
	}
	info, err := os.Stat(name)
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}

// isMissing tells a file that is not there from one that could not be looked at, given an error of sizeOf.
func isMissing(err error) bool {
	if response, ok := errors.AsType[s3Response](err); ok {
		return response.HTTPStatusCode() == http.StatusNotFound
	}
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, storage.ErrObjectNotExist)
}

type s3Response interface {
	error
	HTTPStatusCode() int
}

func remove(ctx context.Context, store filesystem.Interface, name string) error {
	remover, ok := store.(filesystem.Remover)
	if !ok {
		return fmt.Errorf("the file system of %s cannot remove files", name)
	}
	return remover.Remove(ctx, name)
}

// claimPrefix fails if the prefix holds another job's files or cannot be written. It removes the manifest of an earlier
// run of this job, so that a manifest always speaks of the latest.
func claimPrefix(ctx context.Context, j *job) error {
	if !inStore(j.Prefix) {
		if err := os.MkdirAll(filepath.Dir(j.Prefix), 0o777); err != nil {
			return err
		}
	}
	return withStore(ctx, j.Prefix, func(store filesystem.Interface) error {
		names, err := store.List(ctx, j.Prefix+"*")
		if err != nil {
			return fmt.Errorf("cannot list %s*: %w", j.Prefix, err)
		}
		finished := false
		for _, name := range names {
			owner := j.ID
			if match := partSuffix.FindStringSubmatch(strings.TrimPrefix(name, j.Prefix)); match != nil {
				owner = match[1]
			} else if name == j.manifestPath() {
				m, err := readManifest(ctx, name)
				if err != nil {
					return err
				}
				owner, finished = m.Job, true
			}
			if owner != j.ID {
				return fmt.Errorf("%s is from a job with another index, seed list, flag or number of shards; "+
					"delete that job's parts and manifest, or choose another -o PREFIX", name)
			}
		}
		probe := j.Prefix + "." + rand.Text() + ".probe"
		if err := writeWhole(ctx, probe, func(io.Writer) error { return nil }); err != nil {
			return err
		}
		if err := remove(ctx, store, probe); err != nil || !finished {
			return err
		}
		return remove(ctx, store, j.manifestPath())
	})
}
