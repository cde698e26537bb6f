package web

import (
	"context"
	"time"
)

// slots is a semaphore. Those who wait for it are served in order.
type slots chan struct{}

func (s slots) tryTake() bool {
	select {
	case s <- struct{}{}:
		return true
	default:
		return false
	}
}

func (s slots) take(ctx context.Context) error {
	select {
	case s <- struct{}{}:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (s slots) give() { <-s }

// A lane bounds the requests of one kind: those that run, and those that wait.
type lane struct{ places, workers slots }

func newLane(workers, queue int) lane {
	return lane{places: make(slots, workers+queue), workers: make(slots, workers)}
}

// A turn is a request's place in a lane, with or without a worker.
type turn struct {
	lane    lane
	working bool
}

// enter fails at once if the queue is full.
func (l lane) enter() (*turn, error) {
	if !l.places.tryTake() {
		return nil, errBusy
	}
	return &turn{lane: l}, nil
}

// work waits for a worker.
func (t *turn) work(ctx context.Context) error {
	err := t.lane.workers.take(ctx)
	t.working = err == nil
	return err
}

// workWithin is work that gives up after a while.
func (t *turn) workWithin(ctx context.Context, patience time.Duration) error {
	if t.working = t.lane.workers.tryTake(); t.working {
		return nil
	}
	ctx, cancel := context.WithTimeoutCause(ctx, patience, errBusy)
	defer cancel()
	return t.work(ctx)
}

// pause lets the next in the queue have the worker.
func (t *turn) pause() {
	if t.working {
		t.working = false
		t.lane.workers.give()
	}
}

func (t *turn) leave() {
	t.pause()
	t.lane.places.give()
}
