package stdio

import (
	"bytes"
	"context"
	"encoding/json"
	"maps"
	"slices"
)

// prepared is an operation whose options are set. Declaring its flags costs as much as a small query, so the last one
// is kept for a request that has the same options.
type prepared struct {
	options map[string]json.RawMessage
	notes   []string
	answer  func(context.Context, *Call) error
}

// Repeatable says that the call's answer function may also be given later calls, one at a time, if their options are the same.
func (c *Call) Repeatable() { c.repeatable = true }

func (s *server) prepare(c *Call) (*prepared, error) {
	if p := s.takePrepared(c); p != nil {
		c.notes = slices.Clone(p.notes)
		return p, nil
	}
	operation, known := s.operations[c.Op]
	if !known {
		return nil, Violation("there is no operation %.40q", c.Op)
	}
	options, answer := operation()
	if err := c.setOptions(options); err != nil {
		return nil, err
	}
	return &prepared{c.Options, slices.Clone(c.notes), answer}, nil
}

func (s *server) takePrepared(c *Call) *prepared {
	s.mu.Lock()
	defer s.mu.Unlock()
	p := s.kept[c.Op]
	if p == nil || !maps.EqualFunc(p.options, c.Options, func(a, b json.RawMessage) bool { return bytes.Equal(a, b) }) {
		return nil
	}
	s.kept[c.Op] = nil
	return p
}

func (s *server) keep(op string, p *prepared) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.kept[op] = p
}
