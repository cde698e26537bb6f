// Package app holds an open graph, and has one function for each operation on it. A front end parses a request, calls
// that function and presents the result. Nothing here knows of flags, terminals or sockets.
package app

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/read/numpy"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

// An Observer is told what an operation has to say beside its result. Notes are spelled by the context's
// [wording.Voice].
type Observer interface {
	// Note is for the user to see at once.
	Note(texts ...string)
	// Remark is a note that belongs after the result, and is dropped if there is none.
	Remark(texts ...string)
	// Track shows the progress of a task until stop is called. A total of 0 or less is unknown.
	Track(title string) (set func(done, total int64), stop func())
	// ShowsProgress reports whether it is worth a pass over a file to find a total.
	ShowsProgress() bool
	// Stat says what was done since start.
	Stat(start time.Time, format string, args ...any)
}

// Source says where a graph comes from, and how it is read.
type Source struct {
	// Paths are as for [graphio.LoadAll], or are [StandardStream] alone. Layers or Arrays may take their place.
	Paths   []string
	Layers  []graphio.Layer
	Arrays  *numpy.Memory
	Reading graphio.Options
	// AllowDirected accepts a directed graph, from Reading.Directed or from an index.
	AllowDirected bool
	// NodeTable, unless nil, has the names and attributes that Naming describes.
	NodeTable io.Reader
	Naming    param.NodeTable
}

// allPaths includes those of the layers.
func (source *Source) allPaths() []string {
	paths := slices.Clone(source.Paths)
	for _, layer := range source.Layers {
		paths = append(paths, layer.Paths...)
	}
	return paths
}

// A Session is an open graph. It is safe for concurrent use.
type Session struct {
	// One of these is nil.
	undirected *graph.Graph
	directed   *graph.Digraph

	reading *graphio.Report
	paths   []string
	naming  param.NodeTable

	// indexHeader is a copy of the header as it was when the index was opened.
	indexHeader []byte
	overwritten atomic.Bool

	finders pool[cluster.Finder]
	solvers pool[ppr.Solver]
	// lastTester keeps its shuffles for a query with the same options.
	lastTester atomic.Pointer[tester]
}

// Open reads a graph. An index stays mapped until the process ends, since a batch that fails leaves its reader of
// seeds running.
func Open(ctx context.Context, source Source, o Observer) (*Session, error) {
	start := time.Now()
	s := &Session{paths: source.allPaths(), naming: source.Naming}
	s.finders, s.solvers = make(pool[cluster.Finder], maxIdle()), make(pool[ppr.Solver], maxIdle())
	if err := s.read(ctx, source, o); err != nil {
		return nil, err
	}
	if err := s.rememberIndex(); err != nil {
		return nil, s.Annotate(err)
	}
	if !s.reading.Index { // Those of an index were shown when it was made.
		o.Note(s.reading.Notes...)
	}
	o.Note(render.MotifNotes(s.reading)...)
	kind := "edges"
	if s.IsDirected() {
		kind = "arcs"
	}
	o.Stat(start, "read %d nodes and %d %s", s.Labels().NumNodes(), s.NumEdges(), kind)
	if source.NodeTable == nil {
		return s, nil
	}
	return s, s.readNodeTable(ctx, source.NodeTable, o)
}

func (s *Session) read(ctx context.Context, source Source, o Observer) (err error) {
	options := source.Reading
	if options.Verify { // The verdict is on the index as it is stored.
		options.Motif = ""
	}
	title, name, stream := "Reading", standardInputName, io.Reader(os.Stdin)
	if source.Arrays != nil {
		title, name, stream = "Building", "the graph", source.Arrays
	}
	progress, stop := o.Track(title)
	defer stop()
	options.Progress = progress
	switch streamed := source.Arrays != nil || slices.Equal(source.Paths, []string{StandardStream}); {
	case source.Layers != nil:
		s.undirected, s.directed, s.reading, err = graphio.LoadLayers(ctx, source.Layers, options)
	case source.AllowDirected && streamed:
		s.undirected, s.directed, s.reading, err = graphio.ReadAny(ctx, stream, name, options)
	case streamed:
		s.undirected, s.reading, err = graphio.Read(ctx, stream, name, options)
	case source.AllowDirected || len(source.Paths) != 1: // Of several paths, only Reading makes a directed graph.
		s.undirected, s.directed, s.reading, err = graphio.LoadAll(ctx, source.Paths, options)
	default:
		s.undirected, s.reading, err = graphio.Load(ctx, source.Paths[0], options)
	}
	return err
}

func (s *Session) readNodeTable(ctx context.Context, r io.Reader, o Observer) error {
	name := s.naming.Path
	if name == StandardStream {
		name = standardInputName
	}
	options := s.listOptions(o)
	options.Type = s.naming.Type
	options.Note = func(text string) { o.Note("In " + name + ": " + text) }
	table, err := graphio.ReadNodeTable(ctx, r, name, s.Labels(), options)
	if err != nil {
		return s.Annotate(err)
	}
	if s.IsDirected() {
		s.directed, err = s.directed.WithNodeTable(table)
	} else {
		s.undirected, err = s.undirected.WithNodeTable(table)
	}
	return err
}

// Reading says how the graph was read.
func (s *Session) Reading() *graphio.Report { return s.reading }

// Paths are those of the [Source], and of its layers.
func (s *Session) Paths() []string { return s.paths }

// Fingerprint tells this graph from others, as an index's header does.
func (s *Session) Fingerprint(ctx context.Context) (uint64, error) {
	return index.Fingerprint(ctx, csr.Of(s.Labels()))
}

// LabelMapSuffix ends the name of the file that has the labels of a graph whose format cannot hold them.
const LabelMapSuffix = ".labels.csv"

// Annotate adds what the session knows to an error: which index is damaged, or where the labels of numbered nodes are.
func (s *Session) Annotate(err error) error {
	if errors.Is(err, fault.ErrDamaged) && s.reading.Index {
		return wording.Errorf("%s: %w", s.reading.Name, err)
	}
	if _, unknown := errors.AsType[*graph.UnknownNodeError](err); !unknown || len(s.paths) != 1 {
		return err
	}
	labelMap := s.paths[0] + LabelMapSuffix
	if _, missing := os.Stat(labelMap); missing != nil {
		return err
	}
	return wording.Errorf("%w\nThe nodes of %s are numbered; %s gives the number of each label", err, s.paths[0], labelMap)
}
