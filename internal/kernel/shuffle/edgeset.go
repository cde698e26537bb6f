package shuffle

import (
	"math/bits"
	"slices"

	"github.com/seedcut/seedcut/internal/sys/hw"
)

// edgeSet is a hash table with linear probing. Unlike a map's, its slots can be prefetched.
type edgeSet struct {
	slots []uint64 // 0 is empty, being the key of a loop
	shift int
}

func newEdgeSet(edges []edge) *edgeSet {
	size := bits.Len(uint(len(edges)) * 5 / 2)
	s := &edgeSet{slots: hw.MakeLarge[uint64](1 << size), shift: 64 - size}
	var homes [block]uint32
	for some := range slices.Chunk(edges, block) {
		for i, e := range some {
			homes[i] = uint32(s.home(e.key()))
		}
		hw.Prefetch(s.slots, homes[:len(some)])
		for _, e := range some {
			s.add(e)
		}
	}
	return s
}

func (s *edgeSet) home(key uint64) int {
	const golden = 0x9e3779b97f4a7c15
	key *= golden
	return int((key ^ key>>32) * golden >> s.shift)
}

// find returns the slot that holds the key, or the empty one where it belongs.
func (s *edgeSet) find(key uint64) int {
	at := s.home(key)
	for s.slots[at] != key && s.slots[at] != 0 {
		at = (at + 1) & (len(s.slots) - 1)
	}
	return at
}

func (s *edgeSet) has(e edge) bool { return s.slots[s.find(e.key())] != 0 }

func (s *edgeSet) add(e edge) { s.slots[s.find(e.key())] = e.key() }

// remove moves later keys back, so that none is cut off from its home by the gap.
func (s *edgeSet) remove(e edge) {
	mask := len(s.slots) - 1
	gap := s.find(e.key())
	for at := (gap + 1) & mask; s.slots[at] != 0; at = (at + 1) & mask {
		if (at-s.home(s.slots[at]))&mask >= (at-gap)&mask {
			s.slots[gap], gap = s.slots[at], at
		}
	}
	s.slots[gap] = 0
}
