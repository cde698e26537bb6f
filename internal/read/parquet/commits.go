package parquet

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// The logs in which a writer lists the parts that belong to its table.
const (
	sinkLog       = "_spark_metadata" // a folder, from Spark's streaming
	committedMark = "_committed_"     // the start of a file's name, from Databricks
	startedMark   = "_started_"
)

func errLog(name string, cause error) error {
	return fmt.Errorf("the log %s, which lists the table's parts, cannot be read (%w); copy the folder again, or export the table as plain Parquet", name, cause)
}

func errLostPart(log, part string) error {
	return fmt.Errorf("%s lists the part %.200q, which the folder lacks; copy the whole folder again, or export the table as plain Parquet", log, part)
}

// keepStreamed returns the files but for those below the log's folder that it does not list.
func keepStreamed(folder fs.FS, log string, files []string) ([]string, error) {
	listed, err := readSinkLog(folder, log)
	if err != nil {
		return nil, errLog(log, err)
	}
	// The log has the full addresses that the parts had when they were written, so only their ends can match.
	root := strings.TrimSuffix(log, sinkLog)
	found := map[string]bool{}
	for _, name := range files {
		if strings.HasPrefix(name, root) {
			found[name] = false
		}
	}
	for _, address := range listed {
		within := address
		for _, exists := found[root+within]; !exists; _, exists = found[root+within] {
			var more bool
			if _, within, more = strings.Cut(within, "/"); !more {
				return nil, errLostPart(log, path.Base(address))
			}
		}
		found[root+within] = true
	}
	return slices.DeleteFunc(files, func(name string) bool { return strings.HasPrefix(name, root) && !found[name] }), nil
}

// readSinkLog returns the addresses of the parts.
func readSinkLog(folder fs.FS, log string) ([]string, error) {
	batches, err := currentBatches(folder, log)
	if err != nil {
		return nil, err
	}
	listed := map[string]bool{}
	for _, batch := range batches {
		content, err := readLogFile(folder, path.Join(log, batch))
		if err != nil {
			return nil, err
		}
		version, entries, _ := bytes.Cut(content, []byte("\n"))
		if string(bytes.TrimSpace(version)) != "v1" {
			return nil, fmt.Errorf("batch %s does not start with v1", batch)
		}
		for line := range bytes.Lines(bytes.TrimSpace(entries)) {
			var entry struct{ Path, Action string }
			if err := json.Unmarshal(line, &entry); err != nil {
				return nil, fmt.Errorf("batch %s: %w", batch, err)
			}
			if entry.Action == "delete" {
				delete(listed, unescape(entry.Path))
			} else {
				listed[unescape(entry.Path)] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(listed)), nil
}

// currentBatches names the last compact file, which sums up those before it, and the batches after it.
func currentBatches(folder fs.FS, log string) (batches []string, err error) {
	entries, err := fs.ReadDir(folder, log)
	if err != nil {
		return nil, err
	}
	names := map[int]string{}
	first, last := 0, -1
	for _, entry := range entries {
		digits, isCompact := strings.CutSuffix(entry.Name(), ".compact")
		number, err := strconv.Atoi(digits)
		if err != nil {
			continue // a checksum, or a batch that is being written
		}
		names[number] = entry.Name()
		last = max(last, number)
		if isCompact {
			first = max(first, number)
		}
	}
	for number := first; number <= last; number++ {
		if names[number] == "" {
			return nil, fmt.Errorf("batch %d is missing", number)
		}
		batches = append(batches, names[number])
	}
	return batches, nil
}

// keepCommitted returns the files but for those beside a mark that no commit added, or that one removed.
func keepCommitted(folder fs.FS, marks, files []string) ([]string, error) {
	marked, removed := map[string]bool{}, map[string]bool{}
	addedBy := map[string]string{}
	for _, mark := range marks {
		dir := path.Dir(mark)
		marked[dir] = true
		if !strings.HasPrefix(path.Base(mark), committedMark) {
			continue
		}
		var commit struct{ Added, Removed []string }
		content, err := readLogFile(folder, mark)
		if err == nil {
			err = json.Unmarshal(content, &commit)
		}
		if err != nil {
			return nil, errLog(mark, err)
		}
		for _, name := range commit.Added {
			addedBy[path.Join(dir, name)] = mark
		}
		for _, name := range commit.Removed {
			removed[path.Join(dir, name)] = true
		}
	}
	for _, name := range slices.Sorted(maps.Keys(addedBy)) {
		if _, err := fs.Stat(folder, name); err != nil && !removed[name] {
			return nil, errLostPart(addedBy[name], name)
		}
	}
	return slices.DeleteFunc(files, func(name string) bool {
		return removed[name] || marked[path.Dir(name)] && addedBy[name] == ""
	}), nil
}

func readLogFile(folder fs.FS, name string) ([]byte, error) {
	if info, err := fs.Stat(folder, name); err == nil && !info.Mode().IsRegular() { // To open a named pipe would wait.
		return nil, errors.New("it is not a regular file")
	}
	return fs.ReadFile(folder, name)
}
