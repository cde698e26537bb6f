package app

import (
	"context"
	"io"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
)

// Annotations reads the named sets that clusters of a type are tested against.
func (s *Session) Annotations(ctx context.Context, r io.Reader, name, nodeType string, o Observer) (*cluster.Annotations, error) {
	g, err := s.Undirected("enrichment")
	if err != nil {
		return nil, err
	}
	start := time.Now()
	_, stop := o.Track("Reading annotations")
	defer stop()
	options := s.listOptions(o)
	options.Type = nodeType
	options.Note = func(text string) { o.Note("In " + name + ": " + text) }
	annotations, err := graphio.ReadAnnotations(ctx, r, name, g, options)
	if err != nil {
		return nil, err
	}
	o.Stat(start, "read %d named sets", annotations.NumSets())
	return annotations, nil
}
