//go:build !amd64 || purego

package push

import "github.com/seedcut/seedcut/internal/csr"

func prefetchRuns([]run, *csr.Arcs) {}

func expand(c *chunk, runs []run, arcs *csr.Arcs, lastNode uint32) { expandGo(c, runs, arcs, lastNode) }

func deposit(c *chunk, arcs int, cells []cell) { depositGo(c, arcs, cells) }

func sift(c *chunk, arcs int, fresh, due []uint32) (int, int) { return siftGo(c, arcs, fresh, due) }
