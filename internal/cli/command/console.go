package command

import (
	"fmt"
	"io"
	"os"
	"sync"

	"golang.org/x/term"

	"github.com/seedcut/seedcut/internal/present/render"
)

// console is standard error: messages, and a progress line if it is a terminal.
type console struct {
	w        io.Writer
	terminal bool

	mu    sync.Mutex
	drawn int // the width of the progress line on the screen, if any
}

func newConsole(f *os.File) *console {
	return &console{w: f, terminal: isTerminal(f.Fd()) && os.Getenv("TERM") != "dumb"}
}

func isTerminal(fd uintptr) bool { return term.IsTerminal(int(fd)) }

// say prints a message in place of the progress line.
func (c *console) say(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	render.Say(c.w, message)
}

func (c *console) erase() {
	if c.drawn > 0 {
		fmt.Fprintf(c.w, "\r%*s\r", c.drawn, "")
		c.drawn = 0
	}
}

// draw replaces the progress line.
func (c *console) draw(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drawn = max(c.drawn, len(line))
	fmt.Fprintf(c.w, "\r%-*s", c.drawn, line)
}

// abandon erases the progress line for good, unless a blocked write holds the console.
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
