package report

import (
	"cmp"

	"github.com/seedcut/seedcut/internal/present/setlist"
)

// sortedTitles names the column of each figure.
var sortedTitles = map[setlist.Field]string{
	setlist.Queries: "Found by", setlist.Size: "Members", setlist.Conductance: "Conductance",
	setlist.Density: "Density", setlist.Cut: "Cut", setlist.Volume: "Volume",
}

// SortBy sets the table's first order, and so which rows it keeps. It must come before the first cluster.
func (c *Collection) SortBy(order setlist.Order) { c.order = order }

func (c *Collection) compare(a, b entry) int {
	if c.order.Sort == "" {
		return cmp.Compare(sortKey(a.Score), sortKey(b.Score))
	}
	first, second := a.sortable(), b.sortable()
	return c.order.Compare(&first, &second)
}

func (e entry) sortable() setlist.Row {
	row := setlist.Row{Name: e.name, Description: e.Description}
	if e.finders != nil {
		row.Queries = e.finders.count
	}
	return row
}

// orderMayChange reports whether later searches can still move a row, so that none may be dropped yet. The merger's
// room bounds the members that are held meanwhile.
func (c *Collection) orderMayChange() bool {
	return c.order.Sort == setlist.Queries && c.merging != nil && c.merging.room > 0
}

// markSorted tells the reader which column the rows follow, if any does. The first column has the names.
func (c *Collection) markSorted(columns []listedColumn) {
	if c.order.Sort == "" && c.islands > 0 {
		return
	}
	field, direction := cmp.Or(c.order.Sort, setlist.Conductance), "ascending"
	if c.order.Reverse {
		direction = "descending"
	}
	for i := range columns {
		if i == 0 && field == setlist.Name || i > 0 && columns[i].Title == sortedTitles[field] {
			columns[i].Sorted = direction
		}
	}
}

// whichKept ends the phrase "the 100 clusters".
func (c *Collection) whichKept() string {
	switch field := c.order.Sort; {
	case field == "":
		return "of lowest conductance, islands last"
	case field == setlist.Name && c.order.Reverse:
		return "that come last by name"
	case field == setlist.Name:
		return "that come first by name"
	case field == setlist.Queries && c.order.Reverse:
		return "that the most searches found"
	case field == setlist.Queries:
		return "that the fewest searches found"
	case c.order.Reverse:
		return "of highest " + string(field)
	}
	return "of lowest " + string(c.order.Sort)
}
