package cluster

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/sys/parallel"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// DefaultNCPQueries is how many queries [FindNCP] runs if it is given no limit.
const DefaultNCPQueries = 20_000

// NCPOptions says how long [FindNCP] searches. The zero value works on any graph.
type NCPOptions struct {
	// Queries is the number of queries to run. Budget, in its place, runs as many as end in that time.
	Queries int           `option:"queries"`
	Budget  time.Duration `option:"budget"`
	// RandomSeed fixes the sequence of queries.
	RandomSeed uint64 `option:"random-seed"`
	// Workers is the number of queries at a time, or 0 for all cores. It does not change the result of Queries.
	Workers int `option:"workers"`
	// Progress, unless nil, is called after each query, by one goroutine at a time. Under a Budget it counts nanoseconds.
	Progress func(done, total int64)
	// Significance also asks for [NCP.Shuffled], which takes as many queries again, after any Budget is spent.
	Significance bool `option:"significance"`
}

func (o NCPOptions) validate() error {
	const negative = "--queries, --budget and --workers cannot be negative"
	switch {
	case o.Queries < 0:
		return option.Errorf[NCPOptions]("Queries", negative)
	case o.Budget < 0:
		return option.Errorf[NCPOptions]("Budget", negative)
	case o.Workers < 0:
		return option.Errorf[NCPOptions]("Workers", negative)
	case o.Queries > 0 && o.Budget > 0:
		return option.Errorf[NCPOptions]("Budget", "give only one of --queries and --budget")
	}
	return nil
}

// NCP is a network community profile: the least conductance that was found at each size.
type NCP struct {
	// Points are in order of size, one for each size that was reached.
	Points []NCPPoint
	// Queries is how many queries the profile holds. Asking for that many gives it again.
	Queries int
	// Complete says that the queries went through the whole range of accuracies. If not, more of them reach larger sets.
	Complete bool
	// Shuffled is like Points, for a graph with the same degrees and shuffled edges. It is nil unless it was asked for,
	// and also if Untested says why there is none.
	Shuffled []NCPPoint
	Untested string
}

// NCPPoint is the best set of one size. [Find] gives its members, from Seed, Alpha and RMax, with Size as both MinSize
// and MaxSize.
type NCPPoint struct {
	sweep.Score
	Seed        graph.Node
	Alpha, RMax float64
}

// FindNCP estimates the network community profile from above: it diffuses from random seeds at a range of accuracies,
// and keeps the best of all the sweeps' prefixes at each size.
//
// A set holds at most half the volume of its own connected component. Whole components, and those that lack only a
// few nodes, would otherwise hide the structure of the rest.
func FindNCP(ctx context.Context, g *graph.Graph, o NCPOptions) (*NCP, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	if g.NumEdges() == 0 {
		return nil, fault.Errorf(graph.ErrNoEdges, "a graph with no edges has no community profile")
	}
	if o.Significance {
		return findNCPWithShuffle(ctx, g, o)
	}
	plan, err := newSchedule(g, o.RandomSeed)
	if err != nil {
		return nil, err
	}
	s := &survey{g: g, options: o, plan: plan, start: time.Now(), waiting: map[int][]NCPPoint{}}
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	if s.counted == 0 {
		return nil, option.Errorf[NCPOptions]("Budget", "no query ended within --budget %v; raise it", o.Budget)
	}
	return &NCP{Points: s.best, Queries: s.counted, Complete: s.counted >= s.plan.period()}, nil
}

func findNCPWithShuffle(ctx context.Context, g *graph.Graph, o NCPOptions) (*NCP, error) {
	null := newNull(g, Options{RandomSeed: o.RandomSeed})
	if err := null.prepare(ctx, 1); err != nil {
		return nil, err
	}
	untested := null.whyUnsound(ctx)
	if untested == "" && null.shuffles[0].g.NumEdges() == 0 {
		untested = "no instance of the motif is left once the edges are shuffled"
	}
	halvesDone := int64(0)
	if tell := o.Progress; tell != nil && untested == "" {
		o.Progress = func(done, total int64) { tell(halvesDone*total+done, 2*total) }
	}
	o.Significance = false
	profile, err := FindNCP(ctx, g, o)
	if err != nil {
		return nil, err
	}
	if profile.Untested = untested; untested != "" {
		return profile, nil
	}
	halvesDone, o.Queries, o.Budget = 1, profile.Queries, 0
	shuffled, err := FindNCP(ctx, null.shuffles[0].g, o)
	if err != nil {
		return nil, err
	}
	profile.Shuffled = shuffled.Points
	return profile, nil
}

// survey runs the queries of a schedule. They end in any order but count in the schedule's, so that what was counted
// when time ran out is the result of that many queries. Unlike in a batch, no worker waits for a slow query.
type survey struct {
	g       *graph.Graph
	options NCPOptions
	plan    *schedule
	start   time.Time
	started atomic.Int64

	mu      sync.Mutex
	best    []NCPPoint // by size − 1
	counted int
	waiting map[int][]NCPPoint // what queries that ended early may improve
}

func (s *survey) run(ctx context.Context) error {
	running, stop := context.WithCancel(ctx)
	defer stop()
	limit := cmp.Or(s.options.Queries, DefaultNCPQueries)
	if s.options.Budget > 0 {
		limit = math.MaxInt
		timer := time.AfterFunc(s.options.Budget, stop)
		defer timer.Stop()
	}
	workers := cmp.Or(s.options.Workers, runtime.GOMAXPROCS(0))
	err := parallel.Workers(parallel.OneCore(running), workers, func(ctx context.Context) error { return s.work(ctx, limit) })
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if errors.Is(err, context.Canceled) {
		return nil // The budget is spent.
	}
	return err
}

func (s *survey) work(ctx context.Context, limit int) (err error) {
	watcher := fault.Watch(csr.Of(s.g).FromIndex())
	defer fault.Catch(&err, watcher)
	f := newFinder(s.g, Options{})
	for ctx.Err() == nil {
		number := s.started.Add(1)
		if number > int64(limit) {
			break
		}
		q := s.plan.query(int(number))
		f.options.Sweep.MaxVolume = max(s.plan.halfComponent(q.Seed), s.g.Degree(q.Seed))
		_, _, profile, err := f.diffuseAndSweep(ctx, []ppr.Seed{{Node: q.Seed}}, ppr.Options{Alpha: q.Alpha, RMax: q.RMax})
		if err != nil {
			return err
		}
		if err := f.recountFaintCuts(ctx, profile); err != nil {
			return err
		}
		s.add(int(number), q, profile)
		watcher.Callback(func() { s.tellProgress(limit) })
	}
	return nil
}

func (s *survey) add(number int, q NCPPoint, profile *sweep.Profile) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var gains []NCPPoint
	for i := range profile.Nodes {
		q.Score = profile.Score(i + 1)
		if s.improves(q.Score) {
			gains = append(gains, q)
		}
	}
	s.waiting[number] = gains
	for {
		next, ended := s.waiting[s.counted+1]
		if !ended {
			return
		}
		s.counted++
		delete(s.waiting, s.counted)
		s.keep(next)
	}
}

func (s *survey) tellProgress(limit int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch o := s.options; {
	case o.Progress == nil:
	case o.Budget > 0:
		o.Progress(int64(time.Since(s.start)), int64(o.Budget))
	default:
		o.Progress(int64(s.counted), int64(limit))
	}
}

func (s *survey) improves(score sweep.Score) bool {
	return score.Size > len(s.best) || score.Conductance < s.best[score.Size-1].Conductance
}

// keep takes points in order of size, which leave no gap beyond the largest so far.
func (s *survey) keep(points []NCPPoint) {
	s.best = slices.Grow(s.best, len(points))
	for _, point := range points {
		if point.Size > len(s.best) {
			s.best = append(s.best, point)
		} else if s.improves(point.Score) {
			s.best[point.Size-1] = point
		}
	}
}
