// Package experiment repeats the experiment of the EdgePush paper: the accuracy of each method against its time, with
// power iteration as the truth.
//
// It takes one seed at a time through every series, so that it holds one truth however many seeds there are.
package experiment

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/parallel"
	"github.com/seedcut/seedcut/ppr"
)

const (
	// A query is repeated until it has had repeatFor or mostRuns, and its median time counts.
	repeatFor, mostRuns = 10 * time.Millisecond, 9
	// From manyNodes on, only one method at a time keeps its scratch memory.
	manyNodes = 1 << 22
)

// Protocol says what to run. No field has a default.
type Protocol struct {
	Series     []Series
	Alpha      float64
	Seeds      int
	RandomSeed uint64
	// Budget is shared equally by the series. It covers their queries and scoring, but not the truth or the warm-up.
	Budget time.Duration
	// Progress, unless nil, is told how many steps are done.
	Progress func(done, total int64)
}

// Row is a setting with the means of its figures over the seeds.
type Row struct {
	Series
	Value float64
	// CutOff says that the setting overran its share of the budget. It has no figures, and is the last of its series.
	CutOff bool
	Figures
}

// Result is the rows of every series, coarse to fine, and how they were obtained.
type Result struct {
	Protocol
	Nodes   []graph.Node
	TruthL1 float64
	Rows    []Row
}

// seriesState is the state of one series.
type seriesState struct {
	// rows holds sums over the seeds so far.
	rows []Row
	left time.Duration
}

type runner struct {
	Protocol
	solver *ppr.Solver
	scorer *scorer
}

// Run does the experiment on one goroutine, so that queries do not disturb each other's times.
func Run(ctx context.Context, g *graph.Graph, p Protocol) (_ *Result, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	if g.NumEdges() == 0 {
		return nil, fault.Errorf(fault.ErrNoEdges, "the graph has no edges, so there is nothing to compare")
	}
	result := &Result{Protocol: p, Nodes: drawSeeds(g, p.Seeds, p.RandomSeed), TruthL1: truthL1(p.Alpha)}
	states := make([]seriesState, len(p.Series))
	for i, series := range p.Series {
		states[i].left = p.Budget / time.Duration(len(states))
		for _, value := range series.values(g) {
			states[i].rows = append(states[i].rows, Row{Series: series, Value: value})
		}
	}
	ctx = parallel.OneCore(ctx) // The other methods have only one.
	r, done := runner{p, ppr.NewSolver(g), newScorer(g)}, int64(0)
	step := func() {
		if done++; p.Progress != nil {
			p.Progress(done, int64(p.Seeds*(len(states)+1)))
		}
		if g.NumNodes() >= manyNodes {
			r.solver = ppr.NewSolver(g)
			runtime.GC()
		}
	}
	for i, node := range result.Nodes {
		seeds := []ppr.Seed{{Node: node}}
		truth, err := r.solver.Estimate(ctx, seeds, ppr.Options{Method: ppr.Power, Alpha: p.Alpha, L1: result.TruthL1})
		if err != nil {
			return nil, err
		}
		r.scorer.setTruth(truth.AtLeast(0))
		step()
		for k := range states {
			if err := r.runSeries(ctx, &states[k], seeds, p.allowance(states[k].left, i)); err != nil {
				return nil, err
			}
			step()
		}
	}
	for _, state := range states {
		for _, row := range state.rows {
			for m := range row.Figures {
				row.Figures[m] /= float64(p.Seeds)
			}
			result.Rows = append(result.Rows, row)
		}
	}
	return result, nil
}

// allowance is the time that a series may spend on its next seed. The first sets the pace, and later ones may
// borrow from those to come, since seeds differ in cost. None gets under half of what the first did, or one stall of
// the machine would cost a series even its quick settings.
func (p Protocol) allowance(left time.Duration, done int) time.Duration {
	allowed := left / time.Duration(p.Seeds-done)
	if done > 0 && done < p.Seeds-1 {
		allowed += allowed / 2
	}
	return max(allowed, p.evenShare()/2)
}

// evenShare is the budget of one series on one seed.
func (p Protocol) evenShare() time.Duration { return p.Budget / time.Duration(len(p.Series)*p.Seeds) }

// runSeries runs the settings that are still in the race on one seed, and drops those from the first that overruns.
func (r *runner) runSeries(ctx context.Context, state *seriesState, seeds []ppr.Seed, allowed time.Duration) error {
	if len(state.rows) == 0 || state.rows[0].CutOff {
		return nil
	}
	// The first query of a method allocates memory and builds tables.
	if _, err := r.solver.Estimate(ctx, seeds, state.rows[0].options(state.rows[0].Value, r.Protocol)); err != nil {
		return err
	}
	limited, cancel := context.WithTimeout(ctx, allowed)
	defer cancel()
	defer func(start time.Time) { state.left -= time.Since(start) }(time.Now())
	for i, row := range state.rows {
		if row.CutOff {
			break
		}
		figures, err := r.measure(ctx, limited, seeds, row.options(row.Value, r.Protocol))
		if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
			state.rows = append(state.rows[:i], Row{Series: row.Series, Value: row.Value, CutOff: true})
			break
		}
		if err != nil {
			return fmt.Errorf("%v %g: %w", row.Series, row.Value, err)
		}
		for m, figure := range figures {
			state.rows[i].Figures[m] += figure
		}
	}
	return nil
}

// measure times and scores a query. Only its first run is limited: once that is in, the rest is seen through.
func (r *runner) measure(ctx, limited context.Context, seeds []ppr.Seed, o ppr.Options) (f Figures, err error) {
	var estimate *ppr.Estimate
	var times []time.Duration
	for within := limited; r.wantsRun(times); within = ctx {
		start := time.Now()
		if estimate, err = r.solver.Estimate(within, seeds, o); err != nil {
			return f, err
		}
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	vector := estimate.AtLeast(0)
	f = r.scorer.accuracy(vector)
	f[Seconds], f[Pushes] = times[(len(times)-1)/2].Seconds(), float64(vector.Pushes)
	f[Conductance], err = r.scorer.conductance(ctx, vector)
	return f, err
}

// wantsRun says whether a query with these times needs another run. It goes by the quickest, so that a stall does not
// end the repeats that would outvote it, and stops sooner under a small budget.
func (p Protocol) wantsRun(times []time.Duration) bool {
	if len(times) < 2 {
		return len(times) == 0 || times[0] < repeatFor
	}
	return len(times) < mostRuns && slices.Min(times)*time.Duration(len(times)) < min(repeatFor, p.evenShare()/20)
}

// drawSeeds draws nodes independently, each with a chance in proportion to its degree.
func drawSeeds(g *graph.Graph, count int, randomSeed uint64) []graph.Node {
	random := rand.New(rand.NewPCG(randomSeed, 0))
	targets := make([]float64, count)
	for i := range targets {
		targets[i] = random.Float64() * g.Volume()
	}
	slices.Sort(targets)
	seeds := make([]graph.Node, 0, count)
	var last graph.Node
	sum := 0.0
	for u := range graph.Node(g.NumNodes()) {
		if g.Degree(u) > 0 {
			sum, last = sum+g.Degree(u), u
		}
		for len(seeds) < count && targets[len(seeds)] < sum {
			seeds = append(seeds, last)
		}
	}
	for len(seeds) < count { // The sum may round to less than the volume.
		seeds = append(seeds, last)
	}
	random.Shuffle(count, func(a, b int) { seeds[a], seeds[b] = seeds[b], seeds[a] })
	return seeds
}
