package console

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

const (
	progressDelay    = 500 * time.Millisecond // quicker work shows no progress
	progressInterval = 200 * time.Millisecond
	widestProgress   = 60 // columns
)

// progress is how far a task has come. It is cheap to update from any goroutine.
//
// The line is drawn here because the progressbar module links net/http, which slows every start.
type progress struct {
	done, total atomic.Int64 // a total of 0 or less is unknown
}

func (p *progress) set(done, total int64) {
	p.total.Store(total)
	p.done.Store(done)
}

// describe words the state of the task, assuming that it keeps its pace.
func (p *progress) describe(elapsed time.Duration) string {
	done, total := p.done.Load(), p.total.Load()
	if done <= 0 || done >= total {
		return fmt.Sprintf("%v so far", elapsed.Round(time.Second))
	}
	share := float64(done) / float64(total)
	left := time.Duration(min(float64(elapsed)*(1-share)/share, 1<<62))
	return fmt.Sprintf("%d%%, about %v left", int(100*share), max(left.Round(time.Second), time.Second))
}

// Track draws the progress of a task until stop is called.
func (c *Console) Track(title string) (set func(done, total int64), stop func()) {
	p := new(progress)
	start, stopped := time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-stopped:
				return
			case <-time.After(wait):
				c.draw(title + ": " + p.describe(time.Since(start)))
			}
		}
	})
	return p.set, func() {
		close(stopped)
		drawing.Wait()
		c.mu.Lock()
		defer c.mu.Unlock()
		c.erase()
	}
}
