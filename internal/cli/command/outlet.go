package command

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/cli/console"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/sys/safefile"
)

// An outlet is one output of a job. It keeps control codes from a terminal, and if it is a pipe whose reader leaves,
// that does not cost the job its other outputs.
type outlet struct {
	group    *outlets
	name     string
	w        io.Writer
	file     *safefile.File // nil for standard output and a journal
	terminal bool

	// These are guarded by the group.
	unread, ended bool
}

// outlets is all the outputs of a job. A buffer may write to one from another goroutine.
type outlets struct {
	process  *process
	observer app.Observer

	mu  sync.Mutex
	all []*outlet
}

func (g *outlets) add(name string, w io.Writer, terminal bool) *outlet {
	if terminal {
		w = render.NewPrintableWriter(g.process.console.Share(w))
	}
	o := &outlet{group: g, name: name, w: w, terminal: terminal}
	g.mu.Lock()
	defer g.mu.Unlock()
	g.all = append(g.all, o)
	return o
}

func (g *outlets) create(path string, inputs ...fs.FileInfo) (*outlet, error) {
	file, err := g.process.create(path, inputs...)
	if err != nil {
		return nil, err
	}
	o := g.add(path, file, console.IsTerminal(file))
	o.file = file
	return o, nil
}

// commit names the results, unless that has failed already, and then the files that go with them. If the results cannot
// have their name, those files are set aside, so that the older ones still match.
func (g *outlets) commit(results *outlet, failed error) error {
	if results.file != nil {
		failed = results.file.Commit()
	}
	errs := []error{failed}
	for _, side := range g.all {
		switch {
		case side == results || side.ended:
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

func (o *outlet) Write(p []byte) (int, error) {
	if o.unread { // Only its own writer sets this.
		return len(p), nil
	}
	n, err := o.w.Write(p)
	if isClosedPipe(err) && o.giveWay() {
		return len(p), nil
	}
	return n, err
}

// giveWay marks a pipe as closed, and reports whether the job has another output to go on for. One that has ended
// counts, since the job has yet to say how that went.
func (o *outlet) giveWay() (goOn bool) {
	o.group.mu.Lock()
	defer o.group.mu.Unlock()
	o.unread = true
	var unfinished []string
	for _, other := range o.group.all {
		goOn = goOn || !other.unread
		if !other.unread && !other.ended {
			unfinished = append(unfinished, other.name)
		}
	}
	if unfinished != nil {
		o.group.observer.Note(fmt.Sprintf("nothing reads %s any more; carrying on to finish %s", o.name, strings.Join(unfinished, " and ")))
	}
	return goOn
}

// save writes the whole of a file, and gives it its name at once.
func (o *outlet) save(write func(io.Writer) error) error {
	err := write(o)
	if err == nil {
		err = o.file.Commit()
	}
	o.group.mu.Lock()
	defer o.group.mu.Unlock()
	o.ended = true
	return err
}

// standardOutput words a failed write for the user.
type standardOutput struct{}

func (standardOutput) Write(p []byte) (int, error) {
	n, err := os.Stdout.Write(p)
	if err != nil {
		return n, fmt.Errorf("cannot write to standard output: %w", cmp.Or(errors.Unwrap(err), err))
	}
	return n, nil
}
