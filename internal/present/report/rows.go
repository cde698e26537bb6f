package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/wording"
)

const (
	// A closed row shows up to leadingLimit members, in about leadingWidth pixels.
	leadingLimit = 6
	leadingWidth = 600
	richInRow    = 2
)

// namesThatFit counts the first members whose names a closed row has room for. One always fits.
func namesThatFit(g *graph.Graph, members []graph.Node) int {
	width := 0.0
	for i, u := range members {
		if width += textWidth(label(g.Name(u))); width > leadingWidth && i > 0 {
			return i
		}
	}
	return len(members)
}

// describeEnrichment is empty unless some category is clearly more common among the members than in the graph.
func describeEnrichment(g *graph.Graph, members []graph.Node) string {
	var phrases []string
	found := cluster.RichIn(g, members)
	for _, e := range found[:min(len(found), richInRow)] {
		phrases = append(phrases, fmt.Sprintf("%s %s: %s (graph %s)", shorten(e.Attribute, 30), shorten(e.Value, 40), percent(e.Share), percent(e.GraphShare)))
	}
	if phrases == nil {
		return ""
	}
	return "Rich in " + strings.Join(phrases, "; ")
}

// listedColumn is a column of the table of a collection, with the way to fill it.
type listedColumn struct {
	column
	cell func(entry) string
}

func (c *Collection) columns(nameTitle string) []listedColumn {
	columns := []listedColumn{{column{Title: nameTitle, Kind: "name"}, func(e entry) string { return e.name }}}
	if c.merged() {
		columns = append(columns, listedColumn{column{Title: "Found by"}, func(e entry) string { return whole(e.finders.count) }})
	}
	columns = append(columns,
		listedColumn{column{Title: "Members"}, func(e entry) string { return whole(e.Size) }},
		listedColumn{column{Title: "Conductance", Kind: "share"}, func(e entry) string { return conductance(e.Score) }})
	if c.testCounts.tested > 0 {
		columns = append(columns, listedColumn{column{Title: "p-value", Kind: "minor"}, pValue})
	}
	columns = append(columns,
		listedColumn{column{Title: "Density", Kind: "minor"}, density},
		listedColumn{column{Title: "Pieces", Kind: "minor"}, func(e entry) string { return whole(e.Components) }},
		listedColumn{column{Title: "Cut", Kind: "minor"}, func(e entry) string { return number(e.Cut) }},
		listedColumn{column{Title: "Volume", Kind: "minor"}, func(e entry) string { return number(e.Volume) }})
	c.markSorted(columns)
	return columns
}

func density(e entry) string {
	if e.Size < 2 {
		return missing
	}
	return percent(e.Density)
}

func (e entry) row(columns []listedColumn) row {
	r := row{Share: bar(e.Conductance), Unlisted: e.Size, Leading: e.leading, Rich: e.rich}
	for _, column := range columns {
		r.Cells = append(r.Cells, column.cell(e))
	}
	var tags []string
	if isIsland(e.Score) {
		tags = append(tags, "island")
	}
	if isTested(e.significance) && !e.significance.Significant() {
		tags = append(tags, "could be chance")
	}
	r.Tag = strings.Join(tags, ", ")
	if e.Undefined != "" {
		r.Detail = wording.Sentence("it has no conductance: " + e.Undefined)
	}
	if e.finders != nil {
		r.Repeats = e.finders.count - 1
	}
	return r
}

// table lists the kept clusters. The page has other data of spent bytes, which count towards the budget.
func (c *Collection) table(g *graph.Graph, noun, nameTitle string, spent int) *table {
	t, columns := newTable("clusters"), c.columns(nameTitle)
	for _, column := range columns {
		t.Columns = append(t.Columns, column.column)
	}
	t.Opens, t.Filter, t.bytes = true, "Find by name or member", spent
	c.prune()
	for _, e := range c.kept {
		if !t.add(e.row(columns), rowBudget) {
			break
		}
	}
	if all := c.sizes.count; len(t.Rows) < all {
		t.LeftOut = fmt.Sprintf("The table has the %s %s, and leaves out %s. The figures and plots cover all %s. ",
			counted(len(t.Rows), noun), c.whichKept(), whole(all-len(t.Rows)), whole(all))
	}
	c.listNames(t, g)
	cut, fewest := 0, math.MaxInt
	for _, r := range t.Rows {
		if r.Unlisted > 0 {
			cut, fewest = cut+1, min(fewest, len(r.Members))
		}
	}
	if cut > 0 {
		t.LeftOut += fmt.Sprintf("To keep this file small, the list of members stops after about %s for %s. The filter sees only the members listed.",
			whole(fewest), counted(cut, noun))
	}
	return t
}

func (e entry) otherSeeds() []string {
	if e.finders == nil {
		return nil
	}
	return e.finders.others
}

// listNames gives each row its first member and further seed, then each its second, and so on while the budget lasts.
func (c *Collection) listNames(t *table, g *graph.Graph) {
	place := map[string]int{}
	list := func(to *[]int, name string) bool {
		at, known := place[name]
		if !known {
			at = len(t.Labels)
			place[name] = at
			t.Labels = append(t.Labels, name)
			t.bytes += encodedSize(name)
		}
		if t.bytes += len(strconv.Itoa(at)) + 1; t.bytes > tableBudget {
			return false
		}
		*to = append(*to, at)
		return true
	}
	open := make([]int, len(t.Rows))
	for i := range open {
		open[i] = i
	}
	t.bytes += len(t.Rows) * len(`"m":[],"a":[],`)
	for position := 0; len(open) > 0; position++ {
		open = slices.DeleteFunc(open, func(i int) bool { return position >= max(len(c.kept[i].members), len(c.kept[i].otherSeeds())) })
		for _, i := range open {
			e, r := c.kept[i], &t.Rows[i]
			if position < len(e.members) {
				if !list(&r.Members, label(g.Name(e.members[position]))) {
					return
				}
				r.Unlisted--
			}
			if seeds := e.otherSeeds(); position < len(seeds) && !list(&r.OtherSeeds, seeds[position]) {
				return
			}
		}
	}
}
