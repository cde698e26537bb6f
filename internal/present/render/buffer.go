package render

import (
	"io"
	"sync"
	"time"
)

const (
	bufferSize = 64 << 10
	maxDelay   = 20 * time.Millisecond
)

// Buffer gathers small writes into large ones but holds none back for long, so that a reader keeps up
// with slow work. It never splits a write. After an error every call returns that error.
type Buffer struct {
	w io.Writer

	mu    sync.Mutex
	held  []byte
	timer *time.Timer
	err   error
}

// NewBuffer returns a Buffer that writes to w.
func NewBuffer(w io.Writer) *Buffer { return &Buffer{w: w} }

// Write implements io.Writer.
func (b *Buffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.err != nil {
		return 0, b.err
	}
	b.held = append(b.held, p...)
	if len(b.held) >= bufferSize {
		b.drain()
	} else if b.timer == nil {
		b.timer = time.AfterFunc(maxDelay, func() { _ = b.Flush() })
	}
	return len(p), b.err
}

// Flush writes out whatever is held.
func (b *Buffer) Flush() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.timer != nil {
		b.timer.Stop()
		b.timer = nil
	}
	b.drain()
	return b.err
}

func (b *Buffer) drain() {
	if b.err == nil && len(b.held) > 0 {
		_, b.err = b.w.Write(b.held)
	}
	b.held = b.held[:0]
}
