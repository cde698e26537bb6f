package command

import (
	"io/fs"
	"sync"

	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/sys/safefile"
)

// outputs is the files under construction, which neither a failure nor a signal may leave behind.
type outputs struct {
	mu    sync.Mutex
	files []*safefile.File
}

// create is safefile.Create for a file that discardAll will know.
func (o *outputs) create(path string, inputs ...fs.FileInfo) (*safefile.File, error) {
	if err := resume.CheckIdle(path); err != nil {
		return nil, err
	}
	file, err := safefile.Create(path, inputs...)
	if err == nil {
		o.mu.Lock()
		defer o.mu.Unlock()
		o.files = append(o.files, file)
	}
	return file, err
}

// discardAll removes those that were not committed.
func (o *outputs) discardAll() {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, file := range o.files {
		file.Discard()
	}
}

// whole does a step that a signal must not cut short.
func (o *outputs) whole(step func() error) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	return step()
}
