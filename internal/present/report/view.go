package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
)

// The bytes of a page are shared out here. What the downloads and the levels leave of tableBudget goes to the table of
// the cluster's members.
const (
	downloadBudget   = 4_000_000
	levelTableBudget = 250_000
	outsiderBudget   = 100_000
	outsiderLimit    = 1000
)

// view is what the page shows of one set, which is the cluster or a level. The reader sees one view at a time.
type view struct {
	// ID is 0 for the cluster. Level is 0 for it too, even if it equals a level.
	ID, Level            int
	Name, Title, Summary string
	// Start is "the seed" or "the seeds".
	Start              string
	Keys               []dot
	Wide, Narrow       *drawing
	Explanations       []explanation
	Richness           *enrichment
	NamedSets          *namedSets
	Download           download
	Members, Outsiders *table

	// The boundary is that of the whole set. Its first nodes are listed, and the rest, of other types, only link them.
	*boundary
	listed []graph.Node
	// scores is nil for a level.
	scores []float64
	marked bool
}

// choice is the button for a view.
type choice struct {
	View       int
	Name, Size string
	size       int
}

// newViews returns that of the cluster, and then one for each level that differs from it. The choices go by size, and
// there are none for a single view.
func newViews(ctx context.Context, o Origin, r *cluster.Result) ([]*view, []choice, error) {
	views := []*view{{Name: "the cluster", Title: "The cluster"}}
	sets := []*cluster.Result{r}
	choices := []choice{{0, "The cluster", counted(r.Size, "member"), r.Size}}
	for i, level := range r.Levels {
		name := fmt.Sprint("level ", i+1)
		if render.SameSet(level.Members, r.Members) && render.SameSet(level.Via, r.Via) {
			choices[0].Name += " = " + name
			continue
		}
		v := &view{ID: len(views), Level: i + 1, Name: name, Title: fmt.Sprint("Level ", i+1)}
		v.Summary = fmt.Sprintf("It has %s, who keep %s of their %s inside, and its conductance is %s. The verdict and the figures above are for the cluster, not for this level.",
			counted(level.Size, "member"), percent(staysInside(level.Score)), o.ties(), conductance(level.Score))
		views, sets = append(views, v), append(sets, levelAsResult(r, level))
		choices = append(choices, choice{v.ID, v.Title, counted(level.Size, "member"), level.Size})
	}

	spent := 0
	for i, v := range views {
		if err := v.describe(ctx, o, sets[i]); err != nil {
			return nil, nil, err
		}
		var err error
		if v.Download, err = newDownload(o.Graph, v, downloadBudget-spent); err != nil {
			return nil, nil, err
		}
		spent += len(v.Download.Base64)
	}
	for _, v := range views[1:] {
		v.Members = v.memberTable(o, levelTableBudget)
		spent += v.Members.bytes + v.Outsiders.bytes
	}
	views[0].Members = views[0].memberTable(o, tableBudget-spent)

	if len(views) == 1 {
		return views, nil, nil
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return a.size - b.size })
	return views, choices, nil
}

// describe fills in the parts of the view that are bounded by counts.
func (v *view) describe(ctx context.Context, o Origin, r *cluster.Result) (err error) {
	if v.boundary, err = findBoundary(ctx, o.Graph, r.Seeds, slices.Concat(r.Members, r.Via)); err != nil {
		return err
	}
	v.listed, v.scores, v.via = r.Members, r.Scores, map[graph.Node]bool{}
	for _, u := range r.Via {
		v.via[u] = true
	}
	v.badges, v.marked = badgesOf(r), isMarked(r)
	v.Start = "the " + render.SeedNoun(r)
	v.Wide, v.Narrow = draw(o, v.boundary, wideDrawing), draw(o, v.boundary, narrowDrawing)
	drawn := slices.Concat(v.Wide.Dots, v.Narrow.Dots)
	v.Keys = append(legend(drawn), badgeKeys(drawn)...)
	v.Richness = newEnrichment(o.Graph, r.Members)
	v.NamedSets = newNamedSets(o.Annotations, r.Members, r.Seeds)
	v.Outsiders = v.outsiderTable(o)
	explanations, importance, err := explainDots(ctx, o.Graph, r, drawn)
	if err != nil {
		return err
	}
	v.Explanations = explanations
	v.Wide.sizeBy(importance)
	v.Narrow.sizeBy(importance)
	return nil
}

// legend has a dot for each role that is drawn.
func legend(drawn []dot) []dot {
	all := []dot{
		{Role: "seed", Radius: 8, Label: "Seed, where the search began"},
		{Role: "member", Radius: 7, Label: "Member"},
		{Role: "via", Radius: 7, Label: "Node of another type, which links members"},
		{Role: "outsider", Label: "Outsider, one of the nearest misses"},
	}
	return slices.DeleteFunc(all, func(key dot) bool {
		return !slices.ContainsFunc(drawn, func(d dot) bool { return d.Role == key.Role })
	})
}

// tableID keeps the tables of the views apart.
func (v *view) tableID(name string) string {
	if v.Level == 0 {
		return name
	}
	return fmt.Sprint(name, "-of-level-", v.Level)
}

func (v *view) memberTable(o Origin, budget int) *table {
	columns := []column{{"Rank", "rank", "ascending"}, {Title: "Member", Kind: "name"}}
	if v.scores != nil {
		columns = append(columns, column{Title: "Score"})
	}
	columns = append(columns, column{Title: o.choose("Connections", "Total weight"), Kind: "minor"}, column{Title: "Stays inside", Kind: "share"})
	t := newTable(v.tableID("members"), columns...)
	t.Filter = "Find a member"
	for i, u := range v.listed {
		member := row{Cells: []string{whole(i + 1), nameAndLabel(o.Graph, u)}, Share: bar(v.inside[i]), Tag: v.tag(u)}
		if v.scores != nil {
			member.Cells = append(member.Cells, score(v.scores[i]))
		}
		member.Cells = append(member.Cells, number(o.Graph.Degree(u)), percent(v.inside[i]))
		if !t.add(member, budget) {
			t.LeftOut = fmt.Sprintf("To keep this file small, the table has the first %s members and leaves out %s. The figures cover them all.",
				whole(i), whole(len(v.listed)-i))
			break
		}
	}
	return t
}

// outsiderTable keeps the order of the near misses.
func (v *view) outsiderTable(o Origin) *table {
	t := newTable(v.tableID("outsiders"), column{"Nearest", "rank", "ascending"}, column{Title: "Outsider", Kind: "name"},
		column{Title: o.choose("Connections to members", "Weight to members")},
		column{Title: o.choose("All connections", "Total weight"), Kind: "minor"}, column{Title: "Goes inside", Kind: "share"})
	t.Page = 10
	for i, each := range v.outsiders[:min(len(v.outsiders), outsiderLimit)] {
		degree := o.Graph.Degree(each.node)
		cells := []string{whole(i + 1), nameAndLabel(o.Graph, each.node), number(each.weight), number(degree), percent(each.weight / degree)}
		if !t.add(row{Cells: cells, Share: bar(each.weight / degree), Tag: v.tag(each.node)}, outsiderBudget) {
			break
		}
	}
	if len(t.Rows) > t.Page {
		t.Filter = "Find an outsider"
	}
	if rest := len(v.outsiders) - len(t.Rows); rest > 0 {
		t.LeftOut = fmt.Sprintf("The table has the %s nearest misses and leaves out %s.", whole(len(t.Rows)), counted(rest, "outsider"))
	}
	return t
}

// nameAndLabel has both, since names need not be distinct and a reader may search by either.
func nameAndLabel(g *graph.Graph, u graph.Node) string {
	if g.Name(u) == g.Label(u) {
		return label(g.Label(u))
	}
	return label(g.Name(u) + " (" + g.Label(u) + ")")
}
