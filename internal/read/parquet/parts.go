package parquet

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// FilesIn lists the files of a folder that are neither hidden nor unfinished, whatever their format, and then those that
// are unfinished. The paths start at the folder.
func FilesIn(folder string) (files, unfinished []string, err error) {
	found, err := list(os.DirFS(folder))
	if err != nil {
		return nil, nil, err
	}
	files, err = found.finished(os.DirFS(folder))
	kept := make(map[string]bool, len(files))
	for _, file := range files {
		kept[file] = true
	}
	return files, slices.DeleteFunc(found.files, func(file string) bool { return kept[file] }), err
}

// IsFile reports whether a path leads to a regular file of Parquet, or to one that cannot be opened.
func IsFile(path string) bool { return isParquet(path) }

// ReadParts is [Read] for the files of one table. An error names the file.
func ReadParts(ctx context.Context, in *intake.Input, paths []string) error {
	return readTables(ctx, in, func(visit func(*file) error) error {
		for _, path := range paths {
			if err := visitPart("", filepath.ToSlash(path), visit); err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
		}
		return nil
	})
}
