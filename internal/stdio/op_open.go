package stdio

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/read/numpy"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

func (s *server) load() (param.List, func(context.Context, *Call) error) {
	var source app.Source
	return param.Join(param.Reading(&source.Reading), &source.Naming), func(ctx context.Context, c *Call) error {
		source.Paths = c.Paths
		switch {
		case c.Paths == nil:
			source.Paths = []string{c.Path}
		case c.Path != "":
			return violation("give path or paths, not both")
		}
		return s.openWithFingerprint(ctx, c, source, checkPaths(source.Paths))
	}
}

func (s *server) build() (param.List, func(context.Context, *Call) error) {
	var source app.Source
	reading := param.Reading(&source.Reading).Only(slices.Concat(edgeOptions, []string{"motif", "directed", "balance"})...)
	return param.Join(reading, &source.Naming), func(ctx context.Context, c *Call) (err error) {
		source := source // These options may serve a later request, if this one fails.
		if len(c.Layers) > 0 {
			source.Layers, err = layersOf(c, source.Reading)
			return s.openWithFingerprint(ctx, c, source, err)
		}
		source.Arrays, err = arraysOf(c, "", c.NodeCount, source.Reading.Merge)
		if err == nil && source.Reading.Balance != "" && source.Arrays.Layers == nil {
			err = &fault.OptionError{Flag: "balance", Message: "balance needs layers, and this graph has none; leave it out"}
		}
		_, err = s.open(ctx, c, source, err)
		return err
	}
}

// openWithFingerprint is for a graph from files, which a client may have to read again.
func (s *server) openWithFingerprint(ctx context.Context, c *Call, source app.Source, sourceErr error) error {
	session, err := s.open(ctx, c, source, sourceErr)
	if err != nil {
		return err
	}
	fingerprint, err := session.Fingerprint(ctx)
	c.Set("fingerprint", fmt.Sprintf("%016x", fingerprint))
	return err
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

func checkPaths(paths []string) error {
	if len(paths) == 0 {
		return violation("the list of paths is empty; name a file")
	}
	for _, path := range paths {
		if err := checkPath(path); err != nil {
			return err
		}
	}
	return nil
}

// arraysOf returns the graph in the arrays whose names have the prefix.
func arraysOf(c *Call, prefix string, nodes int, merge graph.Merge) (*numpy.Memory, error) {
	if nodes < 0 {
		return nil, violation("there cannot be %d nodes", nodes)
	}
	sources, sourceErr := c.Nodes(prefix+"sources", nodes)
	targets, targetErr := c.Nodes(prefix+"targets", nodes)
	starts, startErr := c.Ends(prefix+"indptr", len(targets))
	labels, labelErr := c.Texts(prefix + "labels")
	layerNames, nameErr := c.Texts(prefix + "layer_names")
	layers, layerErr := c.Nodes(prefix+"edge_layers", len(layerNames))
	if layerErr != nil {
		layerErr = violation("edge_layers must hold integers below %d, the number of layer_names", len(layerNames))
	}
	arrays := &numpy.Memory{
		Nodes: nodes, Labels: labels, Sources: sources, Targets: targets, Starts: starts,
		Weights: c.Floats(prefix + "weights"), Directions: c.Bytes(prefix + "directions"), Sum: merge == graph.MergeSum,
		Layers: layers, LayerNames: layerNames, Types: c.Types,
	}
	return arrays, cmp.Or(sourceErr, targetErr, startErr, labelErr, nameErr, layerErr)
}
