package app

import (
	"context"
	"errors"
	"io/fs"
	"syscall"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/sys/safefile"
	"github.com/seedcut/seedcut/ppr"
)

// usageError is a fault in the options of a request.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

// Usage marks an error, if there is one, as that of the options.
func Usage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

// KindOf names the kind of an error for a program. docs/maintainers/protocol.md lists the kinds.
func KindOf(err error) string {
	switch {
	case has[usageError](err):
		return "option"
	case errors.Is(err, context.Canceled):
		return "cancelled"
	case errors.Is(err, graph.ErrDamaged):
		return "damaged"
	case has[*graph.UnknownNodeError](err):
		return "unknown_node"
	case has[*ppr.IsolatedSeedError](err):
		return "isolated_seed"
	case has[*graph.OptionError](err):
		return "option"
	case errors.Is(err, graph.ErrNoEdges):
		return "no_edges"
	case errors.Is(err, graph.ErrLimit):
		return "limit"
	case has[*fs.PathError](err), has[syscall.Errno](err), errors.Is(err, safefile.ErrUnwritable):
		return "file"
	}
	return "input"
}

func has[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
