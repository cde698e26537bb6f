package stdio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"syscall"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/sys/safefile"
	"github.com/seedcut/seedcut/ppr"
)

// kindedError is an error whose kind the library does not tell.
type kindedError struct {
	kind string
	error
}

func (e *kindedError) Unwrap() error { return e.error }

// Violation is the error of a request that breaks the protocol.
func Violation(format string, args ...any) error {
	return &kindedError{"protocol", fmt.Errorf(format, args...)}
}

// Usage marks an error, if there is one, as that of the options.
func Usage(err error) error {
	if err == nil {
		return nil
	}
	return &kindedError{"option", err}
}

// Unknown marks an error as that of a label which the graph lacks.
func Unknown(label string, err error) error { return unknownError{err, label} }

type unknownError struct {
	error
	label string
}

func (e unknownError) Unwrap() error { return &graph.UnknownNodeError{Label: e.label} }

// InFile marks an error as that of a file which is not the request's path.
func InFile(path string, err error) error { return fileError{err, path} }

type fileError struct {
	error
	path string
}

func (e fileError) Unwrap() error { return e.error }

func noSuchNumber(number int64, count int) error {
	return &kindedError{"unknown_node", fmt.Errorf("there is no node %d; the %d nodes are numbered from 0", number, count)}
}

// failure is an error as a reply has it.
type failure struct {
	Kind    string  `json:"kind"`
	Message string  `json:"message"`
	Label   *string `json:"label,omitempty"`
	Option  string  `json:"option,omitempty"`
	Path    string  `json:"path,omitempty"`
	Errno   int     `json:"errno,omitempty"`
}

func (c *Call) describe(err error) *failure {
	f := &failure{Kind: kindOfError(err), Message: c.respell(err.Error())}
	if unknown, ok := errors.AsType[*graph.UnknownNodeError](err); ok {
		f.Label = &unknown.Label
	}
	if option, ok := errors.AsType[*graph.OptionError](err); ok {
		f.Option = keywordOf(option.Flag)
	}
	if f.Kind == "file" {
		errno, _ := errors.AsType[syscall.Errno](err)
		other, _ := errors.AsType[fileError](err)
		f.Path, f.Errno = cmp.Or(other.path, c.Path), int(errno)
	}
	return f
}

func has[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func kindOfError(err error) string {
	if marked, ok := errors.AsType[*kindedError](err); ok {
		return marked.kind
	}
	switch {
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
