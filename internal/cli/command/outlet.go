package command

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/sys/safefile"
)

// An outlet is one output of a job. It keeps control codes from a terminal, and if it is a pipe whose reader leaves,
// that does not cost the job its other outputs.
type outlet struct {
	job      *job
	name     string
	w        io.Writer
	file     *safefile.File // nil for standard output and a journal
	terminal bool

	// These are guarded by the job's outlets.
	unread, ended bool
}

// outlets is all the outputs of a job. A buffer may write to one from another goroutine.
type outlets struct {
	mu  sync.Mutex
	all []*outlet
}

func (j *job) newOutlet(name string, w io.Writer, terminal bool) *outlet {
	if terminal {
		w = render.NewPrintableWriter(sharedScreen{j.console, w})
	}
	o := &outlet{job: j, name: name, w: w, terminal: terminal}
	j.outlets.mu.Lock()
	defer j.outlets.mu.Unlock()
	j.outlets.all = append(j.outlets.all, o)
	return o
}

func (j *job) createOutlet(path string, inputs ...fs.FileInfo) (*outlet, error) {
	file, err := j.create(path, inputs...)
	if err != nil {
		return nil, err
	}
	o := j.newOutlet(path, file, isTerminal(file.Fd()))
	o.file = file
	return o, nil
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
	o.job.outlets.mu.Lock()
	defer o.job.outlets.mu.Unlock()
	o.unread = true
	var unfinished []string
	for _, other := range o.job.outlets.all {
		goOn = goOn || !other.unread
		if !other.unread && !other.ended {
			unfinished = append(unfinished, other.name)
		}
	}
	if unfinished != nil {
		o.job.note(fmt.Sprintf("nothing reads %s any more; carrying on to finish %s", o.name, strings.Join(unfinished, " and ")))
	}
	return goOn
}

// save writes the whole of a file, and gives it its name at once.
func (o *outlet) save(write func(io.Writer) error) error {
	err := write(o)
	if err == nil {
		err = o.file.Commit()
	}
	o.job.outlets.mu.Lock()
	defer o.job.outlets.mu.Unlock()
	o.ended = true
	return err
}

// standardOutput words a failed write for the user.
type standardOutput struct{}

func (standardOutput) Write(p []byte) (int, error) {
	n, err := os.Stdout.Write(p)
	if err != nil {
		return n, fmt.Errorf("cannot write to standard output: %w", cause(err))
	}
	return n, nil
}
