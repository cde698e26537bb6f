package command

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/cli/resume"
)

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// checkFinished fails if a file is the work of a batch that has not finished. It notes any such work whose name differs
// from theirs only in numbers, as that of another shard does.
func checkFinished(j *job, files []string) error {
	folders, families := map[string]bool{}, map[string]bool{}
	for _, file := range files {
		if strings.HasSuffix(file, resume.Suffix) || !exists(file) && exists(file+resume.Suffix) {
			return fmt.Errorf("the batch that writes %s has not finished; wait for it, or run it again with --resume", strings.TrimSuffix(file, resume.Suffix))
		}
		folders[filepath.Dir(file)], families[family(file+resume.Suffix)] = true, true
	}
	count, first := 0, ""
	for folder := range folders {
		entries, _ := os.ReadDir(folder) // A folder that cannot be listed gives no hint.
		for _, entry := range entries {
			if path := filepath.Join(folder, entry.Name()); families[family(path)] {
				if count++; first == "" || path < first {
					first = path
				}
			}
		}
	}
	if count > 0 {
		j.Remark(fmt.Sprintf("this may be only part of the batch: unfinished parts were left out (%d, such as %s)", count, first))
	}
	return nil
}

// family is a path without the digits of its last name.
func family(path string) string {
	return filepath.Join(filepath.Dir(path), strings.Join(strings.FieldsFunc(filepath.Base(path), unicode.IsDigit), "0"))
}
