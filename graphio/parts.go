package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/store/index"
	"github.com/seedcut/seedcut/internal/wording"
)

// LoadAll is [LoadAny] for several paths, each a file, a folder or a pattern in which ** goes down through folders. The
// files are the parts of one table, and are read in order of name. The first that has rows settles the columns, which the
// others may hold in any order.
//
// With opts.Balance and no opts.LayerColumn, each path is a layer named after its file: see [LoadLayers].
// A lone path that ends in .toml is a layer file, which docs/layers.md describes.
func LoadAll(ctx context.Context, paths []string, opts Options) (*graph.Graph, *graph.Digraph, *Report, error) {
	return byDirection(loadEither(ctx, paths, opts))
}

// loadEither is to paths what readEither is to a reader.
func loadEither(ctx context.Context, paths []string, opts Options) (*graph.Graph, *Report, error) {
	switch {
	case len(paths) == 0:
		return nil, nil, errors.New("no graph file was named; give at least one path")
	case len(paths) == 1 && isOneFile(paths[0]):
		return loadFile(ctx, paths[0], opts)
	case opts.Verify || namesIndex(opts.Format):
		return nil, nil, inFile(nameOfAll(paths), errNotIndex())
	case len(paths) == 1 && isLayerFile(paths[0]):
		return loadLayerFile(ctx, paths[0], opts)
	case opts.makesLayersOfPaths():
		return loadLayers(ctx, nameOfAll(paths), layersOf(paths), opts)
	}
	return loadParts(ctx, paths, opts)
}

func loadFile(ctx context.Context, path string, opts Options) (*graph.Graph, *Report, error) {
	file, err := openFile(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	return readEither(ctx, file, path, opts)
}

func loadParts(ctx context.Context, paths []string, opts Options) (*graph.Graph, *Report, error) {
	name := nameOfAll(paths)
	list, err := listParts(paths)
	switch {
	case err != nil:
		return nil, nil, err
	case list.folder != "":
		return loadFile(ctx, list.folder, opts)
	case len(list.parts) == 1 && len(list.unfinished) == 0 && !list.parts[0].isParquet(): // Parquet takes columns from its path.
		return loadFile(ctx, list.parts[0].path, opts)
	}
	if err := opts.settle(); err != nil {
		return nil, nil, inFile(name, err)
	}
	t := &tableReader{whole: newInput(ctx, name, opts), opts: opts, meter: &meter{tell: opts.Progress}}
	t.meter.expect(list)
	if err := t.readParts(ctx, list); err != nil {
		return nil, nil, cmp.Or(ctx.Err(), err)
	}
	g, report, err := buildFed(ctx, t.whole, opts)
	if err == nil {
		t.describeBytes(report)
		g, err = applyMotif(ctx, g, report, opts.Motif, intake.File)
	}
	if err != nil {
		return nil, nil, cmp.Or(ctx.Err(), inFile(name, err))
	}
	return g, report, nil
}

// A meter adds up the progress through several files.
type meter struct {
	tell        func(done, total int64)
	done, total int64
	// piped says that the total is unknown.
	piped bool
}

func (m *meter) expect(list *partList) {
	for _, p := range list.parts {
		m.total += p.info.Size()
		m.piped = m.piped || !p.info.Mode().IsRegular()
	}
}

// next returns the function that follows the next file, or nil if no progress is wanted.
func (m *meter) next() func(done, total int64) {
	if m.tell == nil {
		return nil
	}
	before, total := m.done, m.total
	if m.piped {
		total = 0
	}
	return func(done, _ int64) { m.tell(before+done, total) }
}

// A tableReader feeds the parts of one table to the builder of whole, and gathers in whole what they were like.
type tableReader struct {
	whole *intake.Input
	opts  Options
	meter *meter

	shared intake.Parts
	notes  noteList
	// first describes the bytes of the first part that had rows.
	first Report
}

// readParts returns errors that name their file.
func (t *tableReader) readParts(ctx context.Context, list *partList) error {
	if list.folder != "" {
		return t.readParquet(list, func() error { return parseAny(ctx, t.whole, list.folder, t.opts) })
	}
	if len(list.unfinished) > 0 {
		t.whole.Notef("Left out %s of the folder as unfinished, starting with %.200q.", wording.Count(int64(len(list.unfinished)), "file"), list.unfinished[0])
	}
	parts := slices.DeleteFunc(slices.Clone(list.parts), part.isEmpty)
	if len(parts) > 0 && intake.Every(parts, part.isParquet) {
		return t.readParquet(list, func() error { return parseParquetParts(ctx, t.whole, parts, t.opts) })
	}
	var waiting []part
	for _, p := range parts {
		t.shared.MayWait = len(parts) > 1 && p.info.Mode().IsRegular()
		if err := t.readFile(ctx, p); errors.Is(err, intake.ErrWait) {
			waiting = append(waiting, p)
		} else if err != nil {
			return err
		}
	}
	t.shared.MayWait = false
	for _, p := range waiting {
		if err := t.readFile(ctx, p); err != nil {
			return err
		}
	}
	return t.finish()
}

func (t *tableReader) readParquet(list *partList, parse func() error) error {
	if err := parse(); err != nil {
		return inFile(t.whole.Name, t.opts.qualifyAdvice(err))
	}
	for _, p := range list.parts {
		t.meter.done += p.info.Size()
	}
	if progress := t.meter.next(); progress != nil {
		progress(0, 0)
	}
	return nil
}

func (t *tableReader) readFile(ctx context.Context, p part) error {
	file, err := openFile(ctx, p.path)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := t.readStream(ctx, file, p.path); err != nil {
		return inFile(p.path, t.opts.qualifyAdvice(err))
	}
	t.meter.done += p.info.Size()
	return nil
}

func (t *tableReader) readStream(ctx context.Context, r io.Reader, name string) (err error) {
	in := newInput(ctx, name, t.opts)
	in.Parts = &t.shared
	if in.Source, err = openSource(ctx, r, t.meter.next()); err != nil {
		return err
	}
	if _, isIndex := in.Source.Binary(index.Signature); isIndex {
		return errors.New("an index holds a whole graph, so it cannot be a part or a layer; give it alone, or the files that it was made from")
	}
	// Only the readers of rows can go on where another left off. The others number their nodes from 0.
	if t.shared.First == "" || t.shared.Layout != nil || t.opts.LayerColumn != "" {
		in.Builder = t.whole.Builder
	}
	if err := parseAny(ctx, in, "", t.opts); table.IsEmpty(err) {
		return nil
	} else if err != nil {
		return err
	}
	if err := t.add(in); err != nil {
		return err
	}
	if in.Builder != t.whole.Builder {
		t.whole.Builder.Absorb(in.Builder)
	}
	return nil
}

// add takes in what a part was like, unless it differs from the first.
func (t *tableReader) add(in *intake.Input) error {
	const remedy wording.Phrase = "parts must be alike, so leave this one out, or read the files as layers with --balance none"
	found, whole := &in.Result, &t.whole.Result
	switch {
	case t.shared.First == "":
		t.shared.First = in.Name
		t.first = Report{Compression: in.Source.Compression, Encoding: in.Source.Encoding(), Sheet: in.Source.Sheet}
		notes := whole.Said
		*whole = *found
		whole.Notes, whole.FlagNotes, whole.Said = nil, nil, nil
		for _, note := range notes {
			t.whole.Note(note)
		}
	case found.Format != whole.Format:
		return wording.Errorf("the format of this part is %s, and that of %s is %s; %s", found.Format, t.shared.First, whole.Format, remedy)
	case found.SourceName != whole.SourceName || found.TargetName != whole.TargetName:
		return wording.Errorf("the ends in this part are %q and %q, unlike those in %s; %s", found.SourceName, found.TargetName, t.shared.First, remedy)
	default:
		if found.Records > 0 && whole.Records > 0 && found.Weighted != whole.Weighted {
			t.notes.add(in.Name, []wording.Text{wording.Textf("Only some parts have weights, so the edges of the others have weight 1; --unweighted gives it to every edge.")})
		}
		whole.Add(found)
	}
	t.notes.add(in.Name, append(in.Source.Notes(), found.Said...))
	return nil
}

func (t *tableReader) finish() error {
	if t.shared.First == "" {
		return fmt.Errorf("%s: %w", t.whole.Name, errNoRecords(intake.File))
	}
	t.notes.tell(t.whole, "part")
	return nil
}

func (t *tableReader) describeBytes(r *Report) {
	r.Compression, r.Encoding, r.Sheet = t.first.Compression, t.first.Encoding, t.first.Sheet
	if r.Sheet != "" {
		r.Format, r.Separator = workbookFormat, ""
	}
}

func newInput(ctx context.Context, name string, opts Options) *intake.Input {
	in := &intake.Input{Name: name}
	prepare(ctx, in, opts)
	return in
}

// prepare gives an input its options and an empty builder.
func prepare(ctx context.Context, in *intake.Input, opts Options) {
	in.Options, in.Voice = opts.forIntake(), wording.VoiceOf(ctx)
	in.Builder = new(csr.Builder)
	in.SettleNoWeights()
}
