package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/seedcut/seedcut/internal/app"
)

// Kinds of error beyond those of [app.KindOf], and those of its kinds that the server itself uses.
const (
	kindUnauthorized = "unauthorized"
	kindForbidden    = "forbidden"
	kindBusy         = "busy"
	kindTimeout      = "timeout"
	kindInternal     = "internal"
	kindProtocol     = "protocol"
	kindLimit        = "limit"
	kindDamaged      = "damaged"
	kindCancelled    = "cancelled"
	kindUnknownNode  = "unknown_node"
)

// statusClientLeft is nginx's status for a request whose client is gone. Only the log shows it.
const statusClientLeft = 499

// A refusalError is an error whose kind and status the library does not tell.
type refusalError struct {
	kind   string
	status int
	error
}

func (e *refusalError) Unwrap() error { return e.error }

func refuse(kind, format string, args ...any) error {
	return refuseWith(statusOf(kind), kind, format, args...)
}

// refuseWith is for a fault that HTTP has a more exact status for than that of its kind.
func refuseWith(status int, kind, format string, args ...any) error {
	return &refusalError{kind, status, fmt.Errorf(format, args...)}
}

var (
	errBusy     = refuse(kindBusy, "the server has too many requests; try again shortly")
	errStopping = refuse(kindBusy, "the server is stopping; try again shortly")
)

func statusOf(kind string) int {
	switch kind {
	case kindUnauthorized:
		return http.StatusUnauthorized
	case kindForbidden:
		return http.StatusForbidden
	case kindUnknownNode:
		return http.StatusNotFound
	case kindLimit:
		return http.StatusRequestEntityTooLarge
	case kindCancelled:
		return statusClientLeft
	case kindDamaged, kindInternal:
		return http.StatusInternalServerError
	case kindBusy:
		return http.StatusServiceUnavailable
	case kindTimeout:
		return http.StatusGatewayTimeout
	}
	return http.StatusBadRequest
}

// errorReply is the body of every reply that is not a success.
type errorReply struct {
	Error errorDetail `json:"error"`
}

type errorDetail struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

// A failure is an error put into words, so that it no longer refers to the graph.
type failure struct {
	errorDetail
	status int
	// cause is for the log, and is set only if the fault is the server's.
	cause string
}

// describeError blames the end of ctx on its cause.
func describeError(ctx context.Context, err error) *failure {
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		err = context.Cause(ctx)
	}
	f := &failure{errorDetail: errorDetail{Kind: app.KindOf(err), Message: voice.Error(err)}}
	f.status = statusOf(f.Kind)
	if refusal, ok := errors.AsType[*refusalError](err); ok {
		f.Kind, f.status = refusal.kind, refusal.status
	}
	if f.status == http.StatusInternalServerError {
		f.cause = f.Message
	}
	return f
}

func describePanic(panicked error) *failure {
	detail := errorDetail{Kind: kindInternal, Message: "internal error; please report it, with the request and the server's log"}
	return &failure{errorDetail: detail, status: http.StatusInternalServerError, cause: panicked.Error()}
}

// line is the failure as one line of JSON.
func (f *failure) line() []byte {
	text, _ := json.Marshal(errorReply{f.errorDetail}) // Strings always encode.
	return append(text, '\n')
}
