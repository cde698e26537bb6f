package report

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/sweep"
)

// withTable names node 24 and gives the clique that it starts a value of its own. Both look like formulas.
func withTable(t *testing.T, o Origin) Origin {
	t.Helper()
	table := &graph.NodeTable{Attributes: []graph.Attribute{{Name: "@team"}}}
	for u := range graph.Node(o.Graph.NumNodes()) {
		name, team := "", "rest"
		if u == 24 {
			name = `=HYPERLINK("x"), <b>`
		}
		if u/12 == 2 {
			team = "+<i>red"
		}
		table.Nodes, table.Names = append(table.Nodes, u), append(table.Names, name)
		table.Attributes[0].Values = append(table.Attributes[0].Values, team)
	}
	var err error
	o.Graph, err = o.Graph.WithNodeTable(table)
	must(t, err)
	return o
}

func firstDownload(t *testing.T, page string) [][]string {
	t.Helper()
	packed, err := base64.URLEncoding.DecodeString(regexp.MustCompile(`data-base64="(.*?)"`).FindStringSubmatch(page)[1])
	must(t, err)
	text, err := gzip.NewReader(bytes.NewReader(packed))
	must(t, err)
	rows, err := csv.NewReader(text).ReadAll()
	must(t, err)
	return rows
}

func TestNamesAndAttributesStayText(t *testing.T) {
	o, _ := ring(t, 5)
	o = withTable(t, o)
	page := clusterHTML(t, o, find(t, o, 12, "n24"))
	wantText(t, page, "<bdi>=HYPERLINK(&#34;x&#34;), &lt;b&gt; (n24)</bdi>",
		`<bdi>&#43;&lt;i&gt;red</bdi></b></td><td>12</td><td class="share" style="--share:100%"><span>100%</span></td><td class="share overall" style="--share:20%"><span>20%<`)
	rows := firstDownload(t, page)
	if got := strings.Join(rows[0], " "); got != "rank node name score degree inside_share seed '@team" || len(rows) != 13 {
		t.Errorf("the download has %d rows, under %s", len(rows), got)
	}
	if want := []string{"1", "n24", `'=HYPERLINK("x"), <b>`, rows[1][3], "12", "0.9166666666666666", "true", "'+<i>red"}; !slices.Equal(rows[1], want) {
		t.Errorf("the seed's row is %q, want %q", rows[1], want)
	}
}

func TestDrawingPrefersTheCoreToLeavesAndNearMissesToHubs(t *testing.T) {
	var b graph.Builder
	members := []graph.Node{b.AddNode("seed")}
	for i := range 40 { // These rank first.
		members = append(members, b.AddNode(fmt.Sprint("leaf", i)))
		must(t, b.AddEdge("seed", fmt.Sprint("leaf", i), 1))
	}
	for i := range 5 {
		core := fmt.Sprint("core", i)
		members = append(members, b.AddNode(core))
		must(t, b.AddEdge(core, "seed", 1))
		must(t, b.AddEdge(core, "hub", 1))
		for j := range i {
			must(t, b.AddEdge(core, fmt.Sprint("core", j), 1))
		}
	}
	for _, other := range []string{"core0", "core1", "hub"} {
		must(t, b.AddEdge("near", other, 1))
	}
	for i := range 100 {
		must(t, b.AddEdge("hub", fmt.Sprint("far", i), 1))
	}
	views, _, err := newViews(t.Context(), build(t, &b), &cluster.Result{Seeds: members[:1], Members: members})
	must(t, err)
	radius := map[string]float64{}
	for _, d := range views[0].Narrow.Dots {
		radius[d.Name] = d.Radius
	}
	if radius["leaf0"] == 0 || radius["core4"] <= radius["leaf0"] || radius["seed"] <= radius["core4"] {
		t.Errorf("the radii are %v", radius)
	}
	if rows := views[0].Outsiders.Rows; rows[0].Cells[1] != "near" || rows[1].Cells[1] != "hub" {
		t.Errorf("the outsiders are %v", rows)
	}
}

func TestLevelsThatDoNotCompressStaySmall(t *testing.T) {
	const size = 100_000
	random := rand.New(rand.NewPCG(1, 2))
	var b graph.Builder
	nodes, previous := make([]graph.Node, size), "end"
	for i := range nodes {
		name := fmt.Sprintf("%s%x%x", strings.Repeat(`"`, 70), random.Uint64(), random.Uint64())
		nodes[i] = b.AddNode(name)
		must(t, b.AddEdge(previous, name, 1))
		previous = name
	}
	r := &cluster.Result{Seeds: nodes[:1], Members: nodes, Scores: make([]float64, size), Score: sweep.Score{Size: size, Cut: 1, Volume: 2 * size}}
	for _, n := range []int{10, 10_000, 30_000, 60_000, 90_000} {
		r.Levels = append(r.Levels, cluster.Level{Members: nodes[:n], Score: sweep.Score{Size: n, Cut: 2, Volume: float64(2 * n)}})
	}
	page := clusterHTML(t, build(t, &b), r)
	wantText(t, page, "Download 100,000 members", "Download 10 members", "--cut natural --level 5 -o level-5-members.csv")
	if rows := firstDownload(t, page); len(rows) != size+1 || rows[size][1] != previous {
		t.Errorf("the download has %d rows, and ends with %q", len(rows), rows[len(rows)-1])
	}
}

func TestVerdict(t *testing.T) {
	o, _ := ring(t, 5)
	r := find(t, o, 12, "n24")
	wantText(t, clusterHTML(t, o, r), `"verdict untested"`, "too large", "was not run")
	for want, s := range map[string]*cluster.Significance{
		"real": {PValue: 0.01, Trials: 99}, "chance": {PValue: 0.5, AsGood: 10, Trials: 20}, "untested": {Untested: "it is complete"},
	} {
		r.Significance = s
		wantText(t, clusterHTML(t, o, r), `"verdict `+want+`"`, s.Verdict())
	}
}
