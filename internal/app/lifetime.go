package app

import (
	"context"

	"github.com/seedcut/seedcut/internal/store/csr"
)

// Verify checks every byte of the index, if the graph came from one.
func (s *Session) Verify(ctx context.Context) error {
	verify := csr.Of(s.Labels()).VerifyIndex
	if verify == nil {
		return nil
	}
	return s.Guard(func() error { return verify(ctx) })
}

// Close releases the index. Every operation must have returned, and nothing that one gave may be used again.
//
// A batch that ended early may have left its reader of queries running. That is safe: the reader runs under
// fault.Capture, and nobody takes what it yields any more.
func (s *Session) Close() error { return s.Labels().Close() }
