package cluster_test

import (
	"context"
	"errors"
	"io"
	"iter"
	"reflect"
	"strconv"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/testgraph"
)

// numbered yields count queries that go round the labels 0 to labels−1.
func numbered(count, labels int) iter.Seq2[cluster.Query, error] {
	return func(yield func(cluster.Query, error) bool) {
		for i := range count {
			if !yield(cluster.Query{Seeds: []string{strconv.Itoa(i % labels)}}, nil) {
				return
			}
		}
	}
}

func TestABatchEqualsSingleQueriesOnAnyWorkers(t *testing.T) {
	const nodes, queries = 150, 160 // The last ten labels are unknown.
	g := testgraph.Counts(nodes).Build(t)
	for _, workers := range []int{0, 1, 7} {
		i := 0
		for outcome, err := range cluster.Batch(t.Context(), g, numbered(queries, queries), cluster.Options{}, workers) {
			want, wantErr := cluster.Find(t.Context(), g, cluster.Options{}, strconv.Itoa(i))
			if err != nil || !reflect.DeepEqual(outcome.Result, want) || (outcome.Err != nil) != (i >= nodes) || (wantErr != nil) != (i >= nodes) {
				t.Fatalf("%d workers, query %d: %+v and %v, want %+v", workers, i, outcome, err, want)
			}
			i++
		}
		if i != queries {
			t.Errorf("%d workers gave %d outcomes", workers, i)
		}
	}
}

func TestABatchReadsOnlyALittleAhead(t *testing.T) {
	g := testgraph.Cliques(3, 4).Build(t)
	synctest.Test(t, func(t *testing.T) {
		var read atomic.Int64
		counted := func(yield func(cluster.Query, error) bool) {
			numbered(1e6, 12)(func(q cluster.Query, err error) bool { read.Add(1); return yield(q, err) })
		}
		for _, err := range cluster.Batch(t.Context(), g, counted, cluster.Options{}, 2) {
			if err != nil {
				t.Error(err)
			}
			synctest.Wait()
			break
		}
		if read.Load() == 0 || read.Load() > 200 {
			t.Errorf("read %d queries for one outcome", read.Load())
		}
	})
}

func TestABatchEndsWithTheErrorOfItsInput(t *testing.T) {
	failing := func(yield func(cluster.Query, error) bool) {
		numbered(5, 5)(yield)
		yield(cluster.Query{}, io.ErrUnexpectedEOF)
	}
	var got []error
	for _, err := range cluster.Batch(t.Context(), load(t, "karate.txt"), failing, cluster.Options{}, 2) {
		got = append(got, err)
	}
	if want := []error{nil, nil, nil, nil, nil, io.ErrUnexpectedEOF}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestCancellingEndsABatchWhoseInputIsStuck(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stuck := func(yield func(cluster.Query, error) bool) {
		numbered(1, 1)(yield)
		<-t.Context().Done()
	}
	var last error
	for _, last = range cluster.Batch(ctx, testgraph.Cliques(3, 4).Build(t), stuck, cluster.Options{}, 2) {
		cancel()
	}
	if !errors.Is(last, context.Canceled) {
		t.Errorf("got %v", last)
	}
}
