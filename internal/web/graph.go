package web

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// pollInterval is the time between two looks at the index. A new one is opened when two looks agree.
const pollInterval = 200 * time.Millisecond

// A servedGraph is one version of the graph, with its tables. A request uses the same one from start to end.
type servedGraph struct {
	dataset
	// users counts the requests, and the server while this is its graph.
	users atomic.Int64
}

func (g *servedGraph) release() {
	if g.users.Add(-1) == 0 {
		_ = g.session.Close() // Nothing can be done about a mapping that stays.
	}
}

// openGraph verifies an index and reads the tables, so that a fault shows before any request does.
func openGraph(ctx context.Context, config Config, o app.Observer) (_ *servedGraph, err error) {
	g := &servedGraph{dataset: dataset{version: config.Version, annotationName: config.Annotations}}
	if panicked := fault.Capture(func() { err = g.read(ctx, config.Source, o) }); panicked != nil {
		err = fmt.Errorf("internal error: %w", panicked)
	}
	g.users.Store(1)
	if err == nil {
		return g, nil
	}
	if g.session != nil {
		g.release()
	}
	return nil, err
}

func (g *servedGraph) read(ctx context.Context, source app.Source, o app.Observer) (err error) {
	if path := g.annotationName; path != "" {
		if g.annotationTable, err = os.ReadFile(path); err != nil {
			return app.CannotRead(path, err)
		}
	}
	if path := source.Naming.Path; path != "" {
		table, err := app.OpenFile(path)
		if err != nil {
			return err
		}
		defer table.Close()
		source.NodeTable = table.File
	}
	if g.session, err = app.Open(ctx, source, o); err != nil {
		return err
	}
	if err := g.session.Verify(ctx); err != nil {
		return err
	}
	g.loaded = time.Now()
	return g.session.Guard(func() error {
		_, err := g.annotationsFor(ctx, "", o)
		return err
	})
}

// A fileState tells whether a file was replaced or written to. It is empty for a missing one.
type fileState struct{ info fs.FileInfo }

func (s fileState) equals(other fileState) bool {
	a, b := s.info, other.info
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

// fileStates has the state of the graph's file, and then those of the tables.
type fileStates []fileState

func (s fileStates) equals(other fileStates) bool {
	return slices.EqualFunc(s, other, fileState.equals)
}

// A follower holds the current graph, and takes up a new index.
type follower struct {
	config Config

	mu      sync.Mutex
	current *servedGraph

	// These are the files as they were for the current graph, at the last look, and at the last failure.
	taken, seen, refused fileStates
}

func newFollower(ctx context.Context, config Config, o app.Observer) (f *follower, err error) {
	f = &follower{config: config}
	f.taken = f.look()
	f.current, err = openGraph(ctx, config, o)
	return f, err
}

// hold returns the current graph, which stays open until it is released.
func (f *follower) hold() *servedGraph {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.current.users.Add(1)
	return f.current
}

func (f *follower) look() (states fileStates) {
	for _, path := range []string{f.config.Source.Paths[0], f.config.Source.Naming.Path, f.config.Annotations} {
		info, _ := os.Stat(path) // Opening the file reports the error.
		states = append(states, fileState{info})
	}
	return states
}

// follow returns when ctx ends. It follows only an index, since half of a text file would pass for a graph.
func (f *follower) follow(ctx context.Context) {
	file := f.taken[0].info
	if !f.current.session.Reading().Index || f.config.Source.Paths[0] == app.StandardStream || file == nil || !file.Mode().IsRegular() {
		return
	}
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			f.poll(ctx)
		}
	}
}

// poll takes up an index that has changed and come to rest. After a failure it waits for one of the files to change.
func (f *follower) poll(ctx context.Context) {
	now := f.look()
	atRest := now.equals(f.seen)
	f.seen = now
	if !atRest || now[0].equals(f.taken[0]) || now.equals(f.refused) {
		return
	}
	config := f.config
	config.Source.Reading.Format = "index"
	next, err := openGraph(ctx, config, logObserver{f.config.Log})
	switch {
	case ctx.Err() != nil || !now.equals(f.look()):
		if err == nil {
			next.release()
		}
	case err != nil:
		f.refused = now
		f.config.Log.Error("kept the old graph", "error", err.Error())
	default:
		f.taken = now
		f.replace(next)
		f.config.Log.Info("took up a new graph", "graph", next.session.Reading().Name, "nodes", next.session.Labels().NumNodes(), "edges", next.session.NumEdges())
	}
}

func (f *follower) replace(next *servedGraph) {
	f.mu.Lock()
	old := f.current
	f.current = next
	f.mu.Unlock()
	old.release()
}
