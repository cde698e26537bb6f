package cluster

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Community is a known community, by the labels of its members. Communities may overlap.
type Community struct {
	Name    string
	Members []string
}

// AllMembers is the value of [Protocol.Trials] that starts a query from every member that has an edge.
const AllMembers = -1

// Protocol says how [Evaluate] draws its queries. The zero value takes one random member of each community.
type Protocol struct {
	// Trials is the most queries for a community; 0 means 1. Each starts from another member that has an edge.
	Trials int `option:"trials"`
	// SeedsPerTrial is the size of each seed set, which is filled up with random members that have an edge; 0 means 1.
	SeedsPerTrial int `option:"seeds-per-trial"`
	// RandomSeed fixes the draws. Those of a community also depend on its position, but not on the other communities.
	RandomSeed uint64 `option:"random-seed"`
	// MinCommunity and MaxCommunity, unless 0, skip communities with fewer or more members in the graph.
	MinCommunity int `option:"min-community"`
	MaxCommunity int `option:"max-community"`
	// Workers is as for [Batch], and does not change the result.
	Workers int `option:"workers"`
	// Observe, if set, is called on the caller's goroutine after each query, in order.
	Observe func(o Outcome, done, total int)
}

// Validate reports values out of range.
func (p Protocol) Validate() error {
	const negative = "the numbers of trials, seeds, members and workers cannot be negative"
	switch {
	case p.Trials < AllMembers:
		return option.Errorf[Protocol]("Trials", negative)
	case p.SeedsPerTrial < 0:
		return option.Errorf[Protocol]("SeedsPerTrial", negative)
	case p.MinCommunity < 0:
		return option.Errorf[Protocol]("MinCommunity", negative)
	case p.MaxCommunity < 0:
		return option.Errorf[Protocol]("MaxCommunity", negative)
	case p.Workers < 0:
		return option.Errorf[Protocol]("Workers", negative)
	case p.MaxCommunity > 0 && p.MinCommunity > p.MaxCommunity:
		return option.Errorf[Protocol]("MinCommunity", "--min-community %d is above --max-community %d", p.MinCommunity, p.MaxCommunity)
	case p.MaxCommunity > 0 && p.MaxCommunity <= p.seeds():
		return option.Errorf[Protocol]("MaxCommunity", "a community needs more members than seeds; raise --max-community above %d", p.seeds())
	}
	return nil
}

func (p Protocol) seeds() int { return max(p.SeedsPerTrial, 1) }

// Skip is a reason to give a community no query.
type Skip string

const (
	// SkipNoSeed is for a community with too few members that are in the graph and have an edge.
	SkipNoSeed Skip = "no_seed"
	// SkipTooSmall is for a community that the seeds would fill, such as one of a single member.
	SkipTooSmall Skip = "too_small"
	// SkipFiltered is for a community outside [Protocol.MinCommunity] and [Protocol.MaxCommunity].
	SkipFiltered Skip = "filtered"
)

// target is a community that gets queries.
type target struct {
	index      int
	nodes      []graph.Node // ascending
	candidates []string     // the members that have an edge
	trials     int
}

// leastShared is the share of labels in common below which a truth is taken to describe another graph.
const leastShared = 0.05

// plan returns the communities to query, and fills in all of e that needs no query.
func (p Protocol) plan(ctx context.Context, g *graph.Graph, typeName string, truth []Community, e *Evaluation) (_ []target, err error) {
	defer fault.Catch(&err, fault.Watch(csr.Of(g).FromIndex()))
	var targets []target
	present, missing, skipped := map[graph.Node]bool{}, map[string]bool{}, map[Skip]int{}
	for i, community := range truth {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t, absent, err := locate(g, typeName, community.Members)
		if err != nil {
			return nil, fmt.Errorf("community %q: %w", community.Name, err)
		}
		for _, u := range t.nodes {
			present[u] = true
		}
		for _, label := range absent {
			if !missing[label] {
				missing[label] = true
				e.Missing = append(e.Missing, label)
			}
		}
		skip := p.skip(t)
		e.Grades[i] = Grade{Name: community.Name, Size: len(t.nodes), Missing: len(absent), Skipped: skip}
		if skip != "" {
			skipped[skip]++
			continue
		}
		t.index = i
		t.trials = len(t.candidates)
		if p.Trials != AllMembers {
			t.trials = min(t.trials, max(p.Trials, 1))
		}
		targets = append(targets, t)
	}
	e.Present = len(present)
	if e.Present == 0 && typeName != "" {
		return nil, wording.Errorf("no member of any community is a node of type %q; check --type, and that the truth belongs to this graph", typeName)
	}
	listed := e.Present + len(e.Missing)
	if float64(e.Present) < leastShared*float64(min(listed, g.NumNodes())) {
		_, err := g.Resolve(e.Missing[0])
		return nil, fmt.Errorf("only %d of the %d members are in the graph, so check that the two belong together: %w", e.Present, listed, err)
	}
	if len(targets) == 0 {
		return nil, wording.Errorf("no community can be evaluated: %d have too few members with an edge, %d have no more members than seeds, "+
			"and %d are outside --min-community and --max-community", skipped[SkipNoSeed], skipped[SkipTooSmall], skipped[SkipFiltered])
	}
	return targets, nil
}

// locate sorts labels into those that g has and those that it lacks, without repeats. It drops those of other types.
func locate(g *graph.Graph, typeName string, labels []string) (t target, absent []string, err error) {
	for _, label := range labels {
		switch u, found := g.Lookup(label); {
		case !found && g.IsAmbiguous(label) && csr.Of(g).Table.Named(label) == nil: // It is a bare id.
			_, err := g.Resolve(label)
			return target{}, nil, err
		case !found:
			absent = append(absent, label)
		case csr.Of(g).Labels.Counts(u, typeName):
			t.nodes = append(t.nodes, u)
		}
	}
	slices.Sort(t.nodes)
	slices.Sort(absent)
	t.nodes = slices.Compact(t.nodes)
	for _, u := range t.nodes {
		if g.Degree(u) > 0 {
			t.candidates = append(t.candidates, g.Label(u))
		}
	}
	return t, slices.Compact(absent), nil
}

func (p Protocol) skip(t target) Skip {
	switch size := len(t.nodes); {
	case len(t.candidates) == 0:
		return SkipNoSeed
	case size <= p.seeds():
		return SkipTooSmall
	case len(t.candidates) < p.seeds():
		return SkipNoSeed
	case size < p.MinCommunity || p.MaxCommunity > 0 && size > p.MaxCommunity:
		return SkipFiltered
	}
	return ""
}

// queries yields the trials of each target in turn. More trials extend those of fewer.
func (p Protocol) queries(targets []target) iter.Seq2[Query, error] {
	return func(yield func(Query, error) bool) {
		for _, t := range targets {
			random := rand.New(rand.NewPCG(p.RandomSeed, uint64(t.index)))
			pool := slices.Clone(t.candidates)
			random.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
			for _, first := range slices.Clone(pool[:t.trials]) {
				seeds := []string{first}
				for i := 0; len(seeds) < p.seeds(); i++ {
					j := i + random.IntN(len(pool)-i)
					pool[i], pool[j] = pool[j], pool[i]
					if pool[i] != first {
						seeds = append(seeds, pool[i])
					}
				}
				if !yield(Query{Seeds: seeds}, nil) {
					return
				}
			}
		}
	}
}
