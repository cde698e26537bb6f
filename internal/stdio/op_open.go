package stdio

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/read/numpy"
)

func (s *server) load() (param.List, func(context.Context, *Call) error) {
	var source app.Source
	return param.Join(param.Reading(&source.Reading), &source.Naming), func(ctx context.Context, c *Call) error {
		source.Paths = []string{c.Path}
		session, err := s.open(ctx, c, source, checkPath(c.Path))
		if err != nil {
			return err
		}
		fingerprint, err := session.Fingerprint(ctx)
		c.Set("fingerprint", fmt.Sprintf("%016x", fingerprint))
		return err
	}
}

func (s *server) build() (param.List, func(context.Context, *Call) error) {
	var source app.Source
	reading := param.Reading(&source.Reading).Only("merge", "unweighted", "skip-bad-weights", "min-weight", "weight-transform", "motif", "directed")
	return param.Join(reading, &source.Naming), func(ctx context.Context, c *Call) (err error) {
		source.Arrays, err = arraysOf(c, source.Reading.Merge)
		_, err = s.open(ctx, c, source, err)
		return err
	}
}

// open gives the server its graph, unless it has one or the source has a fault. It opens the table of nodes first, so
// that a wrong name costs no waiting.
func (s *server) open(ctx context.Context, c *Call, source app.Source, sourceErr error) (*app.Session, error) {
	s.opening.Lock()
	defer s.opening.Unlock()
	if s.session.Load() != nil {
		return nil, violation("this server has its graph; start another for another")
	}
	switch sent, path := c.Bytes("node_table"), source.Naming.Path; {
	case len(sent) > 0 && path != "":
		return nil, violation("give the option nodes or the array node_table, not both")
	case len(sent) > 0:
		source.NodeTable, source.Naming.Path = bytes.NewReader(sent), "the table of nodes"
	case path != "":
		if err := checkPath(path); err != nil {
			return nil, err
		}
		file, err := app.OpenFile(path)
		if err != nil {
			return nil, fileError{err, path}
		}
		defer file.Close()
		source.NodeTable = file.File
	}
	if err := cmp.Or(app.Usage(source.Naming.Validate("")), sourceErr); err != nil {
		return nil, err
	}
	source.AllowDirected = string(c.Options["directed"]) != "false"
	session, err := app.Open(ctx, source, c)
	if err != nil {
		return nil, err
	}
	s.session.Store(session)
	c.Set("nodes", session.Labels().NumNodes())
	c.Set("edges", session.NumEdges())
	c.Set("directed", session.IsDirected())
	c.Set("index", session.Reading().Index)
	c.Set("names", session.Labels().HasNames())
	return session, nil
}

// checkPath refuses the streams that carry the protocol.
func checkPath(path string) error {
	if path == "" {
		return violation("the path is empty; name a file")
	}
	named, _ := os.Stat(path) // Opening the file reports what is wrong with it.
	for _, stream := range []*os.File{os.Stdin, os.Stdout} {
		if own, err := stream.Stat(); path == app.StandardStream || err == nil && os.SameFile(named, own) {
			return violation("%s carries the requests and replies; name a file", path)
		}
	}
	return nil
}

func arraysOf(c *Call, merge graph.Merge) (*numpy.Memory, error) {
	if c.NodeCount < 0 {
		return nil, violation("there cannot be %d nodes", c.NodeCount)
	}
	sources, sourceErr := c.Nodes("sources", c.NodeCount)
	targets, targetErr := c.Nodes("targets", c.NodeCount)
	starts, startErr := c.Ends("indptr", len(targets))
	labels, labelErr := c.Texts("labels")
	arrays := &numpy.Memory{
		Nodes: c.NodeCount, Labels: labels, Sources: sources, Targets: targets, Starts: starts,
		Weights: c.Floats("weights"), Directions: c.Bytes("directions"), Sum: merge == graph.MergeSum,
	}
	return arrays, cmp.Or(sourceErr, targetErr, startErr, labelErr)
}
