package parquet

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/parquet-go/parquet-go/format"
)

// batchRows is how many values of a column are held at once. Those of three columns fit the processor's cache.
const batchRows = 1024

// A cursor goes down one column of a file.
type cursor struct {
	*column
	file    *file
	group   int // the next row group
	chunk   chunk
	page    page
	buffer  []value
	ready   []value // They point into the page.
	counted int64   // how many values of a span have been made
}

func (f *file) cursor(c *column) *cursor { return f.cursorOf(c, batchRows) }

// cursorOf returns a cursor that holds so many values at once.
func (f *file) cursorOf(c *column, batch int64) *cursor {
	buffer := slices.Repeat([]value{c.fixed}, int(min(f.rows, batch)))
	return &cursor{column: c, file: f, page: page{leaf: c.stored}, buffer: buffer}
}

// take returns values that are ready. They last until the next fill.
func (c *cursor) take(n int) []value {
	taken := c.ready[:n]
	c.ready = c.ready[n:]
	return taken
}

// fill makes at least one value ready. The file must have a further row.
func (c *cursor) fill(ctx context.Context) error {
	if len(c.ready) > 0 {
		return nil
	}
	if c.span != nil {
		c.count()
	}
	if c.stored == nil {
		c.ready = c.buffer
	}
	for len(c.ready) == 0 && ctx.Err() == nil {
		if err := guarded(c.advance); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// count fills the buffer with the next values of the span.
func (c *cursor) count() {
	for i := range c.buffer {
		number := c.span.Start + c.counted*c.span.Step
		c.buffer[i] = value{bytes: binary.LittleEndian.AppendUint64(c.buffer[i].bytes[:0], uint64(number)), kind: format.Int64, present: true}
		c.counted++
	}
}

// advance takes one step towards the next values: to a row group, to a page, or within it.
func (c *cursor) advance() error {
	switch {
	case c.page.left > 0:
		c.ready = c.page.read(c.buffer)
		return nil
	case c.chunk.rows > 0:
		if err := c.chunk.next(); err != nil {
			return err
		}
		return c.page.load(&c.chunk)
	case c.group == len(c.file.footer.RowGroups):
		return fmt.Errorf("the column %.40q ends early", c.name)
	}
	group := &c.file.footer.RowGroups[c.group]
	c.group++
	if group.NumRows == 0 {
		return nil
	}
	c.page.dictionary.count = 0
	return c.chunk.open(c.file, group, c.stored)
}
