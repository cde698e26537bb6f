package stdio

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
)

// A chunk ends at either bound, which is how far the server works ahead of the client.
const (
	chunkTime  = 50 * time.Millisecond
	chunkBytes = 1 << 19
)

// chunk gathers outcomes for one reply.
type chunk[O any] interface {
	// add returns about how many bytes the outcome takes.
	add(O) (size int, err error)
	// moveTo leaves the chunk empty.
	moveTo(*Reply)
}

// A Stream sends outcomes in chunks. What is left at Close is the call's last reply.
type Stream[O any] struct {
	total   int64 // the number of outcomes to come
	ctx     context.Context
	call    *Call
	chunk   chunk[O]
	size    int
	written int64
	begun   time.Time
}

func newStream[O any](ctx context.Context, c *Call, chunk chunk[O]) *Stream[O] {
	return &Stream[O]{ctx: ctx, call: c, chunk: chunk, begun: time.Now()}
}

// Run sends the outcomes of a batch.
func (s *Stream[O]) Run(batch *app.Batch[O]) error {
	s.total = batch.Total
	return batch.Run(s.ctx, s, s.call)
}

// Write blocks while a full chunk waits for the client.
func (s *Stream[O]) Write(outcome O) error {
	size, err := s.chunk.add(outcome)
	s.size += size
	s.written++
	if err != nil || s.written == s.total || s.size < chunkBytes && time.Since(s.begun) < chunkTime {
		return err
	}
	s.fill()
	err = s.call.sendChunk(s.ctx)
	s.size, s.begun = 0, time.Now()
	return err
}

// Close fills in the call's last reply.
func (s *Stream[O]) Close() error {
	s.fill()
	return nil
}

// Only makes the reply of a request that has one outcome.
func (s *Stream[O]) Only(outcome O) error {
	_, err := s.chunk.add(outcome)
	s.chunk.moveTo(&s.call.Reply)
	return err
}

func (s *Stream[O]) fill() {
	s.chunk.moveTo(&s.call.Reply)
	s.call.Set("total", s.total)
}

// result is what a header says of one query.
type result struct {
	Record  json.RawMessage `json:"record"`
	Seeds   []graph.Node    `json:"seeds,omitempty"`
	Notes   []string        `json:"notes,omitempty"`
	Profile *int            `json:"profile,omitempty"`
	Via     []int           `json:"via,omitempty"`
	Count   *int            `json:"count,omitempty"`
	Error   *failure        `json:"error,omitempty"`

	Kept     []graph.Node `json:"kept,omitempty"`
	Rejected []graph.Node `json:"rejected,omitempty"`
	Ask      *graph.Node  `json:"ask,omitempty"`

	Query      *int           `json:"query,omitempty"`
	QuerySeeds [][]graph.Node `json:"query_seeds,omitempty"`
}

// results gathers the records that a printer writes to text.
type results struct {
	call *Call
	text bytes.Buffer
	list []result
}

// failed returns the result of a query that failed, and the error for its record.
func (r *results) failed(err error) (result, error) {
	described := r.call.describe(err)
	return result{Error: described}, errors.New(described.Message)
}

// keep adds a result with the record that was just printed, and returns the length of that.
func (r *results) keep(made result) int {
	made.Record = bytes.Clone(r.text.Bytes())
	r.text.Reset()
	r.list = append(r.list, made)
	return len(made.Record)
}

func (r *results) moveTo(reply *Reply) {
	reply.Set("results", append([]result{}, r.list...))
	r.list = r.list[:0]
}

// move puts an array into a reply, and keeps its memory for the next chunk.
func move[T element](reply *Reply, name string, values *[]T) {
	Put(reply, name, *values)
	*values = (*values)[:0]
}
