package graphio_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/seedcut/seedcut/graphio"
)

func TestParquetFolderReadsOnlyItsTable(t *testing.T) {
	part, stray := parquetFile(t, "snappy"), parquetFile(t, "groups")
	entry := func(name, action string) string {
		return `{"path":"file:///first/place/` + name + `","action":"` + action + `"}` + "\n"
	}
	type files = map[string]string
	for _, c := range []struct {
		name, want, remark string
		files              files
		opts               graphio.Options
	}{
		{name: "key", want: "a~b=1|b~c=1", files: files{"bucket=0/p": parquetFile(t, "ends")}},
		{name: "named key", want: "a~b=4|b~c=4", files: files{"bucket=4/p": parquetFile(t, "ends")}, opts: graphio.Options{WeightColumn: "bucket"}},
		{name: "copy", want: parquetEdges, remark: "Left out 1 file", files: files{"p": part, "q._COPYING_": stray}},
		{name: "stream", want: parquetEdges, remark: "Left out 2 files", files: files{
			"k=a b/p": part, "k=c/p": stray, "k=c/old": stray, "_temporary/0/p": stray,
			"_spark_metadata/8":         "v1\n" + entry("k=c/p", "add"),
			"_spark_metadata/9.compact": "v1\n" + entry("k=c/old", "add"),
			"_spark_metadata/10":        "v1\n" + entry("k=a%20b/p", "add") + entry("k=c/old", "delete"),
			"_spark_metadata/11":        "v1",
		}},
		{name: "lost batch", remark: "batch 0 is missing", files: files{"p": part, "_spark_metadata/1": "v1\n" + entry("p", "add")}},
		{name: "lost part", remark: "the folder lacks", files: files{"p": part, "_spark_metadata/0": "v1\n" + entry("q", "add")}},
		{name: "commits", want: parquetEdges, remark: "Left out 2 files", files: files{
			"old": stray, "p": part, "unfinished": stray, "_started_3": "",
			"_committed_1": `{"added":["old","vacuumed"],"removed":[]}`,
			"_committed_2": `{"added":["p"],"removed":["old","vacuumed"]}`,
		}},
		{name: "only started", remark: "wait for the job", files: files{"p": part, "_started_1": ""}},
		{name: "damaged commit", remark: "_committed_1, which lists", files: files{"p": part, "_committed_1": `{"added":[`}},
	} {
		t.Run(c.name, func(t *testing.T) {
			tree := fstest.MapFS{}
			for name, content := range c.files {
				tree[name] = &fstest.MapFile{Data: []byte(content)}
			}
			folder := filepath.Join(t.TempDir(), "table")
			if err := os.CopyFS(folder, tree); err != nil {
				t.Fatal(err)
			}
			g, report, err := graphio.Load(t.Context(), folder, c.opts)
			switch {
			case c.want == "":
				if err == nil || !strings.Contains(err.Error(), c.remark) {
					t.Errorf("got %v, want an error with %q", err, c.remark)
				}
			case err != nil:
				t.Error(err)
			case edges(g) != c.want || !strings.Contains(strings.Join(report.Notes, "\n"), c.remark):
				t.Errorf("got %s with %q, want %s with %q", edges(g), report.Notes, c.want, c.remark)
			}
		})
	}
}
