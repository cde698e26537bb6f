package csr

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/seedcut/seedcut/internal/sys/hw"
	"github.com/seedcut/seedcut/internal/sys/parallel"
)

// mergeRepeats sorts every list by head and leaves one arc per pair. It reports how many records repeated a pair,
// and whether the choice of rule mattered.
func (l *Lists) mergeRepeats(ctx context.Context, sum bool) (repeats int64, matters bool, err error) {
	distinct, err := l.sortByHead(ctx)
	if err != nil || distinct == len(l.Heads) {
		return 0, false, err
	}
	merged := Lists{Rows: l.Rows, Heads: hw.MakeLarge[uint32](distinct), Directed: l.Directed}
	if sum || l.Weights != nil {
		merged.Weights = hw.MakeLarge[float64](distinct)
	}
	var from, to uint64
	var commonRatio float64
	for u := range len(l.Rows) - 1 {
		if u%rowGrain == 0 && ctx.Err() != nil {
			return 0, false, ctx.Err()
		}
		end := l.Rows[u+1].First
		merged.Rows[u].First = to
		for ; from < end; to++ {
			merged.Heads[to] = l.Heads[from]
			var total, largest float64
			total, largest, from = l.combine(from, end)
			if to == 0 {
				commonRatio = total / largest
			}
			matters = matters || math.Abs(total-commonRatio*largest) > 1e-9*total
			if sum {
				merged.Weights[to] = total
			} else if merged.Weights != nil {
				merged.Weights[to] = largest
			}
		}
	}
	merged.Rows[len(l.Rows)-1].First = to
	repeats = int64(len(l.Heads)-distinct) / arcsPerEdge(l.Directed)
	*l = merged
	return repeats, matters, nil
}

// combine reads the arcs from first on that share its head.
func (l *Lists) combine(first, end uint64) (total, largest float64, next uint64) {
	for next = first; next < end && l.Heads[next] == l.Heads[first]; next++ {
		w := 1.0
		if l.Weights != nil {
			w = l.Weights[next]
		}
		total += w
		if w > largest {
			largest = w
		}
	}
	return total, largest, next
}

// sortByHead sorts every list and counts the distinct arcs. The sort is stable, so both arcs of an edge add their
// records in the same order and end with the same bits.
func (l *Lists) sortByHead(ctx context.Context) (distinct int, err error) {
	var total atomic.Int64
	err = parallel.For(ctx, len(l.Rows)-1, rowGrain, func() func(lo, hi int) {
		var sorter listSorter
		return func(lo, hi int) {
			count := 0
			for u := lo; u < hi; u++ {
				first, end := l.Rows[u].First, l.Rows[u+1].First
				heads := l.Heads[first:end]
				if l.Weights == nil {
					slices.Sort(heads)
				} else if !slices.IsSorted(heads) {
					sorter.sort(heads, l.Weights[first:end])
				}
				for i, v := range heads {
					count += oneIf(i == 0 || v != heads[i-1])
				}
			}
			total.Add(int64(count))
		}
	})
	return int(total.Load()), err
}

type listSorter struct {
	keys    []uint64
	weights []float64
}

func (s *listSorter) sort(heads []uint32, weights []float64) {
	const positionBits = 34 // What MaxNodes leaves of a word.
	s.keys, s.weights = s.keys[:0], append(s.weights[:0], weights...)
	for i, v := range heads {
		s.keys = append(s.keys, uint64(v)<<positionBits|uint64(i))
	}
	slices.Sort(s.keys)
	for i, key := range s.keys {
		heads[i], weights[i] = uint32(key>>positionBits), s.weights[key&(1<<positionBits-1)]
	}
}
