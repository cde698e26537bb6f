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

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/wording"
)

func convertCommand(p *process) *cli.Command {
	j := newJob(p, app.Source{AllowDirected: true})
	var to param.Conversion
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
		Flags: flags.Of(j.output.Destination(), &to, j.output.Console(), &j.source.Naming, param.Reading(&j.source.Reading)),
		Action: func(c *cli.Context) (err error) {
			if err := strayOutput(c); err != nil {
				return err
			}
			if j.source.Paths, err = graphArguments(c.Args()); err != nil {
				return err
			}
			if err := to.Validate(j.output.Path); err != nil {
				return err
			}
			if j.source.Naming.Path != "" && !to.HoldsNames() {
				return errors.New("only GraphML, GEXF, GML and DOT hold names; write one of those, or leave out --nodes")
			}
			if err := j.validate(); err != nil {
				return err
			}
			return j.convert(c.Context, j.openGraph, to)
		},
	}
}

// convert writes the graph that openGraph gives.
func (j *job) convert(ctx context.Context, openGraph func(context.Context) (*app.Session, error), to param.Conversion) error {
	j.binary = to.IsBinary()
	err := j.execute(ctx, openGraph, func(ctx context.Context) error { return writeGraph(ctx, j.session, j.destination, j.output.Path, to) })
	return failure(err)
}

// save is convert for a graph that is open.
func (p *process) save(ctx context.Context, session *app.Session, path string, to param.Conversion, o app.Observer) error {
	files := &outlets{process: p, observer: o}
	defer func() {
		for _, out := range files.all {
			out.file.Discard()
		}
	}()
	out, err := files.create(path, identify(session.Paths()...)...)
	if err != nil {
		return err
	}
	if out.terminal && to.IsBinary() {
		return errBinaryOnTerminal
	}
	if err := cmp.Or(writeGraph(ctx, session, out, path, to), ctx.Err()); err != nil {
		return err
	}
	return files.commit(out, nil)
}

// writeGraph writes to out, which is at path, and adds a label map to its group if the format needs one.
func writeGraph(ctx context.Context, session *app.Session, out *outlet, path string, to param.Conversion) error {
	o, mapPath, mapped := out.group.observer, labelMapPath(path, to), false
	if mapPath != "" {
		to.Options.LabelMap = func() (io.Writer, error) {
			if samePlace(mapPath, path) {
				return nil, wording.Errorf("cannot write both the graph and its labels to %s; give --label-map another name", mapPath)
			}
			labels, err := out.group.create(mapPath, identify(session.Paths()...)...)
			if err != nil {
				return nil, wording.Errorf("%w (--label-map names the file for the labels)", err)
			}
			mapped = true
			return labels, nil
		}
	}
	err := session.Write(ctx, out, to, o)
	if mapped {
		o.Remark(fmt.Sprintf("The label of each number is in %s.", mapPath))
	} else if !to.IsIndex() && (exists(mapPath) || to.LabelMap != "") {
		o.Remark(fmt.Sprintf("The output holds the labels itself, so %s was not written and does not describe it.", mapPath))
	}
	return err
}

// labelMapPath returns where a label map belongs, or "" if the output is a stream, which has no place beside it.
func labelMapPath(path string, to param.Conversion) string {
	if to.LabelMap != "" {
		return to.LabelMap
	}
	info, err := os.Stat(path)
	if path == app.StandardStream || strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/") || err == nil && !info.Mode().IsRegular() {
		return ""
	}
	return path + app.LabelMapSuffix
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
