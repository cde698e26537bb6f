package graphio

import (
	"context"
	"io"
	"io/fs"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/parquet"
	"github.com/seedcut/seedcut/internal/read/table"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/option"
)

// folderOf returns the path of r if it is an open folder, or else "".
func folderOf(r io.Reader) string {
	file, ok := r.(interface {
		fs.File
		Name() string
	})
	if !ok {
		return ""
	}
	if info, err := file.Stat(); err != nil || !info.IsDir() {
		return ""
	}
	return file.Name()
}

// openTextOrParquet returns the whole table if r is Parquet or a folder of it, and otherwise a source that is still unread.
func openTextOrParquet(ctx context.Context, r io.Reader, opts ListOptions) (*textio.Source, *intake.Grid, error) {
	if folder := folderOf(r); folder != "" {
		grid, err := parquet.ReadGrid(ctx, nil, folder, opts.noter(ctx))
		return nil, grid, err
	}
	src, err := textio.Open(ctx, r, nil)
	if err != nil || !src.IsParquet() {
		return src, nil, err
	}
	grid, err := parquet.ReadGrid(ctx, src, "", opts.noter(ctx))
	return nil, grid, err
}

// parseAny feeds the input to its builder. It is the parts in the folder, if one is named.
func parseAny(ctx context.Context, in *intake.Input, folder string, opts Options) error {
	isParquet := folder != "" || in.Source.IsParquet()
	switch {
	case !isParquet && opts.Format == parquet.Name:
		return option.Errorf[Options]("Format", "the file is not Parquet; leave --input-format out")
	case !isParquet:
		return parse(in, opts)
	}
	if err := opts.checkForParquet(); err != nil {
		return err
	}
	return parquet.Read(ctx, in, folder)
}

func parseParquetParts(ctx context.Context, in *intake.Input, parts []part, opts Options) error {
	if err := opts.checkForParquet(); err != nil {
		return err
	}
	paths := make([]string, len(parts))
	for i, p := range parts {
		paths[i] = p.path
	}
	return parquet.ReadParts(ctx, in, paths)
}

func (o Options) checkForParquet() error {
	switch {
	case !slices.Contains([]string{"", parquet.Name, table.EdgeListName, table.MatrixName}, o.Format):
		return option.Errorf[Options]("Format", "Parquet or a folder cannot be read as %s; leave --input-format out", o.Format)
	case o.Encoding != "":
		return option.Errorf[Options]("Encoding", "--encoding does not apply to Parquet, which is always UTF-8; leave it out")
	case o.Sheet != "":
		return option.Errorf[Options]("Sheet", "--sheet does not apply to Parquet; leave it out")
	}
	return nil
}
