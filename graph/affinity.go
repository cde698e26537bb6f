package graph

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/seedcut/seedcut/internal/kernel/kdtree"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/hw"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/sys/parallel"
	"github.com/seedcut/seedcut/internal/wording"
)

// AffinityOptions says how points become a graph. The zero value gives the complete graph.
type AffinityOptions struct {
	// Neighbors, if not zero, joins two points only if either is among this many nearest to the other. The search is
	// exact, and of points equally far the earlier is nearer.
	Neighbors int `option:"neighbors"`
	// Sigma is the width of the Gaussian. Zero means a quarter of the root mean square distance between two points,
	// or with Neighbors the mean distance from a point to the last of its neighbours, zeros aside.
	Sigma float64 `option:"sigma"`
	// Standardize first gives each coordinate that varies the (population) variance 1. Sigma is then in that unit.
	Standardize bool `option:"standardize"`
	// Progress, if set, is told how many points are done, from several goroutines.
	Progress func(done, total int64)
}

func (o AffinityOptions) validate() error {
	const outOfRange = "--neighbors and --sigma must be finite and not negative"
	switch {
	case o.Neighbors < 0:
		return option.Errorf[AffinityOptions]("Neighbors", outOfRange)
	case !(o.Sigma >= 0) || math.IsInf(o.Sigma, 1):
		return option.Errorf[AffinityOptions]("Sigma", outOfRange)
	}
	return nil
}

// AffinityReport says what [Affinity] chose and dropped.
type AffinityReport struct {
	// Sigma is the width that was used.
	Sigma float64
	// Underflows counts the pairs that got no edge since their weight is below 2.3e-308.
	Underflows int64
	// Notes are sentences for the user, which name the command-line flag that helps.
	Notes []string
}

const (
	// Peak memory: an arc of the complete graph, a neighbour that is found and then built into an edge, and a node.
	arcBytes, neighborBytes, nodeBytes = 12, 56, 160
	// memoryShare leaves room for the system, and for using the graph.
	memoryShare = 0.8
	// leastWeight is the least float64 with full precision.
	leastWeight = 0x1p-1022
)

// Affinity returns the graph in which the edge between points x and y weighs exp(−‖x−y‖²/2σ²). Node u is point u, and
// equal points stay apart, with weight 1. It works on all cores, and the result does not depend on their number.
//
// It fails at once if the graph would not fit in memory, and also if every weight underflows.
func Affinity(ctx context.Context, points Points, opts AffinityOptions) (*Graph, *AffinityReport, error) {
	if err := opts.validate(); err != nil {
		return nil, nil, err
	}
	if err := points.check(); err != nil {
		return nil, nil, err
	}
	a := &affinity{AffinityOptions: opts, voice: wording.VoiceOf(ctx), n: points.Len()}
	if a.Neighbors >= a.n {
		a.Neighbors = a.n - 1
		a.notef("There are only %d points, so --neighbors %d joins every pair.", a.n, opts.Neighbors)
	}
	err := a.checkSize(points.Dimensions, float64(hw.MemoryLimit()))
	if err != nil {
		return nil, nil, err
	}
	if a.builder, err = points.nodes(); err != nil {
		return nil, nil, err
	}
	if a.cloud, err = newCloud(ctx, points, opts.Standardize); err != nil {
		return nil, nil, err
	}
	if a.cloud.constant > 0 && opts.Standardize {
		a.notef("Left out %s, which cannot be standardized and would add nothing to a distance.", wording.Count(int64(a.cloud.constant), "constant column"))
	}
	join := a.joinAll
	if a.Neighbors > 0 {
		join = a.joinNearest
	}
	sealed, err := join(ctx)
	if err != nil {
		return nil, nil, err
	}
	g := (*Graph)(sealed)
	if g.NumEdges() == 0 {
		underflow := fault.Errorf(ErrLimit, "every weight is too small for floating point at sigma %g; give a larger --sigma, or leave it out", a.report.Sigma)
		return nil, nil, fault.Errorf(ErrNoEdges, "%w", underflow)
	}
	if a.report.Underflows > 0 {
		a.notef("Dropped %s whose weight is too small for floating point, which leaves %s with no edges; a larger --sigma keeps them.",
			wording.Count(a.report.Underflows, "edge"), wording.Count(int64(a.n-csr.Of(g).Connected), "point"))
	}
	report := a.report // a copy, so that it does not keep the points alive
	return g, &report, nil
}

type affinity struct {
	AffinityOptions
	voice   *wording.Voice
	n       int
	builder *csr.Builder
	cloud   *cloud
	width   float64 // sigma in the cloud's unit
	report  AffinityReport
}

func (a *affinity) notef(format string, args ...any) {
	a.report.Notes = append(a.report.Notes, a.voice.Sprintf(format, args...))
}

func (a *affinity) progress(done int64) {
	if a.Progress != nil {
		a.Progress(done, int64(a.n))
	}
}

func (a *affinity) checkSize(dimensions int, limit float64) error {
	n := float64(a.n)
	need := n * float64(nodeBytes+3*8*dimensions) // The points are held up to three times.
	what := fmt.Sprintf("the complete graph on %d points has %.0f edges and", a.n, n*(n-1)/2)
	remedy := wording.Phrase("keep only the nearest with --neighbors 10")
	if a.Neighbors > 0 {
		need += n * float64(a.Neighbors) * neighborBytes
		what, remedy = fmt.Sprintf("the graph of %d neighbours for each of %d points", a.Neighbors, a.n), "give a smaller --neighbors"
	} else {
		need += n * (n - 1) * arcBytes
	}
	if need > memoryShare*limit {
		return fault.Errorf(ErrLimit, "%s needs %s of memory, but may take only %s of the %s here; %s",
			what, wording.Bytes(need), wording.Bytes(memoryShare*limit), wording.Bytes(limit), remedy)
	}
	return nil
}

// chooseWidth settles sigma, given its default in the cloud's unit and the rule behind that.
func (a *affinity) chooseWidth(byDefault float64, rule string) {
	if a.Sigma == 0 {
		if a.Sigma = min(math.Ldexp(byDefault, a.cloud.exponent), math.MaxFloat64); a.Sigma == 0 {
			a.Sigma, rule = 1, "since the points that are joined coincide"
		}
		a.notef("Took sigma %g, %s; --sigma sets another.", a.Sigma, rule)
	}
	a.report.Sigma = a.Sigma
	a.width = cmp.Or(math.Ldexp(a.Sigma, -a.cloud.exponent), math.SmallestNonzeroFloat64)
}

// weight is 0 where it underflows. It divides twice, since the square of the width may be out of range.
func (a *affinity) weight(square float64) float64 {
	if w := math.Exp(-square / a.width / a.width / 2); w >= leastWeight {
		return w
	}
	return 0
}

// joinAll writes the arcs straight into their final arrays, since a list of edges would more than double the memory.
func (a *affinity) joinAll(ctx context.Context) (*csr.Sealed, error) {
	n := a.n
	meanSquare := 2 * a.cloud.variance * float64(n) / float64(n-1)
	a.chooseWidth(math.Sqrt(meanSquare)/4, "a quarter of the root mean square distance between points")
	nodes, _, err := a.builder.Build(ctx, csr.BuildOptions{})
	if err != nil {
		return nil, err
	}
	lists := csr.Lists{Rows: make([]csr.Row, n+1), Heads: hw.MakeLarge[uint32](n * (n - 1)), Weights: hw.MakeLarge[float64](n * (n - 1))}
	counts := make([]int, n)
	var done atomic.Int64
	err = parallel.Ranges(ctx, n, 1, func(u, _ int) {
		point, heads, weights, count := a.cloud.point(u), lists.Heads[u*(n-1):], lists.Weights[u*(n-1):], 0
		for v := range n {
			if w := a.weight(kdtree.Square(point, a.cloud.point(v), math.Inf(1))); w > 0 && v != u {
				heads[count], weights[count] = uint32(v), w
				count++
			}
		}
		counts[u] = count
		a.progress(done.Add(1))
	})
	if err != nil {
		return nil, err
	}
	arcs := 0
	for u, count := range counts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if first := u * (n - 1); first != arcs {
			copy(lists.Heads[arcs:], lists.Heads[first:first+count])
			copy(lists.Weights[arcs:], lists.Weights[first:first+count])
		}
		arcs += count
		lists.Rows[u+1].First = uint64(arcs)
	}
	a.report.Underflows = int64(len(lists.Heads)-arcs) / 2
	lists.Heads, lists.Weights = lists.Heads[:arcs], lists.Weights[:arcs]
	arrays, err := lists.Finish(ctx, csr.Of(nodes).Labels)
	return csr.Seal(arrays), err
}

func (a *affinity) joinNearest(ctx context.Context) (*csr.Sealed, error) {
	k := a.Neighbors
	nearest, err := kdtree.Nearest(ctx, a.cloud.Coordinates, a.cloud.Dimensions, k, a.progress)
	if err != nil {
		return nil, err
	}
	sum, count := 0.0, 0
	for list := range slices.Chunk(nearest, k) {
		if list[0].Square > 0 {
			sum, count = sum+math.Sqrt(list[0].Square), count+1
		}
	}
	a.chooseWidth(sum/float64(max(count, 1)), "the mean distance from a point to the last of its neighbours")
	for u := range uint32(a.n) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, v := range nearest[int(u)*k:][:k] {
			if mutual := !nearest[int(v.Row)*k].Before(kdtree.Neighbor{Square: v.Square, Row: u}); !mutual || u < v.Row {
				a.builder.Edge(u, v.Row, a.weight(v.Square))
			}
		}
	}
	sealed, built, err := a.builder.Build(ctx, csr.BuildOptions{})
	a.report.Underflows = built.ZeroWeights
	return sealed, err
}
