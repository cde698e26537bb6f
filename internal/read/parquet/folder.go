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

	"github.com/seedcut/seedcut/internal/wording"
)

var errNoParts = errors.New("this is a directory; give the path of a graph file, or of a folder that holds only Parquet files")

// unfinishedEndings mark a file that is still being copied or written.
var unfinishedEndings = []string{"._COPYING_", ".inprogress", ".tmp", ".crdownload", ".partial"}

// listing is what a folder holds, by paths within it.
type listing struct {
	files    []string // whatever may be a part
	sinkLogs []string
	marks    []string // of Databricks' commits
	scratch  []string // folders named _temporary
}

// list takes no name that starts with _ or a dot for a part, as in Spark.
func list(folder fs.FS) (*listing, error) {
	l := new(listing)
	return l, fs.WalkDir(folder, ".", func(within string, entry fs.DirEntry, err error) error {
		if err != nil || within == "." {
			return err
		}
		name := entry.Name()
		hidden := name[0] == '.' || name[0] == '_' && !strings.Contains(name, "=")
		switch {
		case name == "_delta_log" || name == ".hoodie":
			return fmt.Errorf("the folder has a log, %s, and may hold rows that were deleted; export the table as plain Parquet", within)
		case name == "_temporary":
			l.scratch = append(l.scratch, within)
		case name == sinkLog:
			l.sinkLogs = append(l.sinkLogs, within)
		case hidden && (strings.HasPrefix(name, committedMark) || strings.HasPrefix(name, startedMark)) && !isUnfinished(name):
			l.marks = append(l.marks, within)
		case !hidden && !entry.IsDir():
			l.files = append(l.files, within)
		}
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
}

func isUnfinished(name string) bool {
	return slices.ContainsFunc(unfinishedEndings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

// finished returns the files that belong to the table.
func (l *listing) finished(folder fs.FS) (parts []string, err error) {
	logs := slices.Concat(l.sinkLogs, l.marks)
	for _, scratch := range l.scratch {
		// Only a log can tell whether the parts beside it are all there are.
		if !slices.ContainsFunc(logs, func(log string) bool { return path.Dir(log) == path.Dir(scratch) }) {
			return nil, fmt.Errorf("the folder holds %s, so the job that writes it has not finished; wait for it, or run it again", scratch)
		}
	}
	parts = slices.DeleteFunc(slices.Clone(l.files), isUnfinished)
	for _, log := range l.sinkLogs {
		if parts, err = keepStreamed(folder, log, parts); err != nil {
			return nil, err
		}
	}
	return keepCommitted(folder, l.marks, parts)
}

func partsIn(folder string, note func(wording.Text)) ([]string, error) {
	found, err := list(os.DirFS(folder))
	if err != nil {
		return nil, err
	}
	parts, err := found.finished(os.DirFS(folder))
	switch {
	case err != nil:
		return nil, err
	case len(found.files) == 0:
		return nil, errNoParts
	case len(parts) == 0:
		return nil, errors.New("every file in the folder is unfinished, or is not in its log of commits; wait for the job that writes it, or run it again")
	}
	for _, part := range parts {
		if !isParquet(filepath.Join(folder, part)) {
			return nil, fmt.Errorf("%w (%s is not one)", errNoParts, part)
		}
	}
	if left := len(found.files) - len(parts); left > 0 {
		first := 0
		for first < len(parts) && parts[first] == found.files[first] {
			first++
		}
		note(wording.Textf("Left out %s of the folder as unfinished, replaced or not in its log of commits, starting with %.200q.",
			wording.Count(int64(left), "file"), found.files[first]))
	}
	return parts, nil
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

func tablesIn(folder string, note func(wording.Text)) (tables, error) {
	parts, err := partsIn(folder, note)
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
		key := constant(unescape(name), unescape(value))
		key.origin = partitionKey
		f.columns = append(f.columns, key)
	}
}

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}
