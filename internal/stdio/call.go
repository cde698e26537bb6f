package stdio

import (
	"context"
	"encoding/json"
	"sync/atomic"
	"time"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/wording"
)

const progressInterval = 200 * time.Millisecond

// Request is the header of one. Which fields count depends on the operation.
type Request struct {
	ID       int64                      `json:"id"`
	Op       string                     `json:"op"`
	Options  map[string]json.RawMessage `json:"options"`
	Progress bool                       `json:"progress"`

	Path      string `json:"path"`
	NodeCount int    `json:"nodes"`
	Seeds     *set   `json:"seeds"`
	Sets      []set  `json:"sets"`
	Node      any    `json:"node"`
	Partition bool   `json:"partition"`
	Given     bool   `json:"given"`
	Title     string `json:"title"`

	Paths  []string       `json:"paths"`
	Layers []layer        `json:"layers"`
	Types  []csr.NodeType `json:"types"`

	Keep   []any `json:"keep"`
	Reject []any `json:"reject"`
}

// A Call is a request and its last reply, and the [app.Observer] of its operation.
// It belongs to the goroutine that answers it.
type Call struct {
	Request
	Reply

	server    *server
	arrays    map[string]array
	malformed error
	cancel    context.CancelFunc
	// owed holds a token while the client waits for a reply.
	owed    chan struct{}
	notes   []string
	remarks []string
	// attributes are the columns of the node table that go with the nodes in replies.
	attributes []csr.Column
}

func (c *Call) voice() *wording.Voice { return c.server.voice }

// Note adds sentences for the user to the last reply.
func (c *Call) Note(texts ...string) { c.notes = append(c.notes, texts...) }

// Remark adds sentences after those, unless the call fails.
func (c *Call) Remark(texts ...string) { c.remarks = append(c.remarks, texts...) }

// Stat does nothing, since a client can time its calls.
func (*Call) Stat(time.Time, string, ...any) {}

// ShowsProgress reports whether the client wants it.
func (c *Call) ShowsProgress() bool { return c.Progress }

// awaitTurn reports whether a reply is owed, which the caller must then send.
func (c *Call) awaitTurn(ctx context.Context) bool {
	select {
	case <-c.owed:
		return true
	case <-ctx.Done():
	}
	select {
	case <-c.owed:
		return true
	default:
		return false
	}
}

// sendChunk sends the reply so far as a part of a stream, once the client asks for it.
func (c *Call) sendChunk(ctx context.Context) error {
	if ctx.Err() != nil || !c.awaitTurn(ctx) {
		return ctx.Err()
	}
	c.Set("id", c.ID)
	c.Set("more", true)
	c.server.send(&c.Reply)
	c.Reply = Reply{}
	return nil
}

// Track sends the state of a task now and then, if the client wants that, until stop is called.
func (c *Call) Track(title string) (set func(done, total int64), stop func()) {
	if !c.Progress {
		return func(_, _ int64) {}, func() {}
	}
	var done, total atomic.Int64
	var stopped atomic.Bool
	wanted := func() bool { return !stopped.Load() && len(c.owed) > 0 }
	// Most calls end before this starts, and so cost no goroutine.
	timer := time.AfterFunc(progressInterval, func() {
		for ; !stopped.Load(); time.Sleep(progressInterval) {
			progress := map[string]any{"title": title, "done": done.Load(), "total": max(total.Load(), 0)}
			c.server.sendIf(&Reply{fields: map[string]any{"id": c.ID, "progress": progress}}, wanted)
		}
	})
	set = func(nowDone, nowTotal int64) {
		total.Store(nowTotal)
		done.Store(nowDone)
	}
	return set, func() {
		stopped.Store(true)
		timer.Stop()
	}
}
