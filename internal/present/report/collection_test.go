package report

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/sweep"
)

// groupsHTML reports on sets, of which the first have the awkward labels as names and set i is "g<i>" after them.
func groupsHTML(t *testing.T, o Origin, groups [][]graph.Node) string {
	t.Helper()
	c, sweeper := NewGroups(o.Graph), sweep.New(o.Graph)
	for i, members := range groups {
		name := fmt.Sprint("g", i)
		if i < len(awkwardLabels()) {
			name = awkwardLabels()[i]
		}
		d, err := sweeper.Describe(t.Context(), members)
		must(t, err)
		must(t, c.Add(t.Context(), name, members, d, nil))
	}
	return collectionHTML(t, o, c)
}

// namedBatch has three searches for the second clique of a ring and one for the third. The second's members have
// names, and a category of their own.
func namedBatch(t *testing.T, room int) string {
	t.Helper()
	o, groups := ring(t, 6)
	nodes := &graph.NodeTable{Nodes: groups[1], Names: awkwardLabels(), Attributes: []graph.Attribute{
		{Name: "<b>", Values: slices.Repeat([]string{"<img src=x>"}, len(groups[1]))},
	}}
	var err error
	o.Graph, err = o.Graph.WithNodeTable(nodes)
	must(t, err)
	c, err := NewBatch(o.Graph)
	must(t, err)
	c.merging.room = room
	for i, members := range [][]graph.Node{groups[1], groups[2], groups[1][1:], groups[1]} {
		score, err := sweep.New(o.Graph).Score(t.Context(), members)
		must(t, err)
		must(t, c.AddFound(t.Context(), Found{
			Name: fmt.Sprint("<i>seed", i), Seeds: members[2:3], Members: members, Score: score,
			Significance: &cluster.Significance{PValue: []float64{0.01, 0.5, 0.02, 0.01}[i]},
		}))
	}
	var page strings.Builder
	must(t, c.Write(&page, o, Source{Seeded: true}))
	return page.String()
}

func TestBatchMergesNearDuplicates(t *testing.T) {
	page := namedBatch(t, mergedMembers)
	wantText(t, page, "2 distinct clusters from 4 searches", "Of 4 clusters, counted before merging, 3 passed")
	data := firstTable(t, page)
	first, second := data.Rows[0], data.Rows[1]
	if got := first.Cells[:5]; !slices.Equal(got, []string{"<i>seed0", "3", "12", "0.015", "0.01"}) || first.Tag != "" {
		t.Errorf("the first row is %+v", first)
	}
	if want := "Rich in <b> <img src=x>: 100% (graph 17%)"; first.Rich != want || second.Rich != "" {
		t.Errorf("the rows are rich in %q and %q, want %q and nothing", first.Rich, second.Rich, want)
	}
	// n24 and n25 have an edge that leaves, and n26 is the seed.
	if got := data.LeadingMembers(second); !slices.Equal(got, []string{"n27", "n28", "n29", "n30", "n31", "n32"}) ||
		len(second.Members) != 12 || second.Tag != "could be chance" {
		t.Errorf("the second row is %+v, and shows %q", second, got)
	}
	wantText(t, namedBatch(t, 24), "4 clusters, one for each seed", "merging stopped before the last 2 clusters")
}

func TestVerdictOnManyTests(t *testing.T) {
	for _, c := range []struct {
		passed, failed, untested int
		given                    bool
		want                     []string
	}{
		{0, 0, 3, false, []string{"Not tested against chance. Too large. A low"}},
		{1, 0, 0, false, []string{"Unlikely to be chance.", "the same search"}},
		{0, 2, 0, true, []string{"All could be chance.", "a set like it"}},
		{2, 0, 0, true, []string{"without looking at the connections: all are unlikely", "The test flatters"}},
		{7, 93, 0, false, []string{"luck could explain", "7 passed", "or 5 here"}},
		{30, 70, 0, false, []string{"no more than half"}},
		{3, 1, 2, false, []string{"Most of those tested", "Another 2 had no test: too large", "fewer than 1"}},
	} {
		var counts testCounts
		for _, s := range slices.Concat(
			slices.Repeat([]*cluster.Significance{{PValue: 0.05, Given: c.given}}, c.passed),
			slices.Repeat([]*cluster.Significance{{PValue: 0.06, Given: c.given}}, c.failed),
			slices.Repeat([]*cluster.Significance{{PValue: math.NaN(), Untested: "too large"}}, c.untested)) {
			counts.count(s)
		}
		v := counts.verdict("group", "", false)
		wantText(t, v.Headline+" "+v.Text+" "+v.Caveats, c.want...)
	}
}

func TestLeaksAreSharesOfVolume(t *testing.T) {
	var b graph.Builder
	for _, e := range []struct {
		from, to string
		weight   float64
	}{{"a", "b", 3}, {"b", "c", 3}, {"a", "e", 1}, {"c", "d", 1}} {
		must(t, b.AddEdge(e.from, e.to, e.weight))
	}
	o := build(t, &b)
	nodes := func(labels ...string) (set []graph.Node) {
		for _, name := range labels {
			u, _ := o.Graph.Lookup(name)
			set = append(set, u)
		}
		return set
	}
	page := groupsHTML(t, o, [][]graph.Node{nodes("a", "b"), nodes("c", "d")})
	var data leakData
	must(t, json.Unmarshal([]byte(regexp.MustCompile(`application/json">(.*)</script>`).FindStringSubmatch(page)[1]), &data))
	// The volumes are 10 and 5, and e is in no group.
	want := [][]destination{{{0, "60%", 60, false}, {1, "30%", 30, false}, {2, "10%", 10, true}}, {{1, "40%", 40, false}, {0, "60%", 60, false}}}
	if !slices.EqualFunc(data.Groups, want, slices.Equal) {
		t.Errorf("the leaks are %v, want %v", data.Groups, want)
	}
	wantText(t, page, "60% of the former", ">no group<", `class="leak shade4"`, `class="pool shade3"`)

	page = groupsHTML(t, o, [][]graph.Node{nodes("a", "b"), nodes("b", "c")})
	if wantText(t, page, "Some groups share members"); strings.Contains(page, `id="leaks"`) {
		t.Error("groups that overlap are drawn as if they did not")
	}
}

func TestManyGroupsStaySmall(t *testing.T) {
	o, nodes := path(t, 48_000)
	c, sweeper := NewGroups(o.Graph), sweep.New(o.Graph)
	for members := range slices.Chunk(nodes, 4) {
		d, err := sweeper.Describe(t.Context(), members)
		must(t, err)
		must(t, c.Add(t.Context(), o.Graph.Label(members[0]), members, d, nil))
	}
	wantText(t, collectionHTML(t, o, c), "the 45 groups of greatest volume, of 12,000", "and leaves out 10,000.")
}

func TestCollectionsInBrowser(t *testing.T) {
	b := newTab(t)
	o, groups := ring(t, 200)
	labels := awkwardLabels()
	many, two, batch := groupsHTML(t, o, groups), groupsHTML(t, o, groups[:2]), namedBatch(t, mergedMembers)
	for _, screen := range []struct {
		width        int64
		figure, rows string
	}{{1100, ".wide", "45"}, {360, ".narrow", "12"}} {
		b.open(many, screen.width)
		b.want(`all(".matrix g").filter((e) => e.getBoundingClientRect().width).length`, screen.rows)
		b.want(`[all("option").length, texts(".flows li")]`, "200,stays in "+labels[0]+"99%,to "+shorten(labels[1], 40)+"0.7%,to g1990.7%")
		b.do(chromedp.Click(chromedp.CSS(screen.figure + ` [data-group="4"] .stay`)))
		b.want(`[all("select")[0].selectedOptions[0].text, texts(".flows bdi")[0], texts("`+screen.figure+` .followed .from")]`,
			strings.Join(slices.Repeat(labels[4:5], 3), ","))
		// The list reaches a group that the matrix has no room for.
		b.do(chromedp.Focus(chromedp.CSS("select")), chromedp.KeyEvent("g150"))
		b.want(`[texts(".flows bdi"), all(".followed").length]`, "g150,g149,g151,0")
		b.wantHarmless()

		b.open(two, screen.width)
		b.want(`texts("`+screen.figure+` .amount")`, "99%,0.7%,0.7%,0.7%,99%,0.7%")
		b.wantHarmless()

		b.open(batch, screen.width)
		b.want(`[texts(".glimpse bdi")[0], texts(".richness")]`, labels[3]+",Rich in <b> <img src=x>: 100% (graph 17%)")
		b.do(chromedp.Click(chromedp.CSS("th:nth-child(2) button")))
		b.want(`[texts("th[aria-sort]"), texts("td:nth-child(2)")]`, "Found by,1,3")
		b.do(chromedp.SendKeys(chromedp.CSS("input"), "seed2"), chromedp.Focus(chromedp.CSS("td button")), chromedp.KeyEvent(kb.Enter))
		b.want(`[texts("td.name button"), texts(".tag"), texts(".seeds bdi")]`, "<i>seed0,also found by <i>seed2,<i>seed2,<i>seed3")
		b.wantHarmless()
	}

	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	must(t, err)
	b.open(batch, 1100)
	b.want(`[texts(".glimpse bdi")[0], all(".richness").length]`, labels[3]+",1")
	b.open(many, 1100)
	b.want(`[all(".wide .matrix g").length, all(".follow")[0].hidden]`, "45,true")
}
