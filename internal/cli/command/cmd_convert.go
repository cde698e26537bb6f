package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

func convertCommand(p *process) *cli.Command {
	j := &job{process: p, takesArcs: true}
	v := &conversion{job: j, to: flags.Conversion{Output: &j.output}}
	return &cli.Command{
		Name:      "convert",
		Usage:     "Write a graph in another format, or as an index that opens fast",
		UsageText: "seedcut convert GRAPH -o FILE [flags]",
		Description: `The name of FILE gives the format: .scg (the index), .txt, .csv, .tsv, .mtx, .graph (METIS), .gml,
.graphml, .gexf, .dot or .parquet, with .gz or .zst to compress it. Where a format cannot hold
the labels, the nodes are numbered and FILE.labels.csv lists them. Every format but METIS can hold a directed graph.

Every command takes an index in place of the graph, and gives the same answers. Give the flags for reading
when you make it, as they cannot be changed later. An index also stores what makes
--cut natural and --levels fast; to add that to an older index, convert it again.

Examples:
   seedcut convert friends.csv -o friends.graphml
   seedcut convert calls.txt.gz --merge sum -o calls.scg`,
		Flags: flags.Join(&v.to, &j.naming, &j.reading),
		Action: func(c *cli.Context) (err error) {
			if err := strayOutput(c); err != nil {
				return err
			}
			if v.source, err = graphArgument(c.Args()); err != nil {
				return err
			}
			if err := v.to.Validate(); err != nil {
				return err
			}
			if j.naming.Path != "" && !v.to.HoldsNames() {
				return errors.New("only GraphML, GEXF, GML and DOT hold names; write one of those, or leave out --nodes")
			}
			if err := j.checkInputFlags(v.source); err != nil {
				return err
			}
			if err := v.run(c.Context); err != nil {
				return failure(err)
			}
			return nil
		},
	}
}

const labelMapSuffix = ".labels.csv"

var errBinaryOnTerminal = errors.New("an index or Parquet is binary and would garble the terminal; write it to a file or a pipe")

type conversion struct {
	*job
	to     flags.Conversion
	source string
	labels *outlet // nil unless a label map is written
}

func (v *conversion) run(ctx context.Context) error {
	v.binary = v.to.IsBinary()
	err := v.execute(ctx, v.source, render.Style{}, v.write)
	if err != nil || v.labels == nil {
		return err
	}
	v.note(fmt.Sprintf("The label of each number is in %s.", v.labelPath()))
	return nil
}

func (v *conversion) write(ctx context.Context) error {
	start := time.Now()
	_, stop := v.track("Writing")
	err := compressed(v.destination, v.to.Compression, func(w io.Writer) error {
		if v.to.IsIndex() {
			return graphio.WriteIndexWith(ctx, w, v.graph, v.report, v.to.Index)
		}
		return v.writeText(ctx, w)
	})
	stop()
	if err != nil {
		return err
	}
	if v.to.IsIndex() {
		v.stat(start, "wrote the index")
	} else {
		v.stat(start, "wrote the graph")
	}
	return nil
}

func (v *conversion) writeText(ctx context.Context, w io.Writer) (err error) {
	options, path := v.to.Options, v.labelPath()
	if path != "" {
		options.LabelMap = func() (_ io.Writer, err error) {
			if samePlace(path, v.output.Path) {
				return nil, fmt.Errorf("cannot write both the graph and its labels to %s; give --label-map another name", path)
			}
			if v.labels, err = v.createOutlet(path, identify(v.source)...); err != nil {
				return nil, fmt.Errorf("%w (--label-map names the file for the labels)", err)
			}
			return v.labels, nil
		}
	}
	if v.notes, err = graphio.Write(ctx, w, v.graph, options); err != nil || v.labels != nil {
		return err
	}
	if exists(path) || v.to.LabelMap != "" {
		v.noteAtEnd(fmt.Sprintf("The output holds the labels itself, so %s was not written and does not describe it.", path))
	}
	return nil
}

// labelPath returns where a label map belongs, or "" if the output is a stream, which has no place beside it.
func (v *conversion) labelPath() string {
	path := v.output.Path
	if v.to.LabelMap != "" {
		return v.to.LabelMap
	}
	info, err := os.Stat(path)
	if path == standardStream || strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/") || err == nil && !info.Mode().IsRegular() {
		return ""
	}
	return path + labelMapSuffix
}

// samePlace reports whether two paths name one file, which need not exist yet.
func samePlace(a, b string) bool {
	same := func(a, b string) bool {
		first, errFirst := os.Stat(a)
		second, errSecond := os.Stat(b)
		return errFirst == nil && errSecond == nil && os.SameFile(first, second)
	}
	return same(a, b) || filepath.Base(a) == filepath.Base(b) && same(filepath.Dir(a), filepath.Dir(b))
}

// compressed gives write a writer that compresses as the extension says.
func compressed(w io.Writer, extension string, write func(io.Writer) error) (err error) {
	var packer io.WriteCloser
	switch extension {
	case ".gz":
		packer = gzip.NewWriter(w)
	case ".zst":
		if packer, err = zstd.NewWriter(w); err != nil {
			return err
		}
	default:
		return write(w)
	}
	return cmp.Or(write(packer), packer.Close())
}
