package parquet

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

var errNoParts = errors.New("this is a directory; give the path of a graph file, or of a folder that holds only Parquet files")

// Parts lists the files of the table in a folder, by their paths within it. As in Spark, a name that starts with _ or a
// dot is no part.
func Parts(folder string) (parts []string, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(within string, entry fs.DirEntry, err error) error {
		if err != nil || within == "." {
			return err
		}
		name := entry.Name()
		hidden := name[0] == '.' || name[0] == '_' && !strings.Contains(name, "=")
		switch {
		case name == "_delta_log" || name == ".hoodie":
			return fmt.Errorf("the folder has a log, %s, and may hold rows that were deleted; export the table as plain Parquet", within)
		case name == "_temporary":
			return fmt.Errorf("the folder holds %s, so the job that writes it has not finished; wait for it, or run it again", within)
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir():
			return nil
		case !isParquet(filepath.Join(folder, within)):
			return fmt.Errorf("%w (%s is not one)", errNoParts, within)
		}
		parts = append(parts, within)
		return nil
	})
	if err == nil && len(parts) == 0 {
		return nil, errNoParts
	}
	return parts, err
}

func isParquet(name string) bool {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() { // To open a named pipe would wait.
		return false
	}
	content, err := os.Open(name)
	if err != nil {
		return true // Reading it gives the reason.
	}
	defer content.Close()
	var magic [4]byte
	_, err = io.ReadFull(content, magic[:])
	return err == nil && string(magic[:]) == "PAR1"
}

func tablesIn(folder string) (tables, error) {
	parts, err := Parts(folder)
	if err != nil {
		return nil, err
	}
	return func(visit func(*file) error) error {
		for _, part := range parts {
			if err := visitPart(folder, part, visit); err != nil {
				return fmt.Errorf("%s: %w", part, err)
			}
		}
		return nil
	}, nil
}

func visitPart(folder, part string, visit func(*file) error) error {
	content, err := os.Open(filepath.Join(folder, part))
	if err != nil {
		return err
	}
	defer content.Close()
	info, err := content.Stat()
	if err != nil {
		return err
	}
	f, err := open(io.NewSectionReader(content, 0, info.Size()))
	if err != nil {
		return err
	}
	f.addPartitions(part)
	return visit(f)
}

// addPartitions adds a column for each folder above the part that is named like year=2020.
func (f *file) addPartitions(part string) {
	for folder := range strings.SplitSeq(path.Dir(part), "/") {
		name, value, found := strings.Cut(folder, "=")
		if !found || slices.Contains(f.names(), unescape(name)) {
			continue
		}
		if value == "__HIVE_DEFAULT_PARTITION__" {
			value = ""
		}
		f.columns = append(f.columns, constant(unescape(name), unescape(value)))
	}
}

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}
