package natural

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/testgraph"
)

// oracle follows the essay in marks.go word for word. Its region is the first nodes of the graph, and its seed is node 0.
type oracle struct {
	g              *csr.Graph
	rows           []map[uint32]float64
	degrees        []float64
	closeness      func(mark, u uint32) float64
	kept, rejected []uint32
}

func newOracle(t *testing.T, g *csr.Graph, size int, kept, rejected []uint32) *oracle {
	t.Helper()
	o := &oracle{g: g, degrees: make([]float64, size), kept: kept, rejected: rejected}
	system, total := mat.NewDense(size, size, nil), 0.0
	for u := range size {
		o.rows = append(o.rows, newWeights(t, g, uint32(u)))
		for v, weight := range o.rows[u] {
			o.degrees[u] += weight
			if int(v) < size {
				system.Set(u, int(v), -0.98*weight)
			}
		}
		system.Set(u, u, o.degrees[u])
		total += o.degrees[u]
	}
	var inverse mat.Dense
	if err := inverse.Inverse(system); err != nil {
		t.Fatal(err)
	}
	o.closeness = func(mark, u uint32) float64 { return math.Log(inverse.At(int(u), int(mark)) + 0.05/total) }
	return o
}

// score leaves out the given mark, unless that is the seed.
func (o *oracle) score(u, without uint32) float64 {
	near, weight := 3*o.closeness(0, u), 3.0
	for _, mark := range o.kept[1:] {
		if mark != without {
			near += o.closeness(mark, u)
			weight++
		}
	}
	far, count := 0.0, 0.0
	for _, mark := range o.rejected {
		if mark != without {
			far += o.closeness(mark, u)
			count++
		}
	}
	return near/weight - 0.5*far/(count+1)
}

func (o *oracle) unmarked() []uint32 {
	return slices.DeleteFunc(firstNodes(len(o.rows)), func(u uint32) bool {
		return slices.Contains(o.kept, u) || slices.Contains(o.rejected, u)
	})
}

func (o *oracle) ranking() []uint32 {
	rest := o.unmarked()
	slices.SortStableFunc(rest, func(u, v uint32) int { return cmp.Compare(o.score(v, 0), o.score(u, 0)) })
	return slices.Concat(o.kept, rest)
}

// place counts the nodes that beat each mark by more than a margin.
func (o *oracle) place(marks []uint32, extra int, margin float64) (ranks []int) {
	for _, mark := range marks {
		rank := len(o.kept) + extra
		for _, u := range o.unmarked() {
			if o.score(u, mark) > o.score(mark, mark)+margin {
				rank++
			}
		}
		ranks = append(ranks, rank)
	}
	return ranks
}

func (o *oracle) leak(set []uint32) float64 {
	var cut, reweighted, volume float64
	for _, u := range set {
		reweighted += o.degrees[u]
		volume += o.g.Rows[u].Degree
		for v, weight := range o.rows[u] {
			if !slices.Contains(set, v) {
				cut += weight
			}
		}
	}
	return cut / reweighted / (1 - volume/o.g.Volume)
}

func plainChance(rank, size int) float64 {
	return 0.03 + 0.94/(1+math.Pow(float64(rank)/(float64(size)+0.5), 2))
}

// belief gives each size its probability.
func (o *oracle) belief(ranking []uint32, keptRanks, rejectedRanks []int, naturalSize int) []float64 {
	weights, total := make([]float64, len(ranking)+1), 0.0
	power := min(math.Pow(float64(len(keptRanks)+10)/float64(len(rejectedRanks)), 1.5), 1)
	for size := len(o.kept); size <= len(ranking); size++ {
		k, n := float64(size), float64(naturalSize)
		weights[size] = math.Exp(-8*math.Sqrt(o.leak(ranking[:size]))) * min(k/n, n/k) / k
		for _, rank := range keptRanks {
			weights[size] *= plainChance(rank, size)
		}
		for _, rank := range rejectedRanks {
			weights[size] *= math.Pow(1-plainChance(rank, size), power)
		}
		total += weights[size]
	}
	for size := range weights {
		weights[size] /= total
	}
	return weights
}

func plainMedian(belief []float64) (size int) {
	for below := belief[0]; below < 0.5; below += belief[size] {
		size++
	}
	return size
}

func plainInformation(rank int, belief []float64) float64 {
	entropy := func(p float64) float64 { return -p*math.Log(p) - (1-p)*math.Log(1-p) }
	var chance, left float64
	for size, probability := range belief {
		chance += probability * plainChance(rank, size)
		left += probability * entropy(plainChance(rank, size))
	}
	return entropy(chance) - left
}

func revised(t *testing.T, g *csr.Graph, size int, kept, rejected []uint32) (*Region, *Revision) {
	t.Helper()
	r := NewRegion(g)
	if err := cmp.Or(r.Start(t.Context(), kept, nil), r.Add(t.Context(), firstNodes(size))); err != nil {
		t.Fatal(err)
	}
	v, err := r.Revise(t.Context(), Marks{SeedShares: []float64{1}, Rejected: rejected}, g.Volume)
	if err != nil {
		t.Fatal(err)
	}
	return r, v
}

// The diffusions are not exact, so each step is held to the oracle from the results of the step before.
func TestTheRuleForMarksIsThatOfTheOracle(t *testing.T) {
	const size, naturalSize = 200, 25
	for _, edges := range []testgraph.Edges{testgraph.Counts(300), testgraph.Affinity(300), testgraph.Social(300)} {
		g := csr.Of(edges.Build(t))
		for _, counts := range [][2]int{{0, 0}, {0, 1}, {3, 0}, {4, 6}, {1, 20}} {
			marked := testgraph.Rand(uint64(counts[0])).Perm(size / 2)
			nodes := []uint32{0}
			for _, u := range marked[:counts[0]+counts[1]] {
				nodes = append(nodes, uint32(u+1))
			}
			kept, rejected := nodes[:1+counts[0]], nodes[1+counts[0]:]
			o := newOracle(t, g, size, kept, rejected)
			_, v := revised(t, g, size, kept, rejected)
			o.checkRanking(t, v)
			o.checkChoices(t, v, naturalSize)
		}
	}
}

func (o *oracle) checkRanking(t *testing.T, v *Revision) {
	t.Helper()
	want := o.ranking()
	if !slices.Equal(v.Nodes[:len(o.kept)], o.kept) || !slices.Equal(slices.Sorted(slices.Values(v.Nodes)), slices.Sorted(slices.Values(want))) {
		t.Fatalf("got the ranking %v, want %v", v.Nodes, want)
	}
	meanError := 0.0
	for i, u := range v.Nodes {
		meanError += math.Abs(o.score(u, 0)-o.score(want[i], 0)) / float64(len(want))
	}
	if !(meanError < marksSettled) {
		t.Errorf("the nodes' scores differ from those due at their ranks by %g on average", meanError)
	}
	placed := func(margin float64) []int {
		return slices.Concat(o.place(o.kept[1:], 0, margin), o.place(o.rejected, 1, margin))
	}
	atMost := func(a, b int) bool { return a <= b }
	got, least, most := slices.Concat(v.keptRanks, v.rejectedRanks), placed(marksSettled), placed(-marksSettled)
	if !slices.EqualFunc(least, got, atMost) || !slices.EqualFunc(got, most, atMost) {
		t.Errorf("the marks were placed at %v, want from %v to %v", got, least, most)
	}
}

func (o *oracle) checkChoices(t *testing.T, v *Revision, naturalSize int) {
	t.Helper()
	belief := o.belief(v.Nodes, v.keptRanks, v.rejectedRanks, naturalSize)
	if got, want := v.Choose(naturalSize, len(o.kept), len(v.Nodes)), plainMedian(belief); got != want {
		t.Errorf("got the size %d, want %d", got, want)
	}
	most := 0.0
	for i := 0.0; int(math.Exp(i/6)) <= len(v.Nodes); i++ {
		most = max(most, plainInformation(max(int(math.Exp(i/6)), len(o.kept)+1), belief))
	}
	u, _ := v.Ask(func(uint32) bool { return true })
	if got := plainInformation(slices.Index(v.Nodes, u)+1, belief); math.Abs(got-most) > 1e-3*most {
		t.Errorf("the answer about node %d tells %g, want %g", u, got, most)
	}
}

func TestManyMarksTakeABoundedNumberOfDiffusions(t *testing.T) {
	const size = 900
	nodes := firstNodes(size)
	kept, rejected := nodes[:250], nodes[500:800]
	r, v := revised(t, csr.Of(testgraph.Social(1000).Build(t)), size, kept, rejected)
	if got := len(r.reviser.closeness) / size; got != 1+2*mostDiffusions {
		t.Errorf("got %d diffusions", got)
	}
	if got := slices.Sorted(slices.Values(v.Nodes)); !slices.Equal(got, slices.Concat(nodes[:500], nodes[800:])) {
		t.Errorf("the ranking has the nodes %v", got)
	}
}

func TestLnAndExpHaveNineDigits(t *testing.T) {
	for x := -699.0; x < 699; x += 0.0137 {
		want := math.Exp(x)
		if got := exp(x); math.Abs(got-want) > 1e-9*want {
			t.Fatalf("exp(%g) = %g, want %g", x, got, want)
		}
		if got := ln(want); math.Abs(got-x) > 1e-9 {
			t.Fatalf("ln(%g) = %g, want %g", want, got, x)
		}
	}
}
