package web

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"slices"
	"strconv"
	"time"
)

const (
	maxBodyBytes = 32 << 20
	// maxReplyBytes bounds a reply that is not a stream, since it waits in memory for its client.
	maxReplyBytes = 256 << 20
	// readTimeout is how long a client may take to send a body.
	readTimeout = time.Minute
	// A client has writeTimeout to take each chunkBytes of a reply.
	writeTimeout = 30 * time.Second
	chunkBytes   = 64 << 10
)

var (
	errLargeBody  = refuse(kindLimit, "the body is larger than the limit of %d MiB; split the request", maxBodyBytes>>20)
	errLargeReply = refuse(kindLimit, "the reply would be larger than the limit of %d MiB; ask for less", maxReplyBytes>>20)
)

// An exchange is one request and its reply.
type exchange struct {
	request *http.Request
	client  http.ResponseWriter
	body    []byte

	// pending is what the client has not been sent yet. Until it has had the header, an error can take its place.
	pending bytes.Buffer
	begun   bool
	status  int

	// These are for the log.
	start            time.Time
	path             string
	admitted         bool
	sent             int
	errorKind, cause string
}

func (x *exchange) readBody() (err error) {
	if x.request.ContentLength == 0 {
		return nil
	}
	if x.request.ContentLength > maxBodyBytes {
		return errLargeBody
	}
	x.body, err = io.ReadAll(http.MaxBytesReader(x.client, x.request.Body, maxBodyBytes))
	switch _, tooLarge := errors.AsType[*http.MaxBytesError](err); {
	case tooLarge:
		return errLargeBody
	case errors.Is(err, os.ErrDeadlineExceeded):
		return refuseWith(http.StatusRequestTimeout, kindTimeout, "the body did not arrive within %v; send it faster, or split the request", readTimeout)
	case err != nil:
		return refuse(kindProtocol, "the body is incomplete (%w); send it again", err)
	}
	x.request.Body = io.NopCloser(bytes.NewReader(x.body))
	return nil
}

// fail replaces the reply by an error. A stream that has begun gets the error as its last line.
func (x *exchange) fail(f *failure) {
	x.errorKind, x.cause = f.Kind, f.cause
	if !x.begun {
		x.pending.Reset()
		x.status = f.status
		header := x.client.Header()
		header.Set("Content-Type", mediaJSON)
		header.Del("Content-Length")
		switch f.status {
		case http.StatusUnauthorized:
			header.Set("WWW-Authenticate", "Bearer")
		case http.StatusServiceUnavailable:
			header.Set("Retry-After", "1")
		}
	}
	x.pending.Write(f.line())
}

// finish sends the rest of the reply.
func (x *exchange) finish() {
	if !x.begun && x.pending.Len() > 0 {
		x.client.Header().Set("Content-Length", strconv.Itoa(x.pending.Len()))
	}
	if err := x.send(); err != nil && x.errorKind == "" {
		x.errorKind = kindCancelled
	}
}

// send may block on the client, so the request must not hold a worker.
func (x *exchange) send() error {
	control := http.NewResponseController(x.client)
	if !x.begun {
		x.begun = true
		x.client.WriteHeader(x.status)
	}
	defer x.pending.Reset()
	for chunk := range slices.Chunk(x.pending.Bytes(), chunkBytes) {
		_ = control.SetWriteDeadline(time.Now().Add(writeTimeout)) // A broken connection fails the write too.
		n, err := x.client.Write(chunk)
		x.sent += n
		if err != nil {
			return err
		}
	}
	return control.Flush()
}

// A replyWriter is what a route writes to. It collects the reply, so that no worker waits for a client.
type replyWriter struct {
	*exchange
	// handOver sends what is pending, without holding the worker. It is nil unless the reply is a stream.
	handOver func() error
}

func (w *replyWriter) Header() http.Header { return w.client.Header() }

func (w *replyWriter) WriteHeader(status int) { w.status = status }

func (w *replyWriter) Write(p []byte) (int, error) {
	if w.pending.Len()+len(p) > maxReplyBytes {
		return 0, errLargeReply
	}
	w.pending.Write(p)
	if w.pending.Len() < chunkBytes {
		return len(p), nil
	}
	return len(p), w.FlushError()
}

// FlushError serves [http.ResponseController.Flush].
func (w *replyWriter) FlushError() error {
	if w.handOver == nil {
		return nil
	}
	return w.handOver()
}

// stream makes w send lines as they come. The clock of the query stops meanwhile, and then starts anew.
func (w *replyWriter) stream(ctx context.Context, t *turn, clock *time.Timer, timeout time.Duration) {
	w.handOver = func() error {
		clock.Stop()
		defer clock.Reset(timeout)
		t.pause()
		if w.send() != nil {
			return refuse(kindCancelled, "the client left, or stopped reading")
		}
		return t.work(ctx)
	}
}
