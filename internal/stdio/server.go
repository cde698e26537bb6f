package stdio

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

const (
	protocolVersion = 1
	bufferSize      = 1 << 16
	// maxSpares is above 1 because the next request often comes before the goroutine that sent a reply stands by.
	maxSpares = 4
	// grace is how long the calls may take to tidy up once the server ends.
	grace = 100 * time.Millisecond
)

// Config is what a server needs from the process that runs it.
type Config struct {
	Version string
	// Save writes the graph to a file as convert does, which leaves no part of one behind.
	Save func(ctx context.Context, session *app.Session, path string, to param.Conversion, o app.Observer) error
}

type server struct {
	Config
	operations map[string]operation
	voice      *wording.Voice

	opening sync.Mutex
	session atomic.Pointer[app.Session]
	// lastQuery is kept for a request with the same options, since declaring them costs as much as a small query.
	lastQuery   atomic.Pointer[prepared]
	annotations annotationStore

	end context.CancelCauseFunc
	in  *bufio.Reader
	// Goroutines that have answered are spares, and wait for their turn to read.
	spares atomic.Int32
	turn   chan struct{}

	writing sync.Mutex
	out     *bufio.Writer

	mu      sync.Mutex
	calls   map[int64]*Call
	running sync.WaitGroup
}

// Serve answers requests until the input or ctx ends. It fails only on a malformed frame or a failed read or write,
// and may leave a goroutine blocked in either.
func Serve(ctx context.Context, in io.Reader, out io.Writer, config Config) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	s := &server{
		Config: config, end: end, calls: map[int64]*Call{}, turn: make(chan struct{}),
		in: bufio.NewReaderSize(in, bufferSize), out: bufio.NewWriterSize(out, bufferSize),
	}
	s.declareOperations()
	s.voice = keywordVoice(s.operations)
	ctx = wording.WithVoice(ctx, s.voice)
	go func() {
		s.send(&Reply{fields: map[string]any{"protocol": protocolVersion, "version": s.Version}})
		s.listen(ctx)
	}()
	<-ctx.Done()
	s.awaitCalls()
	err := context.Cause(ctx)
	if errors.Is(err, context.Canceled) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return err
}

func (s *server) awaitCalls() {
	idle := make(chan struct{})
	go func() {
		s.mu.Lock()
		s.calls = nil // No more may start.
		s.mu.Unlock()
		s.running.Wait()
		close(idle)
	}()
	select {
	case <-idle:
	case <-time.After(grace):
	}
}

// listen reads up to the next request and answers it. Another goroutine takes over the reading, so that the answer
// does not wait for a thread to wake.
func (s *server) listen(ctx context.Context) {
	for ctx.Err() == nil {
		c, err := s.readCall()
		if err != nil {
			s.end(fmt.Errorf("bad frame: %w", err))
			return
		}
		switch c.Op {
		case "cancel":
			s.cancel(c.ID)
		case "next":
			if !s.askForMore(c.ID) {
				go s.refuse(c.ID, violation("no stream with the id %d waits for next", c.ID))
			}
		default:
			callCtx, started := s.start(ctx, c)
			if !started {
				go s.refuse(c.ID, violation("the id %d is not positive, or is in use", c.ID))
				continue
			}
			s.handOver(ctx)
			s.answer(callCtx, c)
			if !s.standBy(ctx) {
				return
			}
		}
	}
}

func (s *server) handOver(ctx context.Context) {
	select {
	case s.turn <- struct{}{}:
	default:
		go s.listen(ctx)
	}
}

// standBy reports whether the goroutine is to read again. Growing a new one's stack costs half as much as a small query.
func (s *server) standBy(ctx context.Context) bool {
	defer s.spares.Add(-1)
	if s.spares.Add(1) > maxSpares {
		return false
	}
	select {
	case <-s.turn:
		return true
	case <-ctx.Done():
		return false
	}
}

func (s *server) readCall() (*Call, error) {
	f, err := readFrame(s.in)
	if err != nil {
		return nil, err
	}
	c := &Call{Request: f.request, server: s, arrays: f.arrays, owed: make(chan struct{}, 1)}
	if f.malformed != nil {
		c.malformed = violation("the request cannot be read: %v", f.malformed)
	}
	return c, nil
}

func (s *server) start(ctx context.Context, c *Call) (_ context.Context, started bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if c.ID <= 0 || s.calls == nil || s.calls[c.ID] != nil {
		return nil, false
	}
	ctx, c.cancel = context.WithCancel(ctx)
	c.owed <- struct{}{}
	s.calls[c.ID] = c
	s.running.Add(1)
	return ctx, true
}

func (s *server) cancel(id int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if c := s.calls[id]; c != nil {
		c.cancel()
		delete(s.calls, id)
	}
}

func (s *server) askForMore(id int64) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	c := s.calls[id]
	if c == nil {
		return false
	}
	select {
	case c.owed <- struct{}{}:
		return true
	default:
		return false
	}
}

// forget frees the id of a call, unless a cancel did so before.
func (s *server) forget(c *Call) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.calls[c.ID] == c {
		delete(s.calls, c.ID)
	}
}

func (s *server) answer(ctx context.Context, c *Call) {
	defer s.running.Done()
	defer c.cancel()
	var err error
	if panicked := fault.Capture(func() { err = s.operate(ctx, c) }); panicked != nil {
		err = &kindedError{"internal", fmt.Errorf("internal error; please report it, with the call and the graph: %w", panicked)}
	}
	if err != nil {
		c.Reply = Reply{}
		c.Set("error", c.describe(err))
	} else {
		c.Note(c.remarks...)
	}
	if len(c.notes) > 0 {
		c.Set("notes", c.notes)
	}
	c.Set("id", c.ID)
	owed := c.awaitTurn(ctx)
	s.forget(c)
	if owed {
		s.send(&c.Reply)
	}
	c.arrays, c.Reply = nil, Reply{} // They may be large, and the goroutine may live on.
}

func (s *server) operate(ctx context.Context, c *Call) error {
	if c.malformed != nil {
		return c.malformed
	}
	p := s.lastQuery.Swap(nil)
	if p == nil || !p.suits(c) {
		var err error
		if p, err = s.prepare(c); err != nil {
			return err
		}
	}
	c.notes = slices.Clone(p.notes)
	err := p.answer(ctx, c)
	if c.Op == "cluster" || c.Op == "ppr" { // Their answers keep nothing of an earlier call.
		s.lastQuery.Store(p)
	}
	return err
}

func (s *server) refuse(id int64, err error) {
	s.send(&Reply{fields: map[string]any{"id": id, "error": failure{Kind: "protocol", Message: err.Error()}}})
}

func (s *server) send(r *Reply) { s.sendIf(r, func() bool { return true }) }

// sendIf asks wanted when no other frame can come between.
func (s *server) sendIf(r *Reply, wanted func() bool) {
	header, err := r.header()
	s.writing.Lock()
	defer s.writing.Unlock()
	if err == nil && wanted() {
		err = writeFrame(s.out, header, r.arrays)
	}
	if err != nil {
		s.end(fmt.Errorf("cannot reply: %w", err))
	}
}
