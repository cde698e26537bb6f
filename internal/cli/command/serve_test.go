package command

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// cavesText is a ring of weighted groups of 12, and then the node "alone", which has no edge.
func cavesText(groups int) string {
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for group := range groups {
		first := 12 * group
		for u := first; u < first+12; u++ {
			for v := u + 1; v < first+12; v++ {
				fmt.Fprintf(&text, "n%d n%d %d\n", u, v, 1+random.IntN(5))
			}
		}
		fmt.Fprintf(&text, "n%d n%d 1\n", first, (first+17)%(12*groups))
	}
	return text.String() + "alone alone 1\n"
}

func servingCaves(t testing.TB, groups int) (c *client, path string) {
	c, path = newClient(t), fileWith(t, "caves.txt", cavesText(groups))
	c.ask("load", pathField(path))
	return c, path
}

func expectEqual(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// wholeRecords puts the members back into the records of clusters.
func (c *client) wholeRecords(chunks ...reply) (records []object) {
	members := c.labels(arrayIn[uint32]("members", chunks...))
	fill := func(record object) {
		size := int(record["size"].(float64))
		record["members"], members = members[:size], members[size:]
	}
	for _, result := range listIn("results", chunks...) {
		record := result["record"].(object)
		if records = append(records, record); result["error"] == nil {
			fill(record)
		}
		levels, _ := record["levels"].([]any)
		for _, level := range levels {
			fill(level.(object))
		}
	}
	if len(members) > 0 {
		c.Errorf("%d members belong to no record", len(members))
	}
	return records
}

func TestServedClustersAreTheCommands(t *testing.T) {
	c, path := servingCaves(t, 8)
	for range 2 { // The second round uses the finders of the first.
		for line, fields := range map[string]string{
			"--seed n0":                                `"seeds":{"nodes":[0]},"options":{"alpha":null,"levels":false}`,
			"--seed n3 --cut natural --levels":         `"seeds":{"nodes":["n3"]},"options":{"cut":"natural","levels":true}`,
			"--seed n0=3 --seed n40 --damping 0.85":    `"seeds":{"nodes":[0,"n40"],"weights":[3,1]},"options":{"damping":0.85}`,
			"--seed n1 --seed x --skip-unknown":        `"seeds":{"nodes":[1,"x"]},"options":{"skip_unknown":true}`,
			"--seed n2 --significance --random-seed 3": `"seeds":{"nodes":[2]},"options":{"significance":true,"random_seed":3}`,
			"--seed n1 --refine flow --max-size 9":     `"seeds":{"nodes":[1]},"options":{"refine":"flow","max_size":9}`,
			"--seed n1 --method fora --random-seed 77": `"seeds":{"nodes":[1]},"options":{"method":"fora","random_seed":77}`,
		} {
			expectEqual(t, line, c.wholeRecords(c.ask("cluster", fields)), printed(t, "json", "cluster "+line, path))
		}
	}
}

func TestServedProfileIsTheCommands(t *testing.T) {
	c, path := servingCaves(t, 8)
	r := c.ask("cluster", `"seeds":{"nodes":[0]},"options":{"profile":true,"no_members":true}`)
	want := printed(t, "jsonl", "cluster --seed n0 --profile", path)
	expectEqual(t, "prefixes", listIn("results", r)[0]["profile"], float64(len(want)))
	expectEqual(t, "members", len(r.arrays["members"]), 0)
	nodes := c.labels(arrayIn[uint32]("profile_nodes", r))
	for i, row := range want {
		got := []any{nodes[i], arrayIn[float64]("profile_volumes", r)[i], arrayIn[float64]("profile_cuts", r)[i]}
		expectEqual(t, "prefix", got, []any{row["node"], row["volume"], row["cut"]})
		if conductance := arrayIn[float64]("profile_conductances", r)[i]; row["conductance"] != nil || !math.IsNaN(conductance) {
			expectEqual(t, "conductance", conductance, row["conductance"])
		}
	}
}

func TestServedBatchesAreTheCommands(t *testing.T) {
	c, path := servingCaves(t, 8)
	list := fileWith(t, "seeds.txt", "n0 n1\nalone\nn2\n")
	want := printed(t, "jsonl", "batch --seeds", list, path)
	chunks := c.rest(c.ask("batch", `"sets":[{"nodes":[0,1]},{"nodes":["alone"]},{"nodes":[2]}]`))
	expectEqual(t, "kind", listIn("results", chunks...)[1]["error"].(object)["kind"], "isolated_seed")
	expectEqual(t, "sets", c.wholeRecords(chunks...), want)
	chunks = c.rest(c.ask("batch", "", namedArray{"nodes", []int64{0, 1, 96, 2}}, namedArray{"ends", []int32{2, 3, 4}}))
	expectEqual(t, "arrays", c.wholeRecords(chunks...), want)
	chunks = c.rest(c.ask("batch", `"options":{"sample":9,"random_seed":4,"levels":true}`))
	expectEqual(t, "sample", c.wholeRecords(chunks...), printed(t, "jsonl", "batch --sample 9 --random-seed 4 --levels", path))
	expectEqual(t, "no queries", len(listIn("results", c.ask("batch", `"sets":[]`))), 0)
}

func TestServedScoresAreTheCommands(t *testing.T) {
	c, path := servingCaves(t, 8)
	whole := func(chunks ...reply) (records []object) {
		nodes := c.labels(arrayIn[uint32]("nodes", chunks...))
		scores, normalized := arrayIn[float64]("scores", chunks...), arrayIn[float64]("normalized", chunks...)
		at := 0
		for _, result := range listIn("results", chunks...) {
			record := result["record"].(object)
			for range int(result["count"].(float64)) {
				record["scores"] = append(record["scores"].([]any), object{"node": nodes[at], "ppr": scores[at], "normalized": normalized[at]})
				at++
			}
			records = append(records, record)
		}
		return records
	}
	expectEqual(t, "one", whole(c.ask("ppr", `"seeds":{"nodes":[0]},"options":{"top":5,"exclude":"seeds","match":"n1*"}`)),
		printed(t, "json", "ppr --seed n0 --top 5 --exclude seeds --match n1*", path))
	all := c.rest(c.ask("ppr_batch", `"options":{"all":true,"top":4}`))
	expectEqual(t, "all", whole(all...), printed(t, "jsonl", "ppr --all --top 4", path))

	matrix := c.rest(c.ask("ppr_matrix", `"options":{"top":4}`))
	expectEqual(t, "rows", arrayIn[uint32]("counts", matrix...), append(slices.Repeat([]uint32{4}, 96), 0))
	expectEqual(t, "columns", arrayIn[uint32]("nodes", matrix...), arrayIn[uint32]("nodes", all...))
	expectEqual(t, "entries", arrayIn[float64]("scores", matrix...), arrayIn[float64]("scores", all...))
	expectEqual(t, "failures", len(listIn("failures", matrix...)), 0)

	matrix = c.rest(c.ask("ppr_matrix", `"options":{"top":4}`, namedArray{"nodes", []uint32{5, 96}}))
	expectEqual(t, "rows", arrayIn[uint32]("counts", matrix...), []uint32{4, 0})
	expectEqual(t, "failed row", listIn("failures", matrix...)[0]["row"], 1.0)
}

func TestServedSetsAndFactsAreTheCommands(t *testing.T) {
	c, path := servingCaves(t, 8)
	expectEqual(t, "info", c.ask("info", "").header["result"], printed(t, "json", "info", path)[0])
	groups := fileWith(t, "groups.txt", "n0 0\nn1 0\nn2 0\nn3 b\nn4 b\n")
	r := c.ask("conductance", `"partition":true,"sets":[{"nodes":[0,1,2,2]},{"nodes":[3,4],"name":"b"}],"options":{"sort":"size"}`)
	expectEqual(t, "partition", r.header["result"], printed(t, "json", "conductance --sort size --partition", groups, path)[0])
	r = c.ask("conductance", `"partition":true,"sets":[{"nodes":[0,1,2]},{"nodes":[3,4],"name":"b"}],"options":{"significance":true}`)
	expectEqual(t, "tested", r.header["result"], printed(t, "json", "conductance --significance --partition", groups, path)[0])
	r = c.ask("explain", `"seeds":{"nodes":[0]},"node":"n20","options":{"max_size":12}`)
	expectEqual(t, "explain", r.header["result"], printed(t, "json", "explain --seed n0 --node n20 --max-size 12", path)[0])
	expectEqual(t, "number of the seed", r.header["numbers"].(object)["n0"], 0.0)
	expectEqual(t, "lookup", arrayIn[int64]("nodes", c.ask("lookup", "", textList("labels", "n2", "", "alone")...)), []int64{2, -1, 96})

	for fields, want := range map[string]string{
		`"seeds":{"nodes":["n7"]},"title":"Caves"`:              "Caves",
		`"sets":[{"nodes":[0]},{"nodes":["stranger"]}]`:         "stranger",
		`"sets":[{"nodes":[0,1],"name":"Pair"}],"given":true`:   "Pair",
		`"sets":[{"nodes":[0,1],"name":"P1"}],"partition":true`: "odularity",
	} {
		if page := string(c.ask("report", fields).arrays["html"]); !strings.Contains(page, want) || !strings.Contains(page, "</html>") {
			t.Errorf("the report of %s lacks %s or its end", fields, want)
		} else if strings.Contains(page, "To make it again") || want == "Pair" && strings.Contains(page, "for each seed") {
			t.Errorf("the report of %s tells of a command or of seeds that it lacks", fields)
		}
	}
}

func TestServedNodesHaveNames(t *testing.T) {
	c, path := newClient(t), fileWith(t, "g.txt", "a b 1\nb c 3\nc d 1\n")
	table := fileWith(t, "nodes.csv", "id,name\na,Ann\nb,Bo\nc,Cy\nd,Di\n")
	missing := c.try("load", pathField(path)+fmt.Sprintf(`,"options":{"nodes":%q}`, table+".none"))
	expectEqual(t, "path", missing.header["error"].(object)["path"], table+".none")
	expectEqual(t, "names", c.ask("load", pathField(path)+fmt.Sprintf(`,"options":{"nodes":%q}`, table)).header["names"], true)

	r := c.ask("nodes", `"options":{"match":"??"}`)
	expectEqual(t, "nodes", arrayIn[uint32]("nodes", r), []uint32{1, 2, 3})
	expectEqual(t, "degrees", arrayIn[float64]("degrees", r), []float64{4, 4, 1})
	expectEqual(t, "neighbors", arrayIn[uint32]("neighbors", r), []uint32{2, 2, 1})
	expectEqual(t, "names", string(r.arrays["names"]), "BoCyDi")
	expectEqual(t, "members", string(c.ask("cluster", `"seeds":{"nodes":["Di"]}`).arrays["names"]), "DiCy")
	expectEqual(t, "scores", string(c.ask("ppr", `"seeds":{"nodes":[1]},"options":{"top":2}`).arrays["names"]), "BoCy")
}

func TestServedSaveWritesWhatConvertDoes(t *testing.T) {
	c, path := servingCaves(t, 3)
	for _, name := range []string{"g.scg", "g.graphml.gz", "g.mtx"} {
		saved, converted := filepath.Join(t.TempDir(), name), filepath.Join(t.TempDir(), name)
		c.ask("save", pathField(saved))
		if err := quietProcess().run(t.Context(), "", []string{"convert", path, "-o", converted}); err != nil {
			t.Fatal(err)
		}
		got, _ := os.ReadFile(saved)
		want, _ := os.ReadFile(converted)
		expectEqual(t, name, got, want)
	}
}

func TestGraphsFromArraysAreThoseOfFiles(t *testing.T) {
	nan := math.NaN()
	matrix := func(indptr, targets []int32, weights ...float64) []namedArray {
		return []namedArray{{"indptr", indptr}, {"targets", targets}, {"weights", weights}}
	}
	symmetric := matrix([]int32{0, 2, 5, 7, 7}, []int32{1, 2, 0, 1, 2, 0, 1}, 1, 4, 1, 7, 9, 4, 9)
	for name, test := range map[string]struct {
		arrays              []namedArray
		options, text, note string
	}{
		"symmetric": {symmetric, "", "0 1 1\n0 2 4\n1 2 9", "1 self-loop"},
		"summed":    {symmetric, `"merge":"sum"`, "0 1 2\n0 2 8\n1 2 18", "self-loop"},
		"reweighed": {symmetric, `"min_weight":2,"weight_transform":"sqrt"`, "0 2 2\n1 2 3", "lighter than min_weight"},
		"motif":     {symmetric, `"motif":"triangle"`, "0 1 1\n0 2 1\n1 2 1", "self-loop"},
		"lower":     {matrix([]int32{0, 0, 1, 2, 2}, []int32{0, 1}, 2, 3), "", "0 1 2\n1 2 3", ""},
		"asymmetric": {
			matrix([]int32{0, 1, 3, 4, 4}, []int32{1, 0, 2, 1}, 1, 5, 2, 2), "", "0 1 5\n1 2 2", `directed=True keeps both`,
		},
		"cells add up": {matrix([]int32{0, 3, 3, 3, 3}, []int32{2, 1, 2}, -1, 2, 4), "", "0 1 2\n0 2 3", ""},
		"list": {
			[]namedArray{{"sources", []int64{0, 1, 2, 2, 3}}, {"targets", []uint32{1, 0, 1, 3, 0}}, {"weights", []float32{1, 2, 3, float32(nan), -1}}},
			`"skip_bad_weights":true`, "0 1 2\n1 2 3", "Skipped 2 edges",
		},
	} {
		c := newClient(t)
		made := c.ask("build", `"nodes":4,"options":{`+test.options+`}`, test.arrays...)
		if notes, _ := made.header["notes"].([]any); !strings.Contains(fmt.Sprint(notes), test.note) || test.note == "" && notes != nil {
			t.Errorf("%s has the notes %q, want %q", name, notes, test.note)
		}
		expectEqual(t, name, c.labels([]uint32{0, 1, 2, 3}), []any{"0", "1", "2", "3"})
		saved := filepath.Join(t.TempDir(), "g.txt")
		c.ask("save", pathField(saved)+`,"options":{"drop_isolated":true}`)
		got, _ := os.ReadFile(saved)
		expectEqual(t, name, edgesIn(string(got)), edgesIn(test.text))
	}
}

func edgesIn(text string) map[string]string {
	edges := map[string]string{}
	for line := range strings.Lines(text) {
		if cells := append(strings.Fields(line), "1"); cells[0] != "#" {
			edges[min(cells[0], cells[1])+" "+max(cells[0], cells[1])] = cells[2]
		}
	}
	return edges
}

func expectFailure(t *testing.T, r reply, kind, words string) {
	t.Helper()
	failure, _ := r.header["error"].(object)
	if failure["kind"] != kind || !strings.Contains(fmt.Sprint(failure["message"]), words) {
		t.Errorf("got %v, want an error of kind %s with %q", r.header, kind, words)
	}
}

func TestServerRefusesBadGraphsAndGoesOn(t *testing.T) {
	c := newClient(t)
	edge := func(u, v int64, more ...namedArray) []namedArray {
		return append(more, namedArray{"sources", []int64{u}}, namedArray{"targets", []int64{v}})
	}
	expectFailure(t, c.try("info", ""), "protocol", "needs a graph")
	expectFailure(t, c.try("load", pathField(filepath.Join(t.TempDir(), "none"))), "file", "none")
	expectFailure(t, c.try("load", `"path":"-"`), "protocol", "name a file")
	expectFailure(t, c.try("build", `"nodes":2`, edge(0, 1<<32)...), "unknown_node", "4294967296")
	expectFailure(t, c.try("build", `"nodes":2`, edge(-1, 1)...), "unknown_node", "-1")
	expectFailure(t, c.try("build", `"nodes":2`, edge(1, 1)...), "no_edges", "the graph has no edges once 1 self-loop")
	expectFailure(t, c.try("build", `"nodes":1000000000`, edge(0, 1)...), "limit", "limit")
	expectFailure(t, c.try("build", `"nodes":2`, edge(0, 1, namedArray{"weights", []float64{-2}})...), "input", "skip_bad_weights=True")
	expectFailure(t, c.try("build", `"nodes":2`, edge(0, 1, namedArray{"weights", []float64{}})...), "input", "0 weights")
	expectFailure(t, c.try("build", `"nodes":2`, edge(0, 1, textList("labels", "é", "e\u0301")...)...), "input", "both have the label")
	expectFailure(t, c.try("build", `"nodes":2`, namedArray{"indptr", []int32{0, 2, 1}}, namedArray{"targets", []int32{1}}), "protocol", "fall")
	c.ask("build", `"nodes":2`, edge(0, 1, textList("labels", "a", "b")...)...)
	expectEqual(t, "labels", c.labels([]uint32{1, 0}), []any{"b", "a"})
	expectFailure(t, c.try("build", `"nodes":2`, edge(0, 1)...), "protocol", "has its graph")
}

func TestServerErrorsHaveKindsAndNameKeywords(t *testing.T) {
	c, path := servingCaves(t, 3)
	const seeded = `"seeds":{"nodes":[0]},"options":`
	for _, test := range [][4]string{
		{"cluster", `"seeds":{"nodes":["--levels",1]}`, "unknown_node", `"--levels"`},
		{"cluster", `"seeds":{"nodes":["x",1]}`, "unknown_node", "(skip_unknown=True goes on"},
		{"cluster", `"seeds":{"nodes":[37]}`, "unknown_node", "no node 37"},
		{"cluster", `"seeds":{"nodes":[0.5]}`, "protocol", "whole number"},
		{"cluster", `"seeds":{"nodes":[]}`, "input", "seed"},
		{"cluster", `"seeds":7`, "protocol", "cannot be read"},
		{"cluster", ``, "protocol", "needs seeds"},
		{"ppr", `"seeds":{"nodes":["alone"]}`, "isolated_seed", "alone"},
		{"cluster", seeded + `{"size":5,"cut":"min"}`, "option", `size goes with cut="natural"; for cut="min", give min_size and max_size`},
		{"cluster", seeded + `{"size":5,"min_size":7}`, "option", "size=5 is below min_size=7;"},
		{"cluster", seeded + `{"alpha":2}`, "option", "2 for alpha: want a number"},
		{"cluster", seeded + `{"levels":"yes"}`, "option", "want a boolean"},
		{"cluster", seeded + `{"random_seed":1}`, "option", "random_seed has no effect"},
		{"cluster", seeded + `{"output":"x"}`, "option", `no option "output"`},
		{"batch", ``, "option", "seeds, all=True or sample=N"},
		{"conductance", `"sets":[{"nodes":[0]},{"nodes":["x"]}]`, "unknown_node", `set 1: "x"`},
		{"conductance", `"sets":[]`, "input", "no set"},
		{"report", `"sets":[{"nodes":[0]}],"given":true,"options":{"size":3}`, "option", "size says how"},
		{"save", pathField(path), "file", "caves.txt"},
		{"save", pathField(filepath.Join(path+".none", "g.scg")), "file", "g.scg"},
		{"dance", ``, "protocol", "no operation"},
	} {
		expectFailure(t, c.try(test[0], test[1]), test[2], test[3])
	}
	notes := fmt.Sprint(c.ask("ppr", seeded+`{"alpha":0.85}`).header["notes"])
	if !strings.Contains(notes, "give damping=0.85") {
		t.Errorf("the notes are %s", notes)
	}
}

// A flag that is added to a shared group becomes an option, and must be of a kind that a request can set.
func TestServerListsOptionsThatItCanSet(t *testing.T) {
	c := newClient(t)
	operations := c.ask("options", "").header["operations"].(object)
	expectEqual(t, "the options of conductance", len(operations["conductance"].([]any)) > 5, true)
	for op, options := range operations {
		for _, option := range options.([]any) {
			name := option.(object)["name"].(string)
			expectFailure(t, c.try(op, fmt.Sprintf(`"options":{%q:{}}`, name)), "option", "for "+name)
			failure, _ := c.try(op, fmt.Sprintf(`"options":{%q:"?"}`, name)).header["error"].(object)
			if failure["kind"] == "internal" {
				t.Errorf("%s of %s: %v", name, op, failure)
			}
		}
	}
}

func TestStreamsWaitAndCanBeCancelled(t *testing.T) {
	c, _ := servingCaves(t, 200)
	const long = `"options":{"all":true,"top":40,"rmax":1e-5}`
	first, second := c.ask("ppr_batch", long), c.ask("ppr_batch", long)
	expectEqual(t, "more", []any{first.header["more"], second.header["more"], first.header["total"]}, []any{true, true, 2400.0})
	c.send(object{"id": first.header["id"], "op": "info"})
	expectFailure(t, c.receive(), "protocol", "in use")

	c.send(object{"id": second.header["id"], "op": "cancel"})
	c.ask("info", "") // Nothing was owed, so this is the next frame.
	c.send(object{"id": second.header["id"], "op": "next"})
	expectFailure(t, c.receive(), "protocol", "no stream")

	for i, result := range listIn("results", c.rest(first)...) {
		expectEqual(t, "seeds", result["seeds"], []any{float64(i)})
	}
}

func TestLongWorkShowsProgressAndEnds(t *testing.T) {
	c, _ := servingCaves(t, 200)
	const endless = `"seeds":{"nodes":[0]},"progress":true,"options":{"alpha":1e-6,"rmax":1e-14}`
	expectEqual(t, "title", c.try("cluster", endless).header["progress"].(object)["title"], "Clustering")
	c.send(object{"id": c.lastID, "op": "cancel"})
	r := c.receive()
	for r.header["progress"] != nil {
		r = c.receive()
	}
	expectFailure(t, r, "cancelled", "")
	c.ask("cluster", `"seeds":{"nodes":[0]}`)

	c.try("cluster", endless)
	c.to.Close()
	if err := <-c.ended; err != nil {
		t.Error(err)
	}
}

func TestServeRefusesBadDirections(t *testing.T) {
	c := newClient(t)
	for _, directions := range [][]byte{{1}, {1, 3}} {
		r := c.try("build", `"nodes":3`, namedArray{"sources", []uint32{0, 1}}, namedArray{"targets", []uint32{1, 2}}, namedArray{"directions", directions})
		expectEqual(t, "the error", r.header["error"], object{"kind": "input", "message": "directions must have 0, 1 or 2 for each of the sources"})
	}
}

func BenchmarkServeCluster(b *testing.B) {
	c, _ := servingCaves(b, 3)
	for b.Loop() {
		c.ask("cluster", `"seeds":{"nodes":[0]},"options":{"alpha":0.3}`)
	}
}
