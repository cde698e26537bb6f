package csr

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/cespare/xxhash/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/seedcut/seedcut/internal/sys/hw"
)

// Labels names the nodes. A label matches in Unicode NFC and is kept as first spelled.
type Labels struct {
	Text []byte
	// Ends[u] is where the label of u ends in Text, and the label of u+1 begins.
	Ends []uint64
	// Table is a hash table with linear probing whose size is a power of two. A slot holds a node plus one, or zero.
	Table []uint32
	// Types lists the kinds of node. An index keeps them in its metadata.
	Types []NodeType
}

// Bytes returns the label of u, which the caller must not change.
func (l *Labels) Bytes(u uint32) []byte {
	if u == 0 {
		return l.Text[:l.Ends[0]]
	}
	return l.Text[l.Ends[u-1]:l.Ends[u]]
}

// Lookup returns the node with the given label.
func (l *Labels) Lookup(label []byte) (uint32, bool) {
	key := composed(label)
	hash, mask := labelHash(key), uint32(len(l.Table)-1)
	for probe := range uint32(len(l.Table)) {
		slot := l.Table[(hash+probe)&mask]
		if slot == 0 {
			break
		}
		if l.matches(slot-1, key) {
			return slot - 1, true
		}
	}
	return 0, false
}

// briefSearch is how many nodes a brief search reads.
const briefSearch = 1 << 16

// WithBriefSearch returns a view of g for looking up the seeds of a batch. Millions of those may be unknown, so the
// search for similar labels must not grow with the graph.
func (g *Graph) WithBriefSearch() *Graph {
	view := g.WithTable(g.Table)
	view.searchesBriefly = true
	return view
}

// SearchedNodes returns how many nodes, from the first, are searched for labels like an unknown one.
func (g *Graph) SearchedNodes() int {
	if g.searchesBriefly {
		return min(g.NumNodes(), briefSearch)
	}
	return g.NumNodes()
}

func (l *Labels) matches(u uint32, key []byte) bool {
	label := l.Bytes(u)
	return bytes.Equal(label, key) || bytes.Equal(composed(label), key)
}

func composed(label []byte) []byte {
	for _, c := range label {
		if c >= utf8.RuneSelf {
			return norm.NFC.Bytes(label)
		}
	}
	return label
}

func labelHash(key []byte) uint32 { return uint32(xxhash.Sum64(key)) }

// interner numbers labels in order of first appearance.
type interner struct {
	labels Labels
	// slots is Labels.Table with each label's hash in the upper half, which spares most comparisons and all rehashing.
	slots []uint64
	// byNumber caches node+1 for labels that are small numbers, as in most large files.
	byNumber []uint32
	// overflow is set once there are more labels than MaxNodes.
	overflow bool
}

// Nodes returns the number of nodes so far.
func (t *interner) Nodes() int { return len(t.labels.Ends) }

// Node returns the node with the given label, adding it if it is new.
func (t *interner) Node(label []byte) uint32 {
	if 2*t.Nodes() >= len(t.slots) {
		t.growSlots()
	}
	key := composed(label)
	hash, mask := labelHash(key), uint32(len(t.slots)-1)
	at := hash & mask
	for ; t.slots[at] != 0; at = (at + 1) & mask {
		if slot := t.slots[at]; uint32(slot>>32) == hash && t.labels.matches(uint32(slot)-1, key) {
			return uint32(slot) - 1
		}
	}
	if t.Nodes() == MaxNodes {
		t.overflow = true
		return 0
	}
	t.labels.Text = append(t.labels.Text, label...)
	t.labels.Ends = append(t.labels.Ends, uint64(len(t.labels.Text)))
	t.slots[at] = uint64(hash)<<32 | uint64(t.Nodes())
	return uint32(t.Nodes() - 1)
}

// Number is Node for the label that spells n in decimal.
func (t *interner) Number(n uint64) uint32 {
	if n < uint64(len(t.byNumber)) && t.byNumber[n] != 0 {
		return t.byNumber[n] - 1
	}
	return t.uncachedNumber(n)
}

// ExpectNumbers asks for the memory that Number will need for these labels.
func (t *interner) ExpectNumbers(numbers []uint32) { hw.Prefetch(t.byNumber, numbers) }

func (t *interner) uncachedNumber(n uint64) uint32 {
	var digits [20]byte
	u := t.Node(strconv.AppendUint(digits[:0], n, 10))
	// The cache may only grow in step with the nodes, or one large id would allocate gigabytes.
	if size := uint64(len(t.byNumber)); n >= size && n < 16*uint64(t.Nodes())+1<<16 {
		grown := hw.MakeLarge[uint32](int(max(n+1, 2*size)))
		copy(grown, t.byNumber)
		t.byNumber = grown
	}
	if n < uint64(len(t.byNumber)) {
		t.byNumber[n] = u + 1
	}
	return u
}

func (t *interner) growSlots() {
	old := t.slots
	t.slots = hw.MakeLarge[uint64](max(16, 2*len(old)))
	mask := uint32(len(t.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		at := uint32(slot>>32) & mask
		for t.slots[at] != 0 {
			at = (at + 1) & mask
		}
		t.slots[at] = slot
	}
}

// finish returns the labels and empties the interner.
func (t *interner) finish() Labels {
	labels := t.labels
	labels.Table = make([]uint32, len(t.slots))
	for at, slot := range t.slots {
		labels.Table[at] = uint32(slot)
	}
	*t = interner{}
	return labels
}
