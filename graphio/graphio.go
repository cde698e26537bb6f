// Package graphio reads and writes graphs and indexes, and reads seed lists, node sets, partitions, a batch's results and
// tables of points. Any input may be compressed. The formats are described in docs/formats.md and docs/index.md.
package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/detect"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/parquet"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/index"
)

// Formats lists the names of the formats that can be read.
func Formats() []string { return append(detect.Names(), workbookFormat, parquet.Name, "index") }

// Load reads the graph in the file at path. The path may also be a folder, a pattern or a layer file, as for [LoadAll].
// See Read.
func Load(ctx context.Context, path string, opts Options) (*graph.Graph, *Report, error) {
	if err := opts.refuseDirected(); err != nil {
		return nil, nil, err
	}
	return onlyUndirected(loadEither(ctx, []string{path}, opts))
}

// Read reads a graph from r as a stream. The name appears in errors, and its
// extension helps to tell the format.
//
// An index is known by its content. It is mapped if r is a regular *os.File, and
// read into memory otherwise. Only its header and metadata are checked, unless
// opts.Verify is set. A mapped graph outlives r, until the graph is closed.
//
// A malformed line is a *ParseError, and input with no edges is [graph.ErrNoEdges].
// An option that is out of range or does not fit the input is a *[graph.OptionError].
// When ctx ends, Read returns its error at once; a read of r that is then
// waiting is left to finish in the background.
func Read(ctx context.Context, r io.Reader, name string, opts Options) (*graph.Graph, *Report, error) {
	if err := opts.refuseDirected(); err != nil {
		return nil, nil, err
	}
	return onlyUndirected(readEither(ctx, r, name, opts))
}

// readEither may return directed arrays, which must not leave the package as a *graph.Graph.
func readEither(ctx context.Context, r io.Reader, name string, opts Options) (*graph.Graph, *Report, error) {
	subject := intake.File
	if _, ok := r.(intake.Feeder); ok {
		subject = intake.Arrays
	}
	g, report, err := read(ctx, r, name, opts)
	if err == nil {
		g, err = applyMotif(ctx, g, report, opts.Motif, subject)
	}
	switch {
	case err == nil:
		return g, report, nil
	case ctx.Err() != nil:
		return nil, nil, ctx.Err()
	case subject == intake.Arrays:
		return nil, nil, err
	}
	return nil, nil, inFile(name, err)
}

func read(ctx context.Context, r io.Reader, name string, opts Options) (*graph.Graph, *Report, error) {
	if err := opts.settle(); err != nil {
		return nil, nil, err
	}
	if feeder, ok := r.(intake.Feeder); ok {
		return build(ctx, &intake.Input{Name: name, Subject: intake.Arrays}, opts, func(in *intake.Input) error { return feeder.Feed(ctx, in) })
	}
	folder := folderOf(r)
	if folder != "" {
		r = strings.NewReader("") // A folder has no bytes of its own.
	}
	if arrays, meta, err := mapIndex(r); err != nil {
		return nil, nil, err
	} else if arrays != nil {
		return acceptIndex(ctx, arrays, meta, name, opts)
	}
	src, err := openSource(ctx, r, opts.Progress)
	if err != nil {
		return nil, nil, err
	}
	if stream, ok := src.Binary(index.Signature); ok {
		arrays, meta, err := index.Read(stream)
		if err != nil {
			return nil, nil, err
		}
		return acceptIndex(ctx, arrays, meta, name, opts)
	}
	if opts.Verify || namesIndex(opts.Format) {
		return nil, nil, errNotIndex()
	}
	g, report, err := build(ctx, &intake.Input{Name: name, Source: src}, opts, func(in *intake.Input) error { return parseAny(ctx, in, folder, opts) })
	if err != nil && strings.EqualFold(filepath.Ext(name), index.Extension) {
		return nil, nil, fmt.Errorf("%w, and cannot be read as text: %w", ErrNotIndex, err)
	}
	return g, report, err
}

// build makes the graph that feed gives to the input.
func build(ctx context.Context, in *intake.Input, opts Options, feed func(*intake.Input) error) (*graph.Graph, *Report, error) {
	prepare(ctx, in, opts)
	if opts.makesLayersOfPaths() && in.Subject == intake.File { // Arrays name their own layers.
		in.Builder.SetLayer([]byte(layerName(in.Name)))
	}
	if err := feed(in); err != nil {
		return nil, nil, opts.qualifyAdvice(err)
	}
	return buildFed(ctx, in, opts)
}

// buildFed makes the graph that the input's builder holds.
func buildFed(ctx context.Context, in *intake.Input, opts Options) (*graph.Graph, *Report, error) {
	if err := settleFilter(in); err != nil {
		return nil, nil, err
	}
	found := in.Result
	if err := found.Filtered.Err(in.Options); err != nil {
		return nil, nil, err
	}
	in.Note(found.Filtered.Note())
	if err := opts.checkHasWeights(found.Weighted, in.Subject); err != nil && found.Records > 0 {
		return nil, nil, err
	}
	sealed, built, err := in.Builder.Build(ctx, opts.forBuilder())
	if err != nil {
		return nil, nil, err
	}
	g := (*graph.Graph)(sealed)
	report := newReport(in.Name, found, built, opts)
	if g.NumEdges() == 0 {
		return nil, nil, report.noEdges(built, in.Subject)
	}
	report.recordFirstEdges(g, built.First)
	noteDropped(in, built, opts.Merge)
	noteTwins(in, g)
	if opts.Directed && !opts.Bipartite && opts.SourceType == opts.TargetType && !found.Directed {
		in.Note(oneWayNote(g))
	}
	notePossibleHeader(in, g)
	report.recordInput(in)
	return g, report, nil
}

// settleFilter says what the filter kept of all the parts, or fails if that is nothing.
func settleFilter(in *intake.Input) error {
	counts := in.Result.Filtered
	in.Result.Filtered = intake.Filtered{} // A layer's counts are not told again for the whole graph.
	in.Note(counts.Note())
	return counts.Err(in.Options)
}

// openSource starts to read r. The total that progress is told is the size of a regular file, or else 0.
func openSource(ctx context.Context, r io.Reader, progress func(done, total int64)) (*textio.Source, error) {
	var total int64
	if file, ok := r.(fs.File); ok {
		switch info, err := file.Stat(); {
		case err != nil:
			return nil, err
		case info.IsDir():
			return nil, errors.New("this is a directory; give the path of a graph file")
		case info.Mode().IsRegular():
			total = info.Size()
		}
	}
	if progress == nil {
		return textio.Open(ctx, r, nil)
	}
	return textio.Open(ctx, r, func(done int64) { progress(done, total) })
}

// ParseError is a fault on one line of a file.
type ParseError struct {
	File string
	Line int   // counted from 1
	Err  error // the cause and its remedy
}

// Error returns "file:line: cause; remedy".
func (e *ParseError) Error() string { return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err) }

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }

func inFile(name string, err error) error {
	if fault, ok := errors.AsType[*textio.LineError](err); ok {
		return &ParseError{File: name, Line: fault.Line, Err: fault.Err}
	}
	return fmt.Errorf("%s: %w", name, err)
}
