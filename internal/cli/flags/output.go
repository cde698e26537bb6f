package flags

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/render"
)

// Output is the flags that say where results go and how they look.
type Output struct {
	Path  string // empty or "-" for standard output
	Quiet bool
	Stats bool
	style render.Style
	// matrix says that the command can write the .npz that Path may name.
	matrix bool
}

// Flags implements Group.
func (o *Output) Flags() []cli.Flag {
	return append([]cli.Flag{
		valued("format", "`NAME`: the output format: "+alternatives(render.Formats()), "from the name after -o, or else table",
			oneOf(&o.style.Format, render.Formats()...)),
		o.pathFlag(),
		toggle("raw-labels", "in CSV and TSV, do not put ' before labels that a spreadsheet would take for formulas", &o.style.RawLabels),
	}, o.consoleFlags()...)
}

func (o *Output) pathFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "output", Aliases: []string{"o"}, Destination: &o.Path, TakesFile: true,
		Usage: "write to `FILE`; an existing one is replaced only when the result is complete",
		Action: func(_ *cli.Context, path string) error {
			if path == "" {
				return errors.New("-o needs a file name")
			}
			return nil
		},
	}
}

func (o *Output) consoleFlags() []cli.Flag {
	return []cli.Flag{
		toggle("quiet", "hide notes and progress", &o.Quiet),
		toggle("stats", "print timings on standard error", &o.Stats),
	}
}

// Members returns the flag that leaves members out, for the commands that write clusters.
func (o *Output) Members() Group { return members{&o.style} }

type members struct{ style *render.Style }

func (m members) Flags() []cli.Flag {
	return []cli.Flag{toggle("no-members", "leave out the members, and write only figures such as size and conductance", &m.style.NoMembers)}
}

// Expect gives the options of the clusters to be written, which settle their fields.
func (o *Output) Expect(options cluster.Options) {
	o.style.Levels, o.style.Refined, o.style.Method = options.Levels, options.Refine != "", options.Diffusion.Method
	o.style.Tested = options.Significance
	o.style.Natural = options.Cut == cluster.CutNatural
}

// AllowMatrix says that the command can write a sparse matrix.
func (o *Output) AllowMatrix() { o.matrix = true }

// NamesMatrix reports whether the output is to be a sparse matrix, which is no format of records.
func (o *Output) NamesMatrix() bool {
	return o.style.Format == "" && strings.EqualFold(filepath.Ext(o.Path), ".npz")
}

// Style returns the style of the output. Without --format, the format follows the file's extension.
func (o *Output) Style() (render.Style, error) {
	style, known := o.style, true
	if style.Format == "" {
		style.Format, known = render.FormatOf(o.Path)
	}
	switch {
	case o.NamesMatrix() && !o.matrix:
		return style, errors.New("only ppr with --seeds, --all or --sample writes a .npz matrix; end the name in .csv, .jsonl or .parquet")
	case !known && !o.NamesMatrix():
		return style, fmt.Errorf("cannot write a %s file; end the name in .csv, .tsv, .json, .jsonl, .parquet, .md or .txt, or give --format",
			filepath.Ext(o.Path))
	}
	return style, nil
}
