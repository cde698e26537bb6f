package param

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/store/index"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/internal/write"
)

// indexFormat is the index's name in --format.
const indexFormat = "scg"

// Conversion is the options of writing a graph.
type Conversion struct {
	// Options lacks LabelMap, and has its Format once Validate has passed.
	Options graphio.WriteOptions
	Index   graphio.IndexOptions
	// LabelMap is the path that the user gave, if any.
	LabelMap string
	// Compression is ".gz", ".zst" or empty, once Validate has passed.
	Compression string
}

func outputFormats() []string { return append([]string{indexFormat}, write.Names()...) }

// Params implements Group.
func (c *Conversion) Params() List {
	return List{
		Valued("format", "`NAME`: the output format: "+Alternatives(outputFormats()), "from the name after -o", OneOf(&c.Options.Format, outputFormats()...)),
		Valued("label-map", "write the labels to `FILE`, if the format cannot hold them", "beside the output", csvFile(&c.LabelMap)),
		Switch("drop-isolated", "leave out the nodes that have no edges", &c.Options.DropIsolated),
		Switch("raw-labels", "in CSV and TSV, do not put ' before labels that a spreadsheet would take for formulas", &c.Options.RawLabels),
		Switch("no-similarities", "make a smaller index in less time; --cut natural is then slower", &c.Index.NoSimilarities),
	}
}

// IsIndex reports whether the format is the index.
func (c *Conversion) IsIndex() bool { return c.Options.Format == indexFormat }

// IsBinary reports whether the format is not text.
func (c *Conversion) IsBinary() bool { return c.IsIndex() || c.Options.Format == write.ParquetName }

// HoldsNames reports whether the format has room for the names of nodes.
func (c *Conversion) HoldsNames() bool {
	return slices.Contains(write.AttributedNames(), c.Options.Format)
}

// Validate checks that there is an output, and settles its format and compression.
func (c *Conversion) Validate(path string) error {
	if path == "" {
		return errors.New("name the file to write, as in -o graph" + index.Extension)
	}
	name := strings.ToLower(path)
	switch extension := filepath.Ext(name); extension {
	case ".gz", ".zst":
		c.Compression, name = extension, strings.TrimSuffix(name, extension)
	case ".bz2", ".xz", ".zip":
		return fmt.Errorf("cannot write a %s file; end the name in .gz or .zst to compress it", extension)
	}
	if extension := filepath.Ext(name); c.Options.Format == "" && extension == index.Extension {
		c.Options.Format = indexFormat
	} else if c.Options.Format == "" {
		c.Options.Format = write.ByExtension(extension)
	}
	switch {
	case c.Options.Format == "":
		return wording.Errorf("cannot tell a format from the name %q; end it in one such as %s, .csv or .graphml, or give %v",
			path, index.Extension, wording.Phrase("--format "+Alternatives(outputFormats())))
	case c.IsIndex() && (c.LabelMap != "" || c.Options.DropIsolated || c.Options.RawLabels):
		return wording.Errorf("an index holds every node and label as it is; leave out --label-map, --drop-isolated and --raw-labels")
	case !c.IsIndex() && c.Index.NoSimilarities:
		return wording.Errorf("only an index holds similarities; leave out --no-similarities")
	}
	return nil
}
