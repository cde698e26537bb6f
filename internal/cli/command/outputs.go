package command

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/present/plot"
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

// destination is where the results of a job go. They count only after commit.
type destination struct {
	*outlet
	commit  func() error
	release func()
}

func (j *job) openDestination(graphPath string) (_ destination, err error) {
	path := j.output.Path
	switch {
	case path == "" || path == standardStream:
		out := j.newOutlet("standard output", standardOutput{}, isTerminal(os.Stdout.Fd()))
		return destination{out, func() error { return nil }, func() {}}, nil
	case j.resumes:
		if j.journal, err = resume.Open(path, j.inputs(graphPath)...); err != nil {
			return destination{}, err
		}
		commit := func() error { return j.whole(j.journal.Commit) }
		return destination{j.newOutlet(path, j.journal, false), commit, j.journal.Close}, nil
	}
	out, err := j.createOutlet(path, j.inputs(graphPath)...)
	if err != nil {
		return destination{}, err
	}
	return destination{out, out.file.Commit, out.file.Discard}, nil
}

// commit names the results and then the files that go with them. If the results cannot have their name, those files
// are set aside, so that the older ones still match.
func (j *job) commit(results destination) error {
	failed := results.commit()
	errs := []error{failed}
	for _, side := range j.outlets.all {
		switch {
		case side == results.outlet || side.ended:
		case failed == nil:
			errs = append(errs, side.file.Commit())
		default:
			if kept, _ := side.file.SetAside(); kept != "" {
				errs = append(errs, fmt.Errorf("%s is as it was, and the new one is kept in %s", side.name, kept))
			}
		}
	}
	return errors.Join(errs...)
}

// sideFile is an output beside the results. It is open, unless its path is empty, before the graph is read. It gets its
// name with the results, unless it is saved before.
type sideFile struct {
	*outlet
	flag, path string
}

// beside asks for a side file. It must come before run.
func (j *job) beside(flag, path string) *sideFile {
	side := &sideFile{flag: flag, path: path}
	if path != "" {
		j.sides = append(j.sides, side)
	}
	return side
}

func (j *job) checkSides() error {
	for _, side := range j.sides {
		if samePlace(side.path, j.output.Path) {
			return fmt.Errorf("%s and -o name the same file, %s; give each its own", side.flag, side.path)
		}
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

// draw saves the figure if --plot asks for it. It comes before the results, which a pager may hold up.
// A failure must not cost the results, so it is reported after them.
func (j *job) draw(figure func() plot.Figure) {
	if j.pictureFile.outlet == nil {
		return
	}
	drawn := figure()
	write := drawn.WriteSVG
	if j.picture.PNG {
		write = drawn.WritePNG
	}
	j.pictureErr = j.pictureFile.save(write)
}
