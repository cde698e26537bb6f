package numpy

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// ends turns the numbers at each end of an edge into the builder's.
type ends struct{ source, target *renumbering }

// renumbering adds each node to the builder when it first appears. A nil one keeps the numbers.
type renumbering struct {
	builder *csr.Builder
	labels  []string
	prefix  string
	// known is 1 more than the builder's number, or 0 for a node that has not appeared.
	known []uint32
}

func (r *renumbering) node(u uint32) uint32 {
	if r == nil {
		return u
	}
	if r.known[u] == 0 {
		r.known[u] = 1 + r.builder.Node([]byte(r.prefix+r.label(u)))
	}
	return r.known[u] - 1
}

func (r *renumbering) label(u uint32) string {
	if r.labels == nil {
		return strconv.FormatUint(uint64(u), 10)
	}
	return r.labels[u]
}

func (m *Memory) addNodes(in *intake.Input) (*ends, error) {
	for u, label := range m.Labels {
		if !utf8.ValidString(label) {
			return nil, fmt.Errorf("the label of node %d is not UTF-8; encode it so", u)
		}
	}
	for _, t := range m.Types {
		in.Builder.DeclareType(t.Name, t.Prefix)
	}
	if !m.JoinsLabels && !in.Options.HasSides() {
		return new(ends), m.addNumberedNodes(in)
	}
	if m.Nodes > csr.MaxNodes {
		return nil, fault.Errorf(fault.ErrLimit, "the graph has more than %d nodes, which is the limit", csr.MaxNodes)
	}
	prefixes, err := in.Options.Sides(in.Builder, "", "")
	if err != nil {
		return nil, err
	}
	source := &renumbering{in.Builder, m.Labels, prefixes[0], make([]uint32, m.Nodes)}
	if prefixes[0] != prefixes[1] {
		return &ends{source, &renumbering{in.Builder, m.Labels, prefixes[1], make([]uint32, m.Nodes)}}, nil
	}
	// With one kind of node, those that have no edge can be kept too.
	for u := range uint32(m.Nodes) {
		source.node(u)
	}
	return &ends{source, source}, nil
}
