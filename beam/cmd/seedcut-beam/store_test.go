package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/internal/sys/exit"
)

func TestOnMockStores(t *testing.T) {
	if !isolated(t) {
		return
	}
	for _, scheme := range []string{"s3", "gs"} {
		bucket := scheme + "://b/"
		t.Run(scheme+" gets the parts of batch", func(t *testing.T) {
			store, f := startMockStore(t), newFixture(t)
			f.prefix = bucket + "out/c"
			for range 2 {
				status, out := command(t, twiceEach, append(f.args("--shards=3"), noRunner...)...)
				expect(t, status, out, exit.Partial, "wrote "+f.prefix)
			}
			f.compare(t, f.prefix, 3)
			if len(store.objects) != 4 {
				t.Errorf("want three parts and a manifest, got %d objects", len(store.objects))
			}
		})
		// The last size makes both clients upload in pieces.
		for _, size := range []int{0, 100, 17 << 20} {
			t.Run(fmt.Sprintf("%s commits no unfinished upload of %d bytes", scheme, size), func(t *testing.T) {
				startMockStore(t)
				checkUnfinishedWrites(t, bucket+"part", size)
			})
		}
		t.Run(scheme+" tells a refusal from a missing file", func(t *testing.T) {
			startMockStore(t)
			checkPartErrors(t, bucket+"part", bucket+forbidden, "403")
			_, err := (&job{Prefix: bucket + "none"}).finalManifest(t.Context())
			expectError(t, err, "was cancelled")
			_, err = (&job{Prefix: bucket + forbidden}).finalManifest(t.Context())
			expectError(t, err, "cannot read")
			expectError(t, writeWhole(t.Context(), bucket+forbidden, writing([]byte("x"))), "403")
		})
	}
	t.Run("a bad setting is an error", func(t *testing.T) {
		startMockStore(t)
		t.Setenv("AWS_PROFILE", "unknown")
		_, err := readWith(t.Context(), "s3://b/part", io.ReadAll)
		expectError(t, err, "settings for s3://")
	})
}

func TestUnfinishedWriteKeepsTheOldFile(t *testing.T) {
	checkUnfinishedWrites(t, t.TempDir()+"/part", 100)
}

func writing(content []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.Copy(w, bytes.NewReader(content))
		return err
	}
}

func checkUnfinishedWrites(t *testing.T, name string, size int) {
	whole := bytes.Repeat([]byte("w"), size+1)
	must(t, writeWhole(t.Context(), name, writing(whole)))
	for _, want := range []error{io.ErrShortWrite, context.Canceled} {
		ctx, cancel := context.WithCancel(t.Context())
		err := writeWhole(ctx, name, func(w io.Writer) error {
			must(t, writing(make([]byte, size))(w))
			if errors.Is(want, context.Canceled) {
				cancel()
				return nil
			}
			return want
		})
		cancel()
		if !errors.Is(err, want) {
			t.Errorf("got the error %v, want %v", err, want)
		}
		if got, err := readWith(t.Context(), name, io.ReadAll); !bytes.Equal(got, whole) {
			t.Errorf("after %q the file has %d bytes, and not the %d from before; error: %v", want, len(got), len(whole), err)
		}
	}
}

func TestOnlyAMissingFileIsCalledMissing(t *testing.T) {
	name := t.TempDir() + "/part"
	checkPartErrors(t, name, name+"/below", "not a directory")

	_, err := (&job{Prefix: name + "/below"}).finalManifest(t.Context())
	expectError(t, err, "cannot read")
	for path, blamesPath := range map[string]bool{name + "-none": true, name + "/below": false} {
		_, err := (&job{Seeds: path}).openSeeds(t.Context())
		if err == nil || strings.Contains(err.Error(), "same path") != blamesPath {
			t.Errorf("%s gives the error %v", path, err)
		}
	}
}

// checkPartErrors writes name. Looking at closed must fail for the given cause.
func checkPartErrors(t *testing.T, name, closed, cause string) {
	must(t, writeWhole(t.Context(), name, writing([]byte("four"))))
	store, err := openStore(t.Context(), name)
	must(t, err)
	defer store.Close()
	must(t, checkPart(t.Context(), store, name, 4))
	expectError(t, checkPart(t.Context(), store, name, 5), "has 4 bytes, but 5 were written")
	expectError(t, checkPart(t.Context(), store, name+"-none", 4), "is missing")
	expectError(t, checkPart(t.Context(), store, closed, 4), cause)
}

func TestCheckingPartsLeavesNoneOpen(t *testing.T) {
	const descriptors = "/proc/self/fd/"
	if _, err := os.Stat(descriptors); err != nil {
		t.Skip("this system does not list open files")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // The collector closes files that were forgotten.
	f := newFixture(t)
	status, out := command(t, twiceEach, slices.Concat(f.args("--shards=3"), noRunner)...)
	expect(t, status, out, exit.Partial, "wrote ")
	open, err := os.ReadDir(descriptors)
	must(t, err)
	for _, descriptor := range open {
		if path, _ := os.Readlink(descriptors + descriptor.Name()); strings.HasPrefix(path, f.prefix) {
			t.Errorf("%s is still open", path)
		}
	}
}
