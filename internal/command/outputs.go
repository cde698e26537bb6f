package command

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"sync"

	"github.com/seedcut/seedcut/internal/plot"
	"github.com/seedcut/seedcut/internal/safefile"
)

// outputs is the files under construction, which a signal must not leave behind.
type outputs struct {
	mu    sync.Mutex
	files []*safefile.File
}

// create is safefile.Create for a file that discardAll will know.
func (o *outputs) create(path string, inputs ...fs.FileInfo) (*safefile.File, error) {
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

func (j *job) checkPicture() error {
	if j.picture.Path != "" && samePlace(j.picture.Path, j.output.Path) {
		return fmt.Errorf("--plot and -o name the same file, %s; give each its own", j.picture.Path)
	}
	return nil
}

// graphTitle names the graph above a plot.
func (j *job) graphTitle() string {
	title := filepath.Base(j.report.Name)
	if motif := j.graph.Motif(); motif != "" {
		title += ", " + string(motif) + " motif"
	}
	return title
}

// draw saves the figure if --plot asks for it. It comes before the results, since a closed pipe ends the process.
// A failure must not cost the results, so it is reported after them.
func (j *job) draw(figure func() plot.Figure) {
	if j.pictureFile == nil {
		return
	}
	write := figure().WriteSVG
	if j.picture.PNG {
		write = figure().WritePNG
	}
	if j.pictureErr = write(j.pictureFile); j.pictureErr == nil {
		j.pictureErr = j.pictureFile.Commit()
	}
}
