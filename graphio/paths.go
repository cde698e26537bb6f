package graphio

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/seedcut/seedcut/internal/read/parquet"
	"github.com/seedcut/seedcut/internal/wording"
)

// A part is one file of a table.
type part struct {
	path string
	info fs.FileInfo
}

// partList is the files that some paths stand for, in order of name.
type partList struct {
	parts []part
	// folder is set if the one path is a folder, and it holds Parquet or only unfinished files.
	folder string
	// unfinished lists the files that were left out of folders.
	unfinished []string
}

// isPattern reports whether a path has wildcards and is not itself the name of a file.
func isPattern(path string) bool {
	if !strings.ContainsAny(path, "*?[{") {
		return false
	}
	_, err := os.Lstat(path)
	return err != nil
}

// isOneFile reports whether a path is read as it is. It need not exist.
func isOneFile(path string) bool {
	info, err := os.Stat(path)
	return !isLayerFile(path) && !isPattern(path) && (err != nil || !info.IsDir())
}

func listParts(paths []string) (*partList, error) {
	l := new(partList)
	for _, path := range paths {
		add := l.add
		if isPattern(path) {
			add = l.addMatches
		}
		if err := add(path); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(l.parts, func(a, b part) int { return strings.Compare(a.path, b.path) })
	if info, err := os.Stat(paths[0]); len(paths) == 1 && err == nil && info.IsDir() &&
		(len(l.parts) == 0 || slices.ContainsFunc(l.parts, part.isParquet)) {
		l.folder = paths[0]
	}
	return l, refuseTwice(l.parts)
}

func (p part) isParquet() bool { return parquet.IsFile(p.path) }

func (p part) isEmpty() bool { return p.info.Mode().IsRegular() && p.info.Size() == 0 }

func (l *partList) add(path string) error {
	info, err := os.Stat(path)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		failed.Op = "open" // A graph in one file fails so.
	}
	switch {
	case err != nil:
		return err
	case isLayerFile(path):
		return fmt.Errorf("%s: a layer file describes a whole graph, so it cannot be a part or a layer; give it alone", path)
	case !info.IsDir():
		l.parts = append(l.parts, part{filepath.Clean(path), info})
		return nil
	}
	files, unfinished, err := parquet.FilesIn(path)
	if err != nil {
		return inFile(path, err)
	}
	if len(files)+len(unfinished) == 0 {
		return fmt.Errorf("%s: this is a directory with no files to read; give the path of a graph file, or of a folder of its parts", path)
	}
	for _, file := range unfinished {
		l.unfinished = append(l.unfinished, filepath.Join(path, file))
	}
	for _, file := range files {
		file = filepath.Join(path, file)
		if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() { // To open a named pipe would wait.
			return fmt.Errorf("%s is in the folder, but is not a regular file; name the parts with a pattern, such as '*.csv'", file)
		}
		if err := l.add(file); err != nil {
			return err
		}
	}
	return nil
}

func (l *partList) addMatches(pattern string) error {
	options := []doublestar.GlobOption{doublestar.WithFailOnIOErrors(), doublestar.WithNoHidden()}
	if strings.Contains(pattern, "**") { // It reaches the files of every folder that it matches.
		options = append(options, doublestar.WithFilesOnly(), doublestar.WithNoFollow())
	}
	matches, err := doublestar.FilepathGlob(pattern, options...)
	if errors.Is(err, doublestar.ErrBadPattern) {
		return fmt.Errorf("%s: %w, and it is not a valid pattern; close each [ and {", pattern, fs.ErrNotExist)
	} else if err != nil {
		return inFile(pattern, err)
	}
	matches = slices.DeleteFunc(matches, func(path string) bool { return isBookkeeping(path, pattern) })
	if len(matches) == 0 {
		return wording.Explain(fs.ErrNotExist, wording.Textf("%s: no file matches this pattern; check it, and the folder that it starts from", pattern))
	}
	slices.Sort(matches)
	for _, path := range slices.Compact(matches) {
		if err := l.add(path); err != nil {
			return err
		}
	}
	return nil
}

// isBookkeeping reports whether a wildcard matched a name such as _SUCCESS or _temporary.
func isBookkeeping(path, pattern string) bool {
	asked := strings.Split(filepath.ToSlash(pattern), "/")
	return slices.ContainsFunc(strings.Split(filepath.ToSlash(path), "/"), func(name string) bool {
		return strings.HasPrefix(name, "_") && !strings.Contains(name, "=") && !slices.ContainsFunc(asked, func(word string) bool {
			matches, _ := doublestar.Match(word, name) // The whole pattern is valid.
			return matches && strings.HasPrefix(word, "_")
		})
	})
}

func refuseTwice(parts []part) error {
	type stamp struct{ size, modified int64 }
	alike := map[stamp][]part{}
	for _, p := range parts {
		key := stamp{p.info.Size(), p.info.ModTime().UnixNano()}
		for _, earlier := range alike[key] {
			switch {
			case earlier.path == p.path:
				return fmt.Errorf("%s is named twice, which would count its rows twice; name each part once", p.path)
			case os.SameFile(earlier.info, p.info):
				return fmt.Errorf("%s and %s are one file, whose rows would count twice; name each part once", earlier.path, p.path)
			}
		}
		alike[key] = append(alike[key], p)
	}
	return nil
}

// Files lists the files that [LoadAll] reads for the paths, a layer file among them, so that a caller can keep from
// writing over one. It leaves out what cannot be found, for LoadAll to report.
func Files(paths ...string) (files []string) {
	for _, path := range paths {
		within := []string{path}
		if isLayerFile(path) {
			files, within = append(files, path), pathsInLayerFile(path)
		}
		for _, path := range within {
			if found, _ := listParts([]string{path}); found != nil {
				for _, p := range found.parts {
					files = append(files, p.path)
				}
			}
		}
	}
	return files
}

// nameOfAll is what messages call several paths.
func nameOfAll(paths []string) string {
	if len(paths) == 1 {
		return paths[0]
	}
	return fmt.Sprintf("%s and %d more", paths[0], len(paths)-1)
}
