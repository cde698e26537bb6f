package stdio

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"syscall"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

// kindedError is an error whose kind the library does not tell.
type kindedError struct {
	kind string
	error
}

func (e *kindedError) Unwrap() error { return e.error }

// violation is the error of a request that breaks the protocol.
func violation(format string, args ...any) error {
	return &kindedError{"protocol", fmt.Errorf(format, args...)}
}

// fileError is the error of a file which is not the request's path.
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
	f := &failure{Kind: app.KindOf(err), Message: c.voice().Error(err)}
	if marked, ok := errors.AsType[*kindedError](err); ok {
		f.Kind = marked.kind
	}
	if unknown, ok := errors.AsType[*graph.UnknownNodeError](err); ok {
		f.Label = &unknown.Label
	}
	if option, ok := errors.AsType[*graph.OptionError](err); ok {
		f.Option = param.Keyword(option.Flag)
	}
	if f.Kind == "file" {
		errno, _ := errors.AsType[syscall.Errno](err)
		other, _ := errors.AsType[fileError](err)
		f.Path, f.Errno = cmp.Or(other.path, c.Path), int(errno)
		if failed, ok := errors.AsType[*fs.PathError](err); ok && f.Path == "" {
			f.Path = failed.Path
		}
	}
	return f
}
