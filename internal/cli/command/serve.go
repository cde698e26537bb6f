package command

import (
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/stdio"
	"github.com/seedcut/seedcut/ppr"
)

// service is what lasts between the requests of serve. Each request is a job, like a run of a command.
type service struct {
	*process
	version string

	making sync.Mutex
	held   atomic.Pointer[heldGraph]

	finders idle[cluster.Options, *cluster.Finder]
	solvers idle[struct{}, *ppr.Solver]
}

type heldGraph struct {
	graph  *graph.Graph
	report *graphio.Report
	// path is empty for a graph from arrays.
	path string
}

// An operation returns its options, which write into j or beside it, and the work that follows.
type operation func(j *job) ([]cli.Flag, func(context.Context) error)

func (s *service) serve(ctx context.Context, in io.Reader, out io.Writer) error {
	all := map[string]stdio.Operation{"load": s.maker(loadOperation), "build": s.maker(buildOperation), "columns": columnsOperation}
	for name, op := range map[string]operation{
		"labels": labelsOperation, "lookup": lookupOperation, "nodes": nodesOperation, "info": infoOperation, "save": saveOperation,
		"ppr": s.pprOperation, "ppr_batch": pprBatchOperation, "ppr_matrix": matrixOperation,
	} {
		all[name] = s.user(takingArcs(op))
	}
	for name, op := range map[string]operation{
		"cluster": s.clusterOperation, "explain": s.explainOperation, "batch": batchOperation,
		"conductance": conductanceOperation, "report": s.reportOperation,
	} {
		all[name] = s.user(op)
	}
	return stdio.Serve(ctx, in, out, s.version, all)
}

// maker adapts an operation that leaves a graph with its job.
func (s *service) maker(op operation) stdio.Operation {
	return func() ([]cli.Flag, func(context.Context, *stdio.Call) error) {
		j := &job{process: s.process}
		options, work := op(j)
		return append(options, j.naming.Flags()...), func(ctx context.Context, c *stdio.Call) error {
			s.making.Lock()
			defer s.making.Unlock()
			if s.held.Load() != nil {
				return stdio.Violation("this server has its graph; start another for another")
			}
			j.client, j.takesArcs = c, !c.IsOff("directed")
			if err := j.makeGraph(ctx, work); err != nil {
				return err
			}
			s.held.Store(&heldGraph{j.graph, j.report, j.graphPath})
			c.Set("nodes", j.graph.NumNodes())
			c.Set("edges", j.graph.NumEdges())
			d := j.digraph()
			if c.Set("directed", d != nil); d != nil {
				c.Set("edges", d.NumArcs())
			}
			c.Set("index", j.report.Index)
			c.Set("names", j.graph.HasNames())
			return nil
		}
	}
}

// user adapts an operation that needs the graph.
func (s *service) user(op operation) stdio.Operation {
	return func() ([]cli.Flag, func(context.Context, *stdio.Call) error) {
		j := &job{process: s.process}
		options, work := op(j)
		return options, func(ctx context.Context, c *stdio.Call) error {
			held := s.held.Load()
			if held == nil {
				return stdio.Violation("%s needs a graph; send load or build first", c.Op)
			}
			j.client, j.graph, j.report, j.graphPath = c, held.graph, held.report, held.path
			j.notes = nil // A repeatable operation has had the job before.
			if !j.takesArcs && j.digraph() != nil {
				return stdio.Usage(fmt.Errorf("%s needs an undirected graph, and this one is directed; to cluster by direction, make the graph "+
					`with one of --motif m1 to "m7", or to ignore it, from the original edges without --directed`, c.Op))
			}
			if err := j.guarded(ctx, work); err != nil {
				return j.blame(err)
			}
			j.note(j.notes...)
			return nil
		}
	}
}

// takingArcs lets an operation work on a directed graph.
func takingArcs(op operation) operation {
	return func(j *job) ([]cli.Flag, func(context.Context) error) {
		j.takesArcs = true
		return op(j)
	}
}

// fileFlags name what a request carries itself, or say how a command prints.
var fileFlags = []string{
	"seed", "seed-file", "seeds", "seed-column", "seed-weight-column", "sets", "partition", "results", "group-column",
	"output", "quiet", "stats",
}

// optionsOf returns the flags of the groups that a request may give.
func optionsOf(groups ...flags.Group) []cli.Flag { return without(flags.Join(groups...), fileFlags...) }

func without(all []cli.Flag, names ...string) []cli.Flag {
	return slices.DeleteFunc(all, func(f cli.Flag) bool { return slices.Contains(names, flags.Name(f)) })
}

func only(all []cli.Flag, names ...string) []cli.Flag {
	return slices.DeleteFunc(all, func(f cli.Flag) bool { return !slices.Contains(names, flags.Name(f)) })
}

func withoutErrors[T any](values []T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for _, value := range values {
			if !yield(value, nil) {
				return
			}
		}
	}
}

// maxIdle bounds the scratch memory that waits for a request, which is in proportion to the nodes.
const maxIdle = 4

// idle keeps the workers that were used last, each with the key that it was made for.
type idle[K comparable, V any] struct {
	mu      sync.Mutex
	entries []idleEntry[K, V]
}

type idleEntry[K, V any] struct {
	key    K
	worker V
}

func (p *idle[K, V]) take(key K) (worker V, found bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	at := slices.IndexFunc(p.entries, func(e idleEntry[K, V]) bool { return e.key == key })
	if at < 0 {
		return worker, false
	}
	worker = p.entries[at].worker
	p.entries = slices.Delete(p.entries, at, at+1)
	return worker, true
}

func (p *idle[K, V]) put(key K, worker V) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.entries) == maxIdle {
		p.entries = slices.Delete(p.entries, 0, 1)
	}
	p.entries = append(p.entries, idleEntry[K, V]{key, worker})
}
