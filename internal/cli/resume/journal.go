// Package resume writes the output of a long job so that it can be carried on after any kill.
//
// The output grows in FILE.unfinished, and is renamed when it is whole. Beside it a state file, which is only ever
// appended to, lists what the output depends on and then checkpoints. Each has a checksum of the output so far, so nothing
// need reach the disk in order: a job carries on from the last checkpoint that both files bear out.
package resume

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/cespare/xxhash/v2"

	"github.com/seedcut/seedcut/internal/sys/safefile"
)

// Suffix ends the name of an output that is not whole.
const Suffix = ".unfinished"

// Journal is a job's output, locked against other runs. It is not safe for concurrent use.
type Journal struct {
	name, target string
	state        *os.File
	// output is nil before Start, and if the job was finished by an earlier run.
	output *os.File
	digest xxhash.Digest
	bytes  int64
	// kept is the checkpoints that Start carries on from.
	kept []checkpoint
}

func statePath(target string) string {
	return filepath.Join(filepath.Dir(target), "."+filepath.Base(target)+".resume")
}

// Open locks the output at path. It fails if another run has it, or if it is no regular file.
func Open(path string, inputs ...fs.FileInfo) (*Journal, error) {
	target, err := safefile.Target(path, inputs...)
	if err != nil {
		return nil, err
	}
	if _, err := safefile.Target(target+Suffix, inputs...); err != nil {
		return nil, err
	}
	j := &Journal{name: path, target: target}
	if j.state, err = openLocked(statePath(target), os.O_CREATE); errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) {
		return nil, fmt.Errorf("%w; --resume keeps its work in the same folder, so give -o one that can be written", j.failure(err))
	} else if err != nil {
		return nil, j.failure(err)
	}
	return j, nil
}

// CheckIdle fails if a run is writing path through a journal.
func CheckIdle(path string) error {
	target, err := safefile.Target(path)
	if err != nil {
		return nil //nolint:nilerr // No journal can be writing it.
	}
	state, err := openLocked(statePath(target), 0)
	if errors.Is(err, errBusy) {
		return (&Journal{name: path}).failure(err)
	}
	if err == nil {
		_ = state.Close()
	}
	return nil
}

// Start returns the progress to carry on from, which is zero for a new job, and why any earlier work is of no use.
// It fails, and changes nothing, if there is work that was done under other facts.
func (j *Journal) Start(ctx context.Context, facts []Fact) (from Progress, discarded string, err error) {
	saved, err := readState(j.state)
	if err != nil {
		return from, "", fmt.Errorf("cannot resume from %s: %w", j.state.Name(), err)
	}
	path := j.target + Suffix
	last, err := j.lastSound(ctx, path, saved.checkpoints)
	if n := len(saved.checkpoints); errors.Is(err, fs.ErrNotExist) && n > 0 && saved.checkpoints[n-1].Finished {
		path = j.target
		last, err = j.lastSound(ctx, path, saved.checkpoints[n-1:])
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return from, "", j.failure(err)
	}
	info, err := os.Stat(path)
	hasWork := err == nil && info.Size() > 0
	if changed := changes(saved.facts, facts); changed != nil && (last.end > 0 || hasWork && len(saved.checkpoints) > 0) {
		return from, "", j.Refusal(strings.Join(changed, "; ") + graphHint(changed))
	}
	if last.end == 0 {
		if hasWork && saved.facts == nil {
			discarded = fmt.Sprintf("%s is missing or damaged, and without it %s cannot be trusted", j.state.Name(), path)
		} else if hasWork && len(saved.checkpoints) > 0 {
			discarded = path + " has been changed or damaged"
		}
		return from, discarded, j.failure(j.begin(facts))
	}
	if path == j.target {
		return last.Progress, "", nil
	}
	j.kept = saved.checkpoints[:slices.Index(saved.checkpoints, last)+1]
	return last.Progress, "", j.failure(j.rewind(last))
}

// graphHint is a line for one whose file is as it was, since a fingerprint cannot tell that from a change.
func graphHint(changed []string) string {
	if !slices.Contains(changed, describeChange(GraphFact, "", "")) {
		return ""
	}
	return "\nIf its file and flags are the same, the release that began the job read it differently: " +
		"make an index with that release's convert, and give that as the graph"
}

// Refusal is the error for a job that is not the one that was begun.
func (j *Journal) Refusal(changes string) error {
	work := j.target + Suffix
	if _, err := os.Stat(work); err != nil {
		work = j.target
	}
	return fmt.Errorf("cannot resume %s, which is another job: %s\nRun the same command as before, give -o another name, or delete %s to start over",
		j.name, changes, work)
}

// lastSound returns the last checkpoint that the file bears out, or the zero one, and leaves the digest there.
func (j *Journal) lastSound(ctx context.Context, path string, checkpoints []checkpoint) (last checkpoint, err error) {
	j.digest.Reset()
	file, err := os.Open(path)
	if err != nil {
		return last, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return last, err
	}
	digest, buffer := j.digest, make([]byte, 1<<20)
	for _, c := range checkpoints {
		if c.Bytes > info.Size() || c.Finished && path == j.target && c.Bytes != info.Size() {
			break
		}
		for left := c.Bytes - last.Bytes; left > 0; left -= int64(len(buffer)) {
			n, err := io.ReadFull(file, buffer[:min(left, int64(len(buffer)))])
			if err := errors.Join(err, ctx.Err()); err != nil {
				return last, err
			}
			_, _ = digest.Write(buffer[:n])
		}
		if digest.Sum64() != c.Checksum {
			break
		}
		last, j.digest = c, digest
	}
	return last, nil
}

func (j *Journal) begin(facts []Fact) error {
	line, err := encodeLine(slices.DeleteFunc(slices.Clone(facts), func(f Fact) bool { return f.Value == "" }))
	if err != nil {
		return err
	}
	if err := j.rewind(checkpoint{}); err != nil {
		return err
	}
	_, err = fmt.Fprintf(j.state, "%s%d\n%s", magic, version, line)
	return err
}

// rewind drops all that follows the checkpoint, from both files.
func (j *Journal) rewind(to checkpoint) (err error) {
	if err := cut(j.state, to.end); err != nil {
		return err
	}
	mode := fs.FileMode(0o666)
	old, statErr := os.Stat(j.target)
	if statErr == nil {
		mode = old.Mode().Perm()
	}
	if j.output, err = os.OpenFile(j.target+Suffix, os.O_RDWR|os.O_CREATE, mode); err != nil {
		return err
	}
	if statErr == nil {
		_ = j.output.Chmod(mode) // As in package safefile.
	}
	j.bytes = to.Bytes
	return cut(j.output, to.Bytes)
}

func cut(file *os.File, size int64) error {
	if err := file.Truncate(size); err != nil {
		return err
	}
	_, err := file.Seek(size, io.SeekStart)
	return err
}

// Bytes returns the length of the output so far.
func (j *Journal) Bytes() int64 { return j.bytes }

// Write appends to the output. After an error, Save must not be called.
func (j *Journal) Write(p []byte) (int, error) {
	n, err := j.output.Write(p)
	_, _ = j.digest.Write(p[:n])
	j.bytes += int64(n)
	return n, j.failure(err)
}

// Save records that what was written so far is the output up to p.
func (j *Journal) Save(p Progress) error {
	line, err := encodeLine(checkpoint{Progress: p, Bytes: j.bytes, Checksum: j.digest.Sum64()})
	if err == nil {
		_, err = j.state.Write(line)
	}
	return j.failure(err)
}

// Commit gives the output its name, after a Save of finished progress.
func (j *Journal) Commit() error {
	if j.output == nil {
		return nil
	}
	for _, step := range []func() error{j.output.Sync, j.state.Sync, j.output.Close} {
		if err := step(); err != nil {
			return j.failure(err)
		}
	}
	if err := safefile.Replace(j.target+Suffix, j.target); err != nil {
		return fmt.Errorf("cannot write %s: %w\nThe finished work is kept in %s; the same command tries again to move it", j.name, err, j.target+Suffix)
	}
	return nil
}

// Close releases the lock. It leaves nothing behind if the job never started.
func (j *Journal) Close() {
	if j.output != nil {
		_ = j.output.Close()
	}
	release(j.state, os.Remove)
}

func (j *Journal) failure(err error) error {
	if err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w", j.name, err)
}
