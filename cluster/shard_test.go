package cluster_test

import (
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/seedcut/seedcut/cluster"
)

// positionsIn returns which of so many queries a shard selects.
func positionsIn(s cluster.Shard, total int) (positions []int64) {
	for q, err := range s.Select(func(yield func(cluster.Query, error) bool) {
		for i := 0; i < total && yield(cluster.Query{Seeds: []string{strconv.Itoa(i)}}, nil); i++ {
			continue
		}
	}) {
		if err != nil {
			return nil
		}
		position, _ := strconv.ParseInt(q.Seeds[0], 10, 64)
		positions = append(positions, position)
	}
	return positions
}

func TestShardsAreDisjointEvenAndWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		total, count := rapid.IntRange(0, 200).Draw(t, "total"), rapid.IntRange(1, 30).Draw(t, "count")
		times := make([]int, total)
		for index := range count {
			shard := cluster.Shard{Index: index, Count: count}
			positions := positionsIn(shard, total)
			if size := len(positions); int64(size) != shard.Size(int64(total)) || size < total/count || size > total/count+1 {
				t.Fatalf("shard %d has %v", index, positions)
			}
			for k, position := range positions {
				if times[position]++; position != shard.Position(int64(k)) {
					t.Fatalf("shard %d has %v", index, positions)
				}
			}
		}
		if slices.ContainsFunc(times, func(n int) bool { return n != 1 }) {
			t.Fatalf("the queries ran %v times", times)
		}
	})
}

func TestAPeriodInTheListIsSharedOut(t *testing.T) {
	costly := 0
	for _, position := range positionsIn(cluster.Shard{Index: 0, Count: 4}, 8000) {
		if position%4 == 0 {
			costly++
		}
	}
	if costly < 440 || costly > 560 {
		t.Errorf("a quarter of the batch has %d of its 2000 costly queries", costly)
	}
}

// Saved jobs and parts from different releases rely on this.
func TestTheDealNeverChanges(t *testing.T) {
	if got, want := positionsIn(cluster.Shard{Index: 1, Count: 5}, 30), []int64{1, 5, 13, 16, 20, 26}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
