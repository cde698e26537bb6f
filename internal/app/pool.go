package app

import "sync"

// maxIdle bounds the scratch memory that waits for a request, which is in proportion to the nodes.
const maxIdle = 4

// pool keeps the workers that were used last. Unlike a sync.Pool, it keeps them through a garbage collection.
type pool[T any] struct {
	mu   sync.Mutex
	idle []*T
}

// take returns nil if no worker is idle.
func (p *pool[T]) take() *T {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := len(p.idle) - 1
	if last < 0 {
		return nil
	}
	worker := p.idle[last]
	p.idle = p.idle[:last]
	return worker
}

// put must not be deferred, since a panic may leave the scratch memory dirty.
func (p *pool[T]) put(worker *T) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) < maxIdle {
		p.idle = append(p.idle, worker)
	}
}
