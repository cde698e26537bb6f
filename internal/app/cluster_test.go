package app

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/ppr"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// silent is an Observer that drops everything.
type silent struct{}

func (silent) Note(...string)                 {}
func (silent) Remark(...string)               {}
func (silent) ShowsProgress() bool            { return false }
func (silent) Stat(time.Time, string, ...any) {}

func (silent) Track(string) (func(done, total int64), func()) { return func(_, _ int64) {}, func() {} }

func seedsOf(labels ...string) Seeds { return Seeds{Seeds: param.Seeds{Labels: labels}} }

// bytesPerQuery runs 1,000 queries, each with another size, from a clique of 30 nodes that is apart from the others.
func bytesPerQuery(t *testing.T, otherNodes int) uint64 {
	var edges []byte
	for u := range 30 {
		for v := range u {
			edges = fmt.Appendf(edges, "c%d c%d\n", u, v)
		}
	}
	for u := range otherNodes {
		edges = fmt.Appendln(edges, u, (u+1)%otherNodes)
	}
	path := filepath.Join(t.TempDir(), "edges.txt")
	if err := os.WriteFile(path, edges, 0o600); err != nil {
		t.Fatal(err)
	}
	s := must(Open(t.Context(), Source{Paths: []string{path}}, silent{}))
	ask := func(size int) {
		must(s.Cluster(t.Context(), ClusterRequest{Seeds: seedsOf("c0"), Options: cluster.Options{Size: size}}, silent{}))
	}
	ask(1001)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for size := 1; size <= 1000; size++ {
		ask(size)
	}
	runtime.ReadMemStats(&after)
	return (after.TotalAlloc - before.TotalAlloc) / 1000
}

func TestQueriesWithNewOptionsAllocateNothingForEachNode(t *testing.T) {
	small, large := bytesPerQuery(t, 2_000), bytesPerQuery(t, 200_000)
	t.Logf("%d bytes a query among 2,000 nodes, and %d among 200,000", small, large)
	if large > small+1000 {
		t.Errorf("a query takes %d bytes on the large graph, and %d on the small one", large, small)
	}
}

func TestAPooledFinderAnswersAsANewOne(t *testing.T) {
	s := must(Open(t.Context(), Source{Paths: []string{"../../testdata/lesmis.csv"}}, silent{}))
	for _, options := range []cluster.Options{
		{Size: 5}, {}, {Cut: cluster.CutNatural, Levels: true}, {Refine: cluster.RefineFlow}, {Diffusion: ppr.Options{Method: ppr.Heat}}, {Size: 30}, {},
	} {
		got := must(s.Cluster(t.Context(), ClusterRequest{Seeds: seedsOf("Fantine"), Options: options}, silent{}))
		if want := must(cluster.Find(t.Context(), s.undirected, options, "Fantine")); !reflect.DeepEqual(got, want) {
			t.Errorf("with %+v, got %+v, want %+v", options, got, want)
		}
	}
}

func TestADirectedGraphIsRankedButNotCut(t *testing.T) {
	ctx := t.Context()
	s := must(Open(ctx, Source{Paths: []string{"../../testdata/arcs-v2.scg"}, AllowDirected: true}, silent{}))
	seeds := seedsOf(s.Labels().Label(0))
	if scores := must(s.Rank(ctx, RankRequest{Seeds: seeds}, silent{})); len(scores.Nodes) == 0 {
		t.Error("no node was ranked")
	}
	_, clusterErr := s.Cluster(ctx, ClusterRequest{Seeds: seeds}, silent{})
	_, batchErr := s.ClusterBatch(ctx, BatchRequest{}, cluster.Options{}, silent{})
	_, ncpErr := s.NCP(ctx, cluster.NCPOptions{}, silent{})
	for _, err := range []error{clusterErr, batchErr, ncpErr, s.Conductance(ctx, ConductanceRequest{}, nil, silent{})} {
		if err == nil || KindOf(err) != "option" || !strings.Contains(err.Error(), "needs an undirected graph") {
			t.Errorf("got %v", err)
		}
	}
}
