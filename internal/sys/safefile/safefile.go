// Package safefile writes a file so that its name never holds half a result.
package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/watch"
)

// ErrUnwritable is the kind of this package's errors.
var ErrUnwritable = errors.New("the file cannot be written")

// maxLinks bounds a chain of symbolic links, as the operating system does.
const maxLinks = 40

// File is an output under construction. Commit and Discard may race; the first one decides.
type File struct {
	name     string
	file     *os.File
	target   string // what the temporary file becomes; empty when writing in place
	borrowed bool   // standard output or error, which stay open

	mu    sync.Mutex
	ended bool
}

// Create starts writing path. A regular file is built under a temporary name in its folder and
// replaces path on Commit, keeping its permissions and any symbolic link to it. Devices, FIFOs and
// open descriptors such as /dev/stdout are written in place. If the folder takes no new file, one that
// exists is built in the system's temporary folder.
//
// Create fails if path cannot be written or is the same regular file as one of the inputs.
func Create(path string, inputs ...fs.FileInfo) (*File, error) {
	f := &File{name: path}
	if err := f.open(inputs); err != nil {
		return nil, f.failure(err)
	}
	return f, nil
}

// Target returns the name that a rename must replace in order to write path. It fails as Create does, and if path is
// written in place.
func Target(path string, inputs ...fs.FileInfo) (string, error) {
	f := &File{name: path}
	old, target, err := f.locate(inputs)
	switch {
	case err != nil:
	case isInPlace(old, target):
		err = errors.New("it is a device or a pipe; name a file")
	case old != nil:
		err = checkWritable(target)
	}
	return target, f.failure(err)
}

// locate returns the file that has the name now, if any, and where links lead.
func (f *File) locate(inputs []fs.FileInfo) (old fs.FileInfo, target string, err error) {
	old, err = os.Stat(f.name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, "", err
	}
	if old != nil {
		if err := checkReplaceable(old, inputs); err != nil {
			return nil, "", err
		}
	}
	target, err = followLinks(f.name)
	if target == fmt.Sprintf("/proc/%d/fd/2", os.Getpid()) { // Under a watcher, standard error has another number.
		old, err = os.Stderr.Stat()
	}
	return old, target, err
}

func isInPlace(old fs.FileInfo, target string) bool {
	return isDescriptor(target) || old != nil && !old.Mode().IsRegular()
}

// checkWritable is needed because a rename would replace a read-only file without complaint.
func checkWritable(path string) error {
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = probe.Close()
	}
	return err
}

func (f *File) open(inputs []fs.FileInfo) error {
	old, target, err := f.locate(inputs)
	if err != nil {
		return err
	}
	if stream := standardStream(old); stream != nil && isDescriptor(target) {
		f.file, f.borrowed = stream, true
		return nil
	}
	if isInPlace(old, target) {
		f.file, err = os.OpenFile(f.name, os.O_WRONLY|os.O_APPEND, 0)
		return err
	}
	return f.openTemporary(target, old)
}

func checkReplaceable(old fs.FileInfo, inputs []fs.FileInfo) error {
	if old.IsDir() {
		return errors.New("it is a folder; name a file in it")
	}
	for _, input := range inputs {
		if old.Mode().IsRegular() && os.SameFile(old, input) {
			return errors.New("it is also an input; choose another name")
		}
	}
	return nil
}

func (f *File) openTemporary(target string, old fs.FileInfo) (err error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		if err := checkWritable(target); err != nil {
			return err
		}
		mode = old.Mode().Perm()
	}
	f.target = target
	f.file, err = createTemporary(filepath.Dir(target), mode)
	switch {
	case old == nil:
	case err == nil:
		// This restores the bits that the umask took, on file systems that have permissions.
		_ = f.file.Chmod(mode)
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		if elsewhere, otherErr := createTemporary(os.TempDir(), 0o600); otherErr == nil {
			f.file = elsewhere
			return nil
		}
		return fmt.Errorf("neither its folder nor %s takes a temporary file; set TMPDIR to one that does", os.TempDir())
	}
	return err
}

func createTemporary(folder string, mode fs.FileMode) (*os.File, error) {
	temporary := filepath.Join(folder, fmt.Sprintf(".seedcut-%016x.tmp", rand.Uint64()))
	watch.Temporary(temporary)
	return os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

// followLinks returns the name that path leads to, which need not exist.
func followLinks(path string) (string, error) {
	for range maxLinks {
		dir, base := filepath.Split(path)
		resolved, err := filepath.EvalSymlinks(dir + ".")
		if errors.Is(err, fs.ErrNotExist) {
			return "", fmt.Errorf("the folder %s does not exist; create it first", dir)
		}
		if err != nil {
			return "", err
		}
		path = filepath.Join(resolved, base)
		link, _ := os.Readlink(path)
		if link == "" || isDescriptor(path) {
			return path, nil
		}
		if path = link; !filepath.IsAbs(link) {
			path = resolved + string(filepath.Separator) + link
		}
	}
	return "", errors.New("too many symbolic links")
}

// isDescriptor reports whether path names a file that is already open, which a rename would cut off
// from whoever opened it.
func isDescriptor(path string) bool {
	dir := filepath.Dir(path)
	return dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && filepath.Base(dir) == "fd"
}

func standardStream(info fs.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if open, err := stream.Stat(); err == nil && info != nil && os.SameFile(info, open) {
			return stream
		}
	}
	return nil
}

// Write implements io.Writer. Its errors name the file as it was given to Create.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.failure(err)
}

// Fd returns the descriptor being written, so that a caller can tell a terminal.
func (f *File) Fd() uintptr { return f.file.Fd() }

// Commit makes what was written durable and gives it its name. If only the naming fails, the work is kept under a
// name that the error gives.
func (f *File) Commit() error {
	return f.finish(func() error {
		err := Replace(f.file.Name(), f.target)
		if err != nil {
			return fault.Errorf(ErrUnwritable, "cannot write %s: %w\nThe finished work is kept in %s", f.name, err, setAside(f.file.Name(), f.target))
		}
		return nil
	})
}

// SetAside is Commit under another name, which it returns. That is empty for a file that is written in place.
func (f *File) SetAside() (kept string, err error) {
	err = f.finish(func() error {
		kept = setAside(f.file.Name(), f.target)
		return nil
	})
	return kept, err
}

// finish closes the file and, if it is a temporary one, calls name. Discard waits for that.
func (f *File) finish(name func() error) error {
	var err error
	if f.target != "" {
		// Outside the lock, so that Discard does not wait for a slow disk.
		err = f.file.Sync()
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.ended {
		return f.failure(fs.ErrClosed)
	}
	f.ended = true
	if err == nil && !f.borrowed {
		err = f.file.Close()
	}
	if err != nil {
		f.remove()
		return f.failure(err)
	}
	if f.target == "" {
		return nil
	}
	return name()
}

// Discard removes the temporary file. After Commit it does nothing.
func (f *File) Discard() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.ended {
		f.ended = true
		f.remove()
	}
}

func (f *File) remove() {
	if !f.borrowed {
		_ = f.file.Close()
	}
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}

// failure words err for the user, who does not know the temporary name.
func (f *File) failure(err error) error {
	if err == nil {
		return nil
	}
	return fault.Errorf(ErrUnwritable, "cannot write %s: %w", f.name, systemError(err))
}
