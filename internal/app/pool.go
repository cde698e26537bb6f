package app

import "runtime"

// maxIdle bounds the scratch memory that waits for a request, which is in proportion to the nodes. A busy server
// needs one for each core.
func maxIdle() int { return max(4, runtime.GOMAXPROCS(0)) }

// pool keeps idle workers. Unlike a sync.Pool, it keeps them through a garbage collection.
type pool[T any] chan *T

// take returns nil if no worker is idle.
func (p pool[T]) take() *T {
	select {
	case worker := <-p:
		return worker
	default:
		return nil
	}
}

// put must not be deferred, since a panic may leave the scratch memory dirty.
func (p pool[T]) put(worker *T) {
	select {
	case p <- worker:
	default:
	}
}
