package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/sweep"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func awkwardLabels() []string {
	return []string{
		`</script><script>window.ran=1</script>`, `<img src=missing.png onerror="window.ran=1">`, `"quoted" 'both' &amp;`,
		`</text></title></svg><svg onload=window.ran=1>`, `<!--<script>`, "line\u2028break", "שלום עולם", "\u202egnp.exe",
		"bad\xffbyte\x00", strings.Repeat("W", 5000), strings.Repeat("長", 300), "{{.}}",
	}
}

// ring joins cliques of 12 in a ring, by one edge each. The first clique has the awkward labels, and node i is "n<i>" after it.
func ring(t *testing.T, cliques int) (Origin, [][]graph.Node) {
	t.Helper()
	labels := awkwardLabels()
	size := len(labels)
	var b graph.Builder
	groups := make([][]graph.Node, cliques)
	for i := range cliques * size {
		if i >= size {
			labels = append(labels, fmt.Sprint("n", i))
		}
		groups[i/size] = append(groups[i/size], b.AddNode(labels[i]))
	}
	for i := range labels {
		for j := i - i%size; j < i; j++ {
			must(t, b.AddEdge(labels[i], labels[j], 1))
		}
		if i%size == 0 {
			must(t, b.AddEdge(labels[i], labels[(i+size+1)%len(labels)], 1))
		}
	}
	return build(t, &b), groups
}

func build(t *testing.T, b *graph.Builder) Origin {
	t.Helper()
	g, err := b.Build(t.Context())
	must(t, err)
	hostile := awkwardLabels()[1]
	return Origin{Graph: g, Reading: &graphio.Report{Name: hostile}, Version: "1.2.3", Command: []string{"seedcut", hostile}}
}

func find(t *testing.T, o Origin, size int, seed string) *cluster.Result {
	t.Helper()
	r, err := cluster.Find(t.Context(), o.Graph, cluster.Options{Profile: true, Levels: true, Sweep: sweep.Options{MaxSize: size}}, seed)
	must(t, err)
	return r
}

func clusterHTML(t *testing.T, o Origin, r *cluster.Result) string {
	t.Helper()
	var page strings.Builder
	must(t, WriteCluster(t.Context(), &page, o, cluster.Options{}, r))
	return page.String()
}

func collectionHTML(t *testing.T, o Origin, c *Collection) string {
	t.Helper()
	var page strings.Builder
	must(t, c.Write(&page, o, Source{Files: []string{awkwardLabels()[1]}}))
	return page.String()
}

func firstTable(t *testing.T, page string) (data table) {
	t.Helper()
	must(t, json.Unmarshal([]byte(regexp.MustCompile(`application/json">(.*)</script>`).FindStringSubmatch(page)[1]), &data))
	return data
}

func wantText(t *testing.T, page string, texts ...string) {
	t.Helper()
	if len(page) >= 10_000_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
	for _, text := range texts {
		if !strings.Contains(page, text) {
			t.Errorf("the page lacks %q", text)
		}
	}
}

func TestClusterOfAClique(t *testing.T) {
	o, _ := ring(t, 5)
	page := clusterHTML(t, o, find(t, o, 12, "n24"))
	// 66 inner edges and 2 that leave: 2/134. The seed has 11 of its 12 edges inside.
	wantText(t, page, ">0.015<", "Every member is drawn", "<bdi>n37</bdi>", "<bdi>n12</bdi>", "seedcut 1.2.3")
	if seed := firstTable(t, page).Rows[0]; seed.Cells[1] != "n24" || seed.Cells[4] != "92%" || seed.Tag != "seed" {
		t.Errorf("the seed's row is %+v", seed)
	}
	if page != clusterHTML(t, o, find(t, o, 12, "n24")) {
		t.Error("a second page differs")
	}
}

func TestDrawnLabelsKeepApart(t *testing.T) {
	o, _ := ring(t, 9)
	for _, size := range []int{1, 5, 12, 24, 48} {
		r := find(t, o, size, "{{.}}")
		b, err := findBoundary(t.Context(), o.Graph, r.Seeds, r.Members)
		must(t, err)
		for _, f := range []drawingFormat{wideDrawing, narrowDrawing} {
			d := draw(o, b, f)
			for i, a := range d.Dots {
				half, in := textWidth(a.Label)/2, d.Region
				inside := a.X > in.X && a.X < in.X+in.Width && a.Y > in.Y && a.Y < in.Y+in.Height
				if a.X < half || a.X+half > d.Width || inside == (a.Role == "outsider") {
					t.Errorf("size %d: %+v is out of place", size, a)
				}
				for _, b := range d.Dots[:i] {
					if math.Abs(a.X-b.X) < half+textWidth(b.Label)/2 && math.Abs(a.Y-b.Y) < roomAbove+roomBelow-1 {
						t.Errorf("size %d: %+v overlaps %+v", size, a, b)
					}
				}
			}
		}
	}
}

// path has labels that grow sixfold when they are escaped.
func path(t *testing.T, length int) (Origin, []graph.Node) {
	t.Helper()
	var b graph.Builder
	name := func(i int) string { return strings.Repeat("<", 120) + fmt.Sprint(i) }
	nodes := make([]graph.Node, length)
	for i := range nodes {
		must(t, b.AddEdge(name(i), name(i+1), 1))
		nodes[i] = graph.Node(i)
	}
	return build(t, &b), nodes
}

func TestLargeReportsStaySmall(t *testing.T) {
	o, nodes := path(t, 100_000)
	score, err := sweep.New(o.Graph).Score(t.Context(), nodes)
	must(t, err)
	page := clusterHTML(t, o, &cluster.Result{Seeds: nodes[:1], Members: nodes, Scores: make([]float64, len(nodes)), Score: score})
	wantText(t, page, "members and leaves out "+whole(len(nodes)-len(firstTable(t, page).Rows)))

	c := Collection{g: o.Graph}
	const clusters = 50_000
	for i := range clusters {
		size := 1 + i*7919%1000
		score := sweep.Score{Size: size, Cut: 1, Conductance: float64(clusters-i) / clusters}
		must(t, c.Add(t.Context(), o.Graph.Label(nodes[i]), nodes[i:i+size], sweep.Description{Score: score}, nil))
		c.Fail(o.Graph.Label(nodes[i]), errors.New(strings.Repeat(`"`, 1000)))
		if len(c.kept) > 2*clusterLimit || c.held > 2*heldMembers {
			t.Fatalf("%d clusters and %d members are held", len(c.kept), c.held)
		}
	}
	page = collectionHTML(t, o, &c)
	rows := firstTable(t, page).Rows
	wantText(t, page, "leaves out "+whole(clusters-len(rows)), "cover all 50,000", "between 0.250 and 0.750", "list of members stops", "49,900 more")
	for i, r := range rows {
		if !strings.HasSuffix(r.Cells[0], fmt.Sprint("<", clusters-1-i)) || whole(len(r.Members)+r.Unlisted) != r.Cells[1] {
			t.Fatalf("row %d is %+v", i, r)
		}
	}
}

func TestIslandsComeLast(t *testing.T) {
	o, groups := ring(t, 3)
	c := Collection{g: o.Graph}
	for i, score := range []sweep.Score{{Undefined: "why"}, {}, {Cut: 1, Conductance: 0.9}} {
		score.Size = len(groups[i])
		must(t, c.Add(t.Context(), fmt.Sprint(i), groups[i], sweep.Description{Score: score}, nil))
	}
	page := collectionHTML(t, o, &c)
	wantText(t, page, "no conductance to plot for 1 group", ">0.450<", `<span class="tag">island</span>`)
	if rows := firstTable(t, page).Rows; rows[0].Cells[0] != "2" || rows[1].Tag != "island" || rows[2].Cells[2] != missing {
		t.Errorf("the rows are %+v", rows)
	}
}

func TestShellLineSurvivesAShell(t *testing.T) {
	bash, err := exec.LookPath("bash")
	if err != nil {
		t.Skip("there is no bash")
	}
	words := []string{"plain.csv", "", "Jon Snow", "it's", "$HOME", "`pwd`", "*", "~", "a=3", "#", "a\\b'\n\t1", "\xff\u202e", "é"}
	out, err := exec.CommandContext(t.Context(), bash, "-c", `printf '%s\0' `+shellLine(words)).Output()
	must(t, err)
	if got := strings.Split(string(out), "\x00"); !slices.Equal(got[:len(got)-1], words) {
		t.Errorf("the shell read %q", got)
	}
}
