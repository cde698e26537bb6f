package setlist

import (
	"cmp"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestBestIsTheHeadOfAStableSort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list := List{Choice: Choice{Best: rapid.IntRange(1, 5).Draw(t, "best")}}
		var want []Row
		for i, quarters := range rapid.SliceOf(rapid.IntRange(-1, 4)).Draw(t, "quarters") {
			row := Row{Name: strconv.Itoa(i)}
			if quarters < 0 {
				row.Undefined = "the set is empty"
			} else {
				row.Conductance = float64(quarters) / 4
				want = append(want, row)
			}
			if list.Add(row); len(list.rows) > 2*list.Best {
				t.Fatalf("%d rows are held", len(list.rows))
			}
		}
		slices.SortStableFunc(want, func(a, b Row) int { return cmp.Compare(a.Conductance, b.Conductance) })
		if got, want := list.Rows(), want[:min(len(want), list.Best)]; !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestNumbersSortByValue(t *testing.T) {
	list := List{Choice{Sort: Name}, []Row{{Name: "b"}, {Name: "10"}, {Name: "a"}, {Name: "2"}}}
	if got, want := list.Rows(), []Row{{Name: "2"}, {Name: "10"}, {Name: "a"}, {Name: "b"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
