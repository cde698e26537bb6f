package app

import (
	"cmp"
	"context"
	"io"
	"time"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
)

// Write writes the graph, once to has passed its Validate.
func (s *Session) Write(ctx context.Context, w io.Writer, to param.Conversion, o Observer) error {
	start := time.Now()
	_, stop := o.Track("Writing")
	defer stop()
	what := "the graph"
	err := compressed(w, to.Compression, func(w io.Writer) (err error) {
		var notes []string
		switch {
		case to.IsIndex(): // An index says itself whether it is directed.
			what = "the index"
			err = graphio.WriteIndexWith(ctx, w, s.Labels(), s.reading, to.Index)
		case s.IsDirected():
			notes, err = graphio.WriteDirected(ctx, w, s.directed, to.Options)
		default:
			notes, err = graphio.Write(ctx, w, s.undirected, to.Options)
		}
		o.Remark(notes...)
		return cmp.Or(s.checkIndex(), err) // The caller may commit the file before Guard looks again.
	})
	if err == nil {
		o.Stat(start, "wrote %s", what)
	}
	return err
}

// compressed gives write a writer that compresses as the extension says.
func compressed(w io.Writer, extension string, write func(io.Writer) error) (err error) {
	var packer io.WriteCloser
	switch extension {
	case ".gz":
		packer = gzip.NewWriter(w)
	case ".zst":
		if packer, err = zstd.NewWriter(w); err != nil {
			return err
		}
	default:
		return write(w)
	}
	return cmp.Or(write(packer), packer.Close())
}
