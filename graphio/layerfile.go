package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/option"
)

const (
	layerFileVersion = 1
	maxLayerFile     = 1 << 20
)

func isLayerFile(path string) bool {
	return strings.EqualFold(filepath.Ext(path), ".toml") && !isPattern(path)
}

// A layerFile is what NAME.toml says. docs/maintainers/stored-formats.md specifies it.
type layerFile struct {
	// whole has only the options of the whole graph.
	whole  Options
	layers []Layer

	folder string
	lines  keyLines
}

func loadLayerFile(ctx context.Context, path string, opts Options) (*graph.Graph, *Report, error) {
	f, err := openLayerFile(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	for _, given := range option.Given(opts) {
		if !slices.Contains(wholeGraphOptions, given.Name) && given.Name != "since" && given.Name != "until" {
			return nil, nil, inFile(path, given.Errorf("a layer file says how its tables are read, so "+given.Flag()+
				" cannot be applied; set %s in the file, under [defaults] or in a [[layer]]", given.Key()))
		}
	}
	opts.Balance, opts.Motif = cmp.Or(opts.Balance, f.whole.Balance), cmp.Or(opts.Motif, f.whole.Motif)
	opts.Directed = opts.Directed || f.whole.Directed
	return loadLayers(ctx, path, f.layers, opts)
}

// pathsInLayerFile returns nothing if the file cannot be read, or not twice.
func pathsInLayerFile(path string) (paths []string) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	f, err := openLayerFile(context.Background(), path) // The file is small.
	if err != nil {
		return nil
	}
	for _, layer := range f.layers {
		paths = append(paths, layer.Paths...)
	}
	return paths
}

func openLayerFile(ctx context.Context, path string) (*layerFile, error) {
	file, err := openFile(ctx, path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	f := &layerFile{folder: filepath.Dir(path)}
	if err := f.read(ctx, file); err != nil {
		return nil, inFile(path, err)
	}
	return f, nil
}

func (f *layerFile) read(ctx context.Context, r io.Reader) error {
	src, err := textio.Open(ctx, r, nil)
	if err != nil {
		return err
	}
	text, err := io.ReadAll(io.LimitReader(src.Text(), maxLayerFile+1))
	if err != nil {
		return err
	} else if len(text) > maxLayerFile {
		return errors.New("a layer file may hold at most 1 MiB; check that this is the right file")
	}
	var top map[string]any
	if err := toml.Unmarshal(text, &top); err != nil {
		cause := fmt.Errorf("a layer file is TOML, and this is not: %s; see docs/layers.md for an example", strings.TrimPrefix(err.Error(), "toml: "))
		if placed, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := placed.Position()
			return textio.OnLine(line, cause)
		}
		return cause
	}
	f.lines = linesOfKeys(text)
	return f.decode(top)
}

// each visits the keys of a table in the file's order, and gives an error the line of its key.
func (f *layerFile) each(place string, table map[string]any, visit func(key string, value any) error) error {
	keys := slices.Sorted(maps.Keys(table))
	slices.SortStableFunc(keys, func(a, b string) int { return f.lines.of(place, a) - f.lines.of(place, b) })
	for _, key := range keys {
		if err := visit(key, table[key]); err != nil {
			return textio.OnLine(f.lines.of(place, key), err)
		}
	}
	return nil
}

func (f *layerFile) decode(top map[string]any) error {
	if version, stated := top["version"]; stated && version != int64(layerFileVersion) {
		return textio.OnLine(f.lines.of("", "version"),
			fmt.Errorf("the layer file has version %#v, and this seedcut reads version %d; use a later seedcut, or mend the number", version, layerFileVersion))
	}
	var defaults Options
	var layers []any
	err := f.each("", top, func(key string, value any) (err error) {
		switch key {
		case "version":
		case "defaults":
			defaults, err = f.decodeDefaults(value)
		case "layer":
			if layers, _ = value.([]any); layers == nil {
				err = errors.New("layers are a list; start each with [[layer]], in double brackets")
			}
		default:
			err = f.setWhole(key, value)
		}
		return err
	})
	if err != nil {
		return err
	}
	if len(layers) == 0 {
		return errors.New("the layer file has no layers; start each with [[layer]], and give it a name and files")
	}
	for i, table := range layers {
		place := layerPlace(i)
		if err := f.addLayer(place, table, defaults); err != nil {
			return textio.OnLine(f.lines.of(place, ""), err)
		}
	}
	return nil
}

func (f *layerFile) setWhole(key string, value any) error {
	if slices.Contains(wholeGraphOptions, key) {
		return setKey(&f.whole, key, value)
	}
	if _, known := optionWithKey(key); known {
		return fmt.Errorf("%s says how a table is read; put it under [defaults] or in a [[layer]]", key)
	}
	return errUnknownKey(key, append([]string{"version", "defaults", "layer"}, wholeGraphOptions...))
}

func (f *layerFile) decodeDefaults(value any) (defaults Options, err error) {
	table, ok := value.(map[string]any)
	if !ok {
		return defaults, errors.New("the defaults are a table; start them with [defaults], in single brackets")
	}
	err = f.each("defaults", table, func(key string, value any) error {
		if slices.Contains(wholeGraphOptions, key) {
			return setKey(&f.whole, key, value)
		}
		return setKey(&defaults, key, value)
	})
	return defaults, err
}

func (f *layerFile) addLayer(place string, value any, defaults Options) error {
	table, ok := value.(map[string]any)
	if !ok {
		return errors.New("a layer is a table; start each with [[layer]]")
	}
	layer := Layer{Options: defaults}
	if err := f.each(place, table, func(key string, value any) error { return f.setInLayer(&layer, key, value) }); err != nil {
		return err
	}
	if len(layer.Paths) == 0 {
		return errors.New(`the layer has no files; add a line such as files = "calls/*.csv"`)
	}
	layer.Name = cmp.Or(layer.Name, layerName(layer.Paths[0]))
	if slices.ContainsFunc(f.layers, func(earlier Layer) bool { return earlier.Name == layer.Name }) {
		return fmt.Errorf("an earlier layer is named %q too; give each a name of its own", layer.Name)
	}
	if layer.Options.TimeColumn == "" && table["since"] == nil && table["until"] == nil { // As with the flags, the defaults' times are for layers that have some.
		layer.Options.Since, layer.Options.Until = "", ""
	}
	f.layers = append(f.layers, layer)
	return nil
}

func (f *layerFile) setInLayer(layer *Layer, key string, value any) (err error) {
	switch {
	case key == "name":
		if layer.Name, _ = value.(string); layer.Name == "" {
			return errors.New("name takes some text in quotes")
		}
	case key == "files":
		layer.Paths, err = f.pathsOf(value)
	case key == "weight":
		if layer.Weight, _ = numberOf(value); !(layer.Weight > 0) || math.IsInf(layer.Weight, 1) {
			return errors.New("weight is the layer's factor, and takes a finite number above 0; weight_column names a column")
		}
	case slices.Contains(wholeGraphOptions, key):
		return fmt.Errorf("%s applies to the whole graph; put it at the top of the file, above any line in brackets", key)
	default:
		return setKey(&layer.Options, key, value, "name", "files", "weight")
	}
	return err
}

func (f *layerFile) pathsOf(value any) (paths []string, err error) {
	items, isList := value.([]any)
	if !isList {
		items = []any{value}
	}
	for _, item := range items {
		path, _ := item.(string)
		if path == "" {
			return nil, errors.New("files takes a path in quotes, or a list of them")
		}
		paths = append(paths, f.locate(path))
	}
	return paths, nil
}

// locate starts a path at the file's folder, in whose own name nothing is a wildcard.
func (f *layerFile) locate(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	if joined := filepath.Join(f.folder, path); !strings.ContainsAny(path, "*?[{") || !isPattern(joined) {
		return joined
	}
	return filepath.Join(strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]", "{", "[{]").Replace(f.folder), path)
}
