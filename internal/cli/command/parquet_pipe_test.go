//go:build unix

package command

import (
	"strings"
	"testing"
)

func TestAClosedPipeEndsParquetEarly(t *testing.T) {
	inFolder(t, map[string]string{"caves.txt": cavesText(500)})
	for _, command := range []string{"ppr --top 20", "batch"} {
		// Only a batch that reaches its last query says how many it ran.
		status, said := runIntoClosedPipe(t, "", command+" caves.txt --all --format parquet --stats")
		if status != 0 || !strings.Contains(said, "6001 nodes") || strings.Contains(said, "queries") {
			t.Errorf("%s: status %d: %s", command, status, said)
		}
	}
}
