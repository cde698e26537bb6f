package report

import (
	"strconv"
	"testing"

	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/sweep"
)

func TestTheClusterFoundMostOftenOutlastsTruncation(t *testing.T) {
	const distinct, late = 2*clusterLimit + 10, clusterLimit + 5
	o, nodes := path(t, distinct+1)
	c, err := NewBatch(o.Graph)
	must(t, err)
	c.SortBy(setlist.Order{Sort: setlist.Queries, Reverse: true})
	add := func(i int) {
		score := sweep.Score{Size: 1, Volume: 2, Cut: 2, Conductance: 1}
		must(t, c.AddFound(t.Context(), Found{Name: strconv.Itoa(i), Members: nodes[i : i+1], Score: score}))
	}
	for i := range distinct {
		add(i)
	}
	add(late)
	page := collectionHTML(t, o, c)
	rows := firstTable(t, page).Rows
	if len(rows) != clusterLimit || rows[0].Cells[0] != strconv.Itoa(late) || rows[0].Cells[1] != "2" || rows[1].Cells[0] != "0" {
		t.Errorf("%d rows start with %v", len(rows), rows[:2])
	}
	wantText(t, page, `aria-sort="descending">Found by`, "that the most searches found")
}
