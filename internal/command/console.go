package command

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/seedcut/seedcut/internal/render"
)

const (
	progressDelay    = 500 * time.Millisecond // quicker work shows no bar
	progressInterval = 100 * time.Millisecond
)

// console is standard error: messages, and a progress bar if it is a terminal.
type console struct {
	w        io.Writer
	terminal bool

	mu    sync.Mutex
	drawn *progressbar.ProgressBar // the bar on the screen, if any
}

func newConsole(f *os.File) *console {
	return &console{w: f, terminal: isTerminal(f.Fd()) && os.Getenv("TERM") != "dumb"}
}

func isTerminal(fd uintptr) bool { return term.IsTerminal(int(fd)) }

// say prints a message, which may quote labels and so is escaped.
func (c *console) say(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	for line := range strings.SplitSeq(message, "\n") {
		fmt.Fprintln(c.w, render.Printable(line))
	}
}

func (c *console) erase() {
	if c.drawn != nil {
		_ = c.drawn.Clear()
		c.drawn = nil
	}
}

// abandon erases the bar for good, unless a blocked write holds the console.
func (c *console) abandon() {
	if c.mu.TryLock() {
		c.erase()
	}
}

// sharedScreen is a terminal that takes results while the console may be drawing on it.
type sharedScreen struct {
	console *console
	w       io.Writer
}

func (s sharedScreen) Write(p []byte) (int, error) {
	s.console.mu.Lock()
	defer s.console.mu.Unlock()
	s.console.erase()
	return s.w.Write(p)
}

// progress is how far a task has come. It is cheap to update from any goroutine.
type progress struct {
	done, total atomic.Int64 // a total of 0 or less is unknown
}

func (p *progress) set(done, total int64) {
	p.total.Store(total)
	p.done.Store(done)
}

// show draws p until stop is called.
func (c *console) show(title string, p *progress) (stop func()) {
	stopped := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		screen := &gate{w: c.w}
		bar := progressbar.NewOptions64(-1,
			progressbar.OptionSetWriter(screen), progressbar.OptionSetDescription(title),
			progressbar.OptionSetWidth(20), progressbar.OptionSetPredictTime(true),
			progressbar.OptionSetSpinnerChangeInterval(0))
		start, ticker := time.Now(), time.NewTicker(progressInterval)
		defer ticker.Stop()
		for {
			select {
			case <-stopped:
				return
			case <-ticker.C:
				c.mu.Lock()
				if screen.open = time.Since(start) >= progressDelay; screen.open {
					c.drawn = bar
				}
				advance(bar, p)
				c.mu.Unlock()
			}
		}
	})
	return func() {
		close(stopped)
		drawing.Wait()
		c.mu.Lock()
		defer c.mu.Unlock()
		c.erase()
	}
}

func advance(bar *progressbar.ProgressBar, p *progress) {
	done, total := p.done.Load(), p.total.Load()
	if total <= 0 {
		_ = bar.Add(1)
		return
	}
	if bar.GetMax64() != total {
		bar.ChangeMax64(total)
	}
	// A full bar would stop drawing, though the task may have more to do.
	_ = bar.Set64(min(done, total-1))
}

// gate lets a bar measure the rate of work before it is shown.
type gate struct {
	w    io.Writer
	open bool
}

func (g *gate) Write(p []byte) (int, error) {
	if !g.open {
		return len(p), nil
	}
	return g.w.Write(p)
}
