package flags

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/render"
)

const recordExtensions = ".csv, .tsv, .json, .jsonl, .parquet, .md or .txt"

// Output is the flags that say where results go and how they look.
type Output struct {
	Path  string // empty or "-" for standard output
	Quiet bool
	Stats bool
	// Asked is the style as far as flags and options settle it.
	Asked render.Style
	// matrix says that the command can write the .npz that Path may name.
	matrix bool
	// gmt says that the command can write clusters as GMT.
	gmt bool
}

// Params implements param.Group.
func (o *Output) Params() param.List {
	formats := render.Formats()
	if o.gmt {
		formats = append(formats, render.GMT)
	}
	return append(param.List{
		param.Valued("format", "`NAME`: the output format: "+param.Alternatives(formats), "from the name after -o, or else table",
			param.OneOf(&o.Asked.Format, formats...)),
		o.Destination()[0],
		param.Switch("raw-labels", "in CSV and TSV, do not put ' before labels that a spreadsheet would take for formulas", &o.Asked.RawLabels),
	}, o.Console()...)
}

// Destination returns -o alone.
func (o *Output) Destination() param.List {
	return param.List{param.Valued(outputName, "write to `FILE`; an existing one is replaced only when the result is complete", "", param.Word(&o.Path))}
}

// Console returns the flags for standard error.
func (o *Output) Console() param.List {
	return param.List{
		param.Switch("quiet", "hide notes and progress", &o.Quiet),
		param.Switch("stats", "print timings on standard error", &o.Stats),
	}
}

// AllowMatrix says that the command can write a sparse matrix.
func (o *Output) AllowMatrix() { o.matrix = true }

// AllowGMT says that the command writes clusters. It must come before Params.
func (o *Output) AllowGMT() { o.gmt = true }

// WritesGMT reports whether --format, or else the name of the file, asks for GMT.
func (o *Output) WritesGMT() bool {
	return o.Asked.Format == render.GMT || o.Asked.Format == "" && strings.EqualFold(filepath.Ext(o.Path), ".gmt")
}

// NamesMatrix reports whether the output is to be a sparse matrix, which is no format of records.
func (o *Output) NamesMatrix() bool {
	return o.Asked.Format == "" && strings.EqualFold(filepath.Ext(o.Path), ".npz")
}

// Style returns the style of the output. Without --format, the format follows the file's extension.
func (o *Output) Style() (render.Style, error) {
	style, known := o.Asked, true
	if style.Format == "" {
		style.Format, known = param.RecordFormat(o.Path)
	}
	switch {
	case o.WritesGMT() && !o.gmt:
		return style, fmt.Errorf("only cluster and batch write a .gmt file; end the name in %s, or give --format", recordExtensions)
	case o.WritesGMT() && (style.NoMembers || style.Levels):
		return style, errors.New("GMT is the members of each cluster, so it does not go with --no-members or --levels; choose another format")
	case o.WritesGMT():
		style.Format = render.GMT
	case o.NamesMatrix() && !o.matrix:
		return style, errors.New("only ppr with --seeds, --all or --sample writes a .npz matrix; end the name in .csv, .jsonl or .parquet")
	case !known && subgraphFormat(o.Path) != "":
		return style, fmt.Errorf("only cluster and convert write a %s file; end the name in %s, or give --format", filepath.Ext(o.Path), recordExtensions)
	case !known && !o.NamesMatrix():
		return style, fmt.Errorf("cannot write a %s file; end the name in %s, or give --format", filepath.Ext(o.Path), recordExtensions)
	}
	return style, nil
}
