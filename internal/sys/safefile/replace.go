package safefile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Replace moves the closed file at finished to target. A target that no rename can replace, such as a bind mount, is
// overwritten. If Replace fails, finished is as it was.
func Replace(finished, target string) error {
	err := os.Rename(finished, target)
	if err == nil {
		return nil
	}
	if old, statErr := os.Lstat(target); statErr != nil || !old.Mode().IsRegular() {
		return systemError(err)
	}
	if err := overwrite(target, finished); err != nil {
		return err
	}
	_ = os.Remove(finished) // The result is in place, whatever becomes of its copy.
	return nil
}

func overwrite(target, finished string) error {
	from, err := os.Open(finished)
	if err != nil {
		return systemError(err)
	}
	defer from.Close()
	to, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return systemError(err)
	}
	defer to.Close()
	size, err := from.Seek(0, io.SeekEnd)
	oldSize, oldErr := to.Seek(0, io.SeekEnd)
	if err := cmp.Or(err, oldErr); err != nil {
		return systemError(err)
	}
	// What needs new room goes first, so that a full disk leaves the old bytes alone.
	shared := min(size, oldSize)
	if err := copyRange(to, from, shared, size); err != nil {
		_ = to.Truncate(oldSize)
		return systemError(err)
	}
	if err := cmp.Or(copyRange(to, from, 0, shared), to.Truncate(size), to.Sync()); err != nil {
		return fmt.Errorf("%w, and it is now partly overwritten", systemError(err))
	}
	return nil
}

func copyRange(to, from *os.File, start, end int64) error {
	if _, err := io.Copy(io.NewOffsetWriter(to, start), io.NewSectionReader(from, start, end-start)); err != nil {
		return err
	}
	return to.Sync() // Some file systems report a lack of room only now.
}

// systemError strips the call and the paths, which may be temporary ones, from an error of package os.
func systemError(err error) error { return cmp.Or(errors.Unwrap(err), err) }

// setAside gives a finished temporary file a name that a listing shows, and returns the name that it then has.
func setAside(temporary, target string) string {
	prefix := filepath.Join(filepath.Dir(temporary), fmt.Sprintf("kept-%08x", rand.Uint32()))
	for _, kept := range []string{prefix + "-" + filepath.Base(target), prefix} { // The first may be too long.
		if os.Rename(temporary, kept) == nil {
			return kept
		}
	}
	return temporary
}
