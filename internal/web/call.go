package web

import (
	"bytes"
	"encoding/json"
	"net/http"
	"strconv"
	"time"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

// A call is a request and its reply, and the [app.Observer] of its operation.
type call struct {
	route  *route
	given  param.Keywords
	data   map[string]json.RawMessage
	answer answer

	*dataset
	w http.ResponseWriter
	// reply is what has yet to be sent. It waits until the graph is known to have been sound.
	reply bytes.Buffer
	// started says that the status of a stream was sent.
	started        bool
	notes, remarks []string
}

// Note adds sentences to the messages of the reply.
func (c *call) Note(texts ...string) { c.notes = append(c.notes, texts...) }

// Remark adds sentences after those.
func (c *call) Remark(texts ...string) { c.remarks = append(c.remarks, texts...) }

// Track does nothing, since a reply has no place for progress.
func (*call) Track(string) (set func(done, total int64), stop func()) {
	return func(_, _ int64) {}, func() {}
}

// ShowsProgress is false.
func (*call) ShowsProgress() bool { return false }

// Stat does nothing, since the log times each request.
func (*call) Stat(time.Time, string, ...any) {}

func (c *call) has(key string) bool { return c.data[key] != nil && string(c.data[key]) != "null" }

// printer writes the command's JSON to the reply, or its JSON Lines for a stream.
func (c *call) printer(style render.Style, attributes *param.Attributes) (*render.Printer, error) {
	g := c.session.Labels()
	style.Format, style.Motif = render.JSON, g.Motif()
	if c.route.streams {
		style.Format = render.JSONL
	}
	columns, err := attributes.On(g, style)
	p := render.NewPrinter(&c.reply, style)
	p.ShowAttributes(columns)
	return p, app.Usage(err)
}

// put makes a value the reply.
func (c *call) put(value any) error { return json.NewEncoder(&c.reply).Encode(value) }

// add gives a further key to the object that ends the reply.
func (c *call) add(key string, value any) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	c.reply.Truncate(bytes.LastIndexByte(c.reply.Bytes(), '}'))
	c.reply.WriteString(`,"` + key + `":`)
	c.reply.Write(text)
	c.reply.WriteString("}\n")
	return nil
}

// addMessages moves the sentences so far to the object that ends the reply.
func (c *call) addMessages() error {
	messages := append(append([]string{}, c.notes...), c.remarks...)
	c.notes, c.remarks = nil, nil
	return c.add("messages", messages)
}

// send writes the reply, or the rest of a stream.
func (c *call) send() error {
	if c.route.reply != "" && !c.route.streams {
		if err := c.addMessages(); err != nil {
			return err
		}
	}
	if !c.route.streams {
		c.w.Header().Set("Content-Length", strconv.Itoa(c.reply.Len()))
	}
	return c.sendPart()
}

func (c *call) sendPart() error {
	if !c.started {
		c.started = true
		media := c.route.media
		if media == mediaHTML {
			media += "; charset=utf-8"
		}
		c.w.Header().Set("Content-Type", media)
	}
	_, err := c.w.Write(c.reply.Bytes())
	c.reply.Reset()
	return err
}
