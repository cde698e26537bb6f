package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/present/plot"
	"github.com/seedcut/seedcut/internal/present/render"
)

var errBinaryOnTerminal = errors.New("an index or Parquet is binary and would garble the terminal; write it to a file or a pipe")

// results is the files that a command writes, and the flags that say how. They count only after finish.
type results struct {
	output  *flags.Output
	picture flags.Picture
	style   render.Style
	// binary says that the work writes to destination itself, and not text.
	binary bool
	// resumes says that -o is written through the journal.
	resumes bool

	outlets     *outlets
	sides       []*sideFile
	pictureFile *sideFile
	pictureErr  error

	// These are ready when the command's work starts.
	destination *outlet
	journal     *resume.Journal
	buffer      *render.Buffer
	printer     *render.Printer
}

// open starts every file, unless that would overwrite an input.
func (r *results) open(inputs []fs.FileInfo) (err error) {
	for _, side := range r.sides {
		if side.outlet, err = r.outlets.create(side.path, inputs...); err != nil {
			return err
		}
	}
	switch path := r.output.Path; {
	case path == "" || path == app.StandardStream:
		r.destination = r.outlets.add("standard output", standardOutput{}, console.IsTerminal(os.Stdout))
		r.style.Width = console.Width(os.Stdout)
	case r.resumes:
		r.journal, err = resume.Open(path, inputs...)
		r.destination = r.outlets.add(path, r.journal, false)
	default:
		r.destination, err = r.outlets.create(path, inputs...)
	}
	if err != nil {
		return err
	}
	r.style.Terminal = r.destination.terminal
	if r.style.Terminal && (r.binary || r.style.Format == render.Parquet) {
		return errBinaryOnTerminal
	}
	return nil
}

func (r *results) startPrinter(motif graph.Motif) {
	r.style.Motif = motif
	r.buffer = render.NewBuffer(r.destination)
	r.printer = render.NewPrinter(r.buffer, r.style)
}

// finish commits the files if the work had no error. Otherwise a stream still gets the records so far.
func (r *results) finish(ctx context.Context, err error) error {
	if r.printer == nil {
		return err
	}
	if err == nil && ctx.Err() == nil {
		err = r.printer.Close()
	}
	if err := cmp.Or(err, r.buffer.Flush(), ctx.Err()); err != nil {
		return err
	}
	if r.journal != nil {
		err = r.outlets.process.whole(r.journal.Commit)
	}
	return r.outlets.commit(r.destination, err)
}

// sideFile is an output beside the results. It is open, unless its path is empty, before the graph is read. It gets its
// name with the results, unless it is saved before.
type sideFile struct {
	*outlet
	flag, path string
}

// beside asks for a side file. It must come before run.
func (r *results) beside(flag, path string) *sideFile {
	side := &sideFile{flag: flag, path: path}
	if path != "" {
		r.sides = append(r.sides, side)
	}
	return side
}

func (r *results) checkSides() error {
	for _, side := range r.sides {
		if samePlace(side.path, r.output.Path) {
			return fmt.Errorf("%s and -o name the same file, %s; give each its own", side.flag, side.path)
		}
	}
	return nil
}

// draw saves the figure if --plot asks for it. It comes before the results, which a pager may hold up.
// A failure must not cost the results, so it is reported after them.
func (r *results) draw(figure func() plot.Figure) {
	if r.pictureFile.outlet == nil {
		return
	}
	drawn := figure()
	write := drawn.WriteSVG
	if r.picture.PNG {
		write = drawn.WritePNG
	}
	r.pictureErr = r.pictureFile.save(write)
}
