package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// A Layer is one of the tables that make up a graph.
type Layer struct {
	// Name must differ from that of every other layer.
	Name string
	// Paths are the parts of the table, as for [LoadAll]. Reader, if set, takes their place.
	Paths  []string
	Reader io.Reader
	// Weight is a factor that is applied after balancing. Zero means 1.
	Weight float64
	// Options says how to read the layer. Directed, Motif and Balance belong to the whole graph, and must be zero here
	// or as they are there.
	Options Options
}

// LoadLayers builds each layer under its own options, scales it by opts.Balance and its weight, and adds them all up.
// Equal labels are one node. One of the two graphs is nil, as for [ReadAny].
//
// An option in opts applies to each layer that does not set it. Since and Until are the exception: they apply to each
// layer that has a TimeColumn, in place of its own. A layer with no rows is an error.
func LoadLayers(ctx context.Context, layers []Layer, opts Options) (*graph.Graph, *graph.Digraph, *Report, error) {
	return byDirection(loadLayers(ctx, "the graph", layers, opts))
}

func (o Options) makesLayersOfPaths() bool { return o.Balance != "" && o.LayerColumn == "" }

// layersOf names a layer after each path, by its last word if those differ, and otherwise by all of it.
func layersOf(paths []string) []Layer {
	layers, uses := make([]Layer, len(paths)), map[string]int{}
	for i, path := range paths {
		layers[i] = Layer{Name: layerName(path), Paths: []string{path}}
		uses[layers[i].Name]++
	}
	for i, layer := range layers {
		if uses[layer.Name] > 1 {
			layers[i].Name = filepath.ToSlash(filepath.Clean(layer.Paths[0]))
		}
	}
	return layers
}

// layerName is "calls" for calls.csv.gz, calls/ and calls/*.csv.
func layerName(path string) string {
	for rest := filepath.Clean(path); rest != filepath.Dir(rest); rest = filepath.Dir(rest) {
		name := filepath.Base(rest)
		for slices.Contains(textio.PackedExtensions(), strings.ToLower(filepath.Ext(name))) {
			name = strings.TrimSuffix(name, filepath.Ext(name))
		}
		name = strings.TrimSuffix(name, filepath.Ext(name))
		if wildcard := strings.IndexAny(name, "*?[{"); wildcard >= 0 && isPattern(path) {
			name = strings.TrimRight(name[:wildcard], "-_. ")
		}
		if name != "" {
			return name
		}
	}
	return path
}

// wholeGraphOptions are those that cannot differ between layers.
var wholeGraphOptions = []string{"balance", "directed", "motif"}

// within returns the options of a layer of a graph that is read with whole.
func (o Options) within(whole Options) (Options, error) {
	for _, each := range option.All[Options]() {
		own, shared := option.In(&o, each), option.In(&whole, each)
		switch {
		case each.Name == "since" || each.Name == "until":
		case own.IsZero():
			own.Set(shared)
		case slices.Contains(wholeGraphOptions, each.Name) && !own.Equal(shared):
			return o, each.Errorf(each.Flag()+" applies to the whole graph; give it there, and not for %s", "one layer")
		}
	}
	if o.TimeColumn != "" {
		o.Since, o.Until = cmp.Or(whole.Since, o.Since), cmp.Or(whole.Until, o.Until)
	}
	if o.LayerColumn != "" {
		return o, option.Errorf[Options]("LayerColumn", "--layer-column would make layers within a layer; give each value a layer of its own, with --where")
	}
	return o, o.settle()
}

// A layerReader is a layer whose files are found and whose options are settled.
type layerReader struct {
	Layer
	tableReader
	list *partList
}

func newLayerReaders(layers []Layer, opts Options) ([]*layerReader, error) {
	var readers []*layerReader
	progress := &meter{tell: opts.Progress}
	for i, layer := range layers {
		switch {
		case layer.Name == "":
			return nil, fmt.Errorf("layer %d has no name; give each its own", i+1)
		case slices.ContainsFunc(layers[:i], func(earlier Layer) bool { return earlier.Name == layer.Name }):
			return nil, fmt.Errorf("the layer %q is named twice; give each layer once, under a name of its own", layer.Name)
		}
		r := &layerReader{Layer: layer, tableReader: tableReader{meter: progress}}
		if err := r.settle(opts); err != nil {
			return nil, inLayer(layer.Name, err)
		}
		readers = append(readers, r)
	}
	switch timed := slices.ContainsFunc(readers, func(r *layerReader) bool { return r.opts.TimeColumn != "" }); {
	case len(readers) == 0:
		return nil, errors.New("there are no layers; give at least one")
	case !timed && opts.Since+opts.Until != "":
		return nil, option.Errorf[Options]("TimeColumn", "--since and --until need times, and no layer has a column of them; name one with --time-column, or with time_column in a layer file")
	}
	return readers, nil
}

func (r *layerReader) settle(whole Options) (err error) {
	if r.opts, err = r.Options.within(whole); err != nil {
		return err
	}
	switch {
	case !(r.Weight >= 0) || math.IsInf(r.Weight, 1):
		return fmt.Errorf("its weight is %v; give a finite number above 0", r.Weight)
	case r.Reader != nil:
		r.meter.piped = true
		return nil
	case len(r.Paths) == 0:
		return errors.New("it has no files; name at least one")
	}
	if r.list, err = listParts(r.Paths); err == nil {
		r.meter.expect(r.list)
	}
	return err
}

func inLayer(name string, err error) error { return fmt.Errorf("layer %q: %w", name, err) }

// read feeds the layer to a builder of its own.
func (r *layerReader) read(ctx context.Context) (err error) {
	r.whole = newInput(ctx, r.Name, r.opts)
	switch feeder, isFeeder := r.Reader.(intake.Feeder); {
	case isFeeder:
		r.whole.Subject = intake.Arrays
		err = r.opts.qualifyAdvice(feeder.Feed(ctx, r.whole))
	case r.Reader != nil:
		if err = r.readStream(ctx, r.Reader, r.Name); err == nil {
			err = r.finish()
		}
	default:
		r.whole.Name = nameOfAll(r.Paths)
		err = r.readParts(ctx, r.list)
	}
	if err == nil {
		err = settleFilter(r.whole)
	}
	switch found := r.whole.Result; {
	case err != nil:
		return err
	case found.Records == 0:
		return cmp.Or(found.Filtered.Err(r.whole.Options), errNoRecords(r.whole.Subject))
	default:
		return r.opts.checkHasWeights(found.Weighted, r.whole.Subject)
	}
}

// loadLayers is to layers what readEither is to a reader.
func loadLayers(ctx context.Context, name string, layers []Layer, opts Options) (*graph.Graph, *Report, error) {
	if err := opts.checkMotif(); err != nil {
		return nil, nil, err
	}
	opts.Directed = opts.Directed || opts.Motif.Directed()
	readers, err := newLayerReaders(layers, opts)
	if err != nil {
		return nil, nil, err
	}
	shared := sharedOptions(readers)
	shared.Since, shared.Until = cmp.Or(opts.Since, shared.Since), cmp.Or(opts.Until, shared.Until)
	whole := newInput(ctx, name, shared)
	notes := noteList{exact: true}
	for i, r := range readers {
		if err := r.read(ctx); err != nil {
			return nil, nil, cmp.Or(ctx.Err(), inLayer(r.Name, err))
		}
		whole.Builder.SetLayerOptions(r.opts.forBuilder(), r.Weight)
		whole.Builder.SetLayer([]byte(r.Name))
		whole.Builder.Absorb(r.whole.Builder)
		notes.add(fmt.Sprintf("layer %q", r.Name), r.whole.Result.Said)
		addLayerResult(&whole.Result, r.whole.Result, i == 0)
	}
	notes.tell(whole, "layer")
	for _, r := range readers {
		if note := r.whole.Result.Filtered.Note(); !note.IsZero() {
			whole.Notef("In layer %q: %v", r.Name, note)
		}
	}
	g, report, err := buildFed(ctx, whole, shared)
	if err == nil {
		readers[0].describeBytes(report)
		g, err = applyMotif(ctx, g, report, opts.Motif, intake.File)
	}
	if err != nil {
		return nil, nil, cmp.Or(ctx.Err(), inFile(name, err))
	}
	if slices.ContainsFunc(readers, func(r *layerReader) bool { return r.opts.Merge.String() != report.Merge }) {
		report.Merge = mixed
	}
	return g, report, nil
}

// mixed stands in a report for a format or a rule that differs between layers.
const mixed = "mixed"

// sharedOptions returns the options that all layers have alike.
func sharedOptions(readers []*layerReader) Options {
	shared := readers[0].opts
	for _, each := range option.All[Options]() {
		value := option.In(&shared, each)
		if slices.ContainsFunc(readers, func(r *layerReader) bool { return !option.In(&r.opts, each).Equal(value) }) {
			value.SetZero()
		}
	}
	return shared
}

// addLayerResult sums the counts, and keeps the format and the columns only while all layers have them alike.
func addLayerResult(whole *intake.Result, layer intake.Result, isFirst bool) {
	layer.Notes, layer.FlagNotes, layer.Said = nil, nil, nil
	layer.Filtered = intake.Filtered{} // Layers may filter the same rows, so a sum would mislead.
	if isFirst {
		*whole = layer
		return
	}
	whole.Add(&layer)
	if layer.Format != whole.Format {
		whole.Format = mixed
	}
	columns := func(r *intake.Result) [7]any {
		return [...]any{r.Separator, r.SourceColumn, r.TargetColumn, r.WeightColumn, r.SourceName, r.TargetName, r.WeightName}
	}
	if columns(whole) != columns(&layer) {
		whole.SourceColumn, whole.TargetColumn, whole.WeightColumn = 0, 0, 0
		whole.Separator, whole.SourceName, whole.TargetName, whole.WeightName = "", "", "", ""
	}
}
