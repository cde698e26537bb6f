// Package console is standard error: messages, and a progress line if it is a terminal.
package console

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"sync"

	"golang.org/x/term"

	"github.com/seedcut/seedcut/internal/present/render"
)

// usualWidth is that of a terminal which does not tell its own.
const usualWidth = 80

// A Console is safe for concurrent use.
type Console struct {
	w io.Writer
	// Animated says that the console can show progress.
	Animated bool

	mu    sync.Mutex
	drawn int // the width of the progress line on the screen, if any
}

// New returns a console that writes to w.
func New(w io.Writer) *Console {
	return &Console{w: w, Animated: IsTerminal(w) && os.Getenv("TERM") != "dumb"}
}

type file interface{ Fd() uintptr }

// IsTerminal reports whether a stream is one.
func IsTerminal(stream any) bool {
	f, isFile := stream.(file)
	return isFile && term.IsTerminal(int(f.Fd()))
}

// Width returns the columns of a terminal, and 0 for any other stream.
func Width(stream any) (columns int) {
	if IsTerminal(stream) {
		columns, _, _ = term.GetSize(int(stream.(file).Fd()))
	}
	return columns
}

// Say prints a message in place of the progress line.
func (c *Console) Say(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	width := 0
	if IsTerminal(c.w) {
		width = cmp.Or(Width(c.w), usualWidth)
	}
	_, _ = io.WriteString(c.w, render.Message(message, width)) // There is nowhere left to report a failure.
}

func (c *Console) erase() {
	if c.drawn > 0 {
		fmt.Fprintf(c.w, "\r%*s\r", c.drawn, "")
		c.drawn = 0
	}
}

// draw replaces the progress line.
func (c *Console) draw(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drawn = max(c.drawn, len(line))
	fmt.Fprintf(c.w, "\r%-*s", c.drawn, line)
}

// Abandon erases the progress line for good, unless a blocked write holds the console.
func (c *Console) Abandon() {
	if c.mu.TryLock() {
		c.erase()
	}
}

// Inherit says that another process may have left a progress line.
func (c *Console) Inherit() {
	if c.Animated {
		c.drawn = widestProgress
	}
}

// Share returns a writer for a terminal that takes results while the console may be drawing on it.
func (c *Console) Share(terminal io.Writer) io.Writer { return sharedScreen{c, terminal} }

type sharedScreen struct {
	console *Console
	w       io.Writer
}

func (s sharedScreen) Write(p []byte) (int, error) {
	s.console.mu.Lock()
	defer s.console.mu.Unlock()
	s.console.erase()
	return s.w.Write(p)
}
