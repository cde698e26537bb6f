package cluster

import (
	"cmp"
	"context"
	"slices"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// Accuracy compares a cluster C with a known community T, or is the mean of such comparisons. Seeds count as members
// of C. T holds only the members that the graph has, with or without edges.
type Accuracy struct {
	Precision   float64 // |C∩T| / |C|
	Recall      float64 // |C∩T| / |T|
	F1          float64 // 2·|C∩T| / (|C| + |T|)
	Jaccard     float64 // |C∩T| / |C∪T|
	ClusterSize float64 // |C|
}

// Grade says how well one community was found.
type Grade struct {
	Name string
	// Size counts the distinct members that the graph has, and Missing those that it lacks.
	Size, Missing int
	// Skipped says why the community got no query. It is empty if it got one.
	Skipped Skip
	// Queries includes the Failed ones, of which Err is the first.
	Queries, Failed int
	Err             error
	// Mean is over the queries that succeeded, and nil if none did. BestLevel is the same for each query's level of
	// highest F1, which takes hindsight to choose; it is nil without [Options.Levels].
	Mean, BestLevel *Accuracy
}

// Evaluation is the result of [Evaluate].
type Evaluation struct {
	// Grades has an entry for each community, in the order given.
	Grades []Grade
	// Mean and BestLevel give equal weight to each grade that has them, and are nil if none has.
	Mean, BestLevel *Accuracy
	// Present counts the distinct members that the graph has. Missing lists the others, each once.
	Present int
	Missing []string
}

// Evaluate draws seeds from each known community, finds their clusters with [Batch], and compares each cluster with
// the community that its seeds were drawn from, even if they belong to others too.
//
// A query that fails is counted in its grade and left out of the means. Evaluate itself fails where Batch does, if
// the protocol is invalid, if no community can be given a query, or if the graph and the truth share fewer than one
// in twenty of the labels of the smaller. A bare id that several types have is refused.
//
// Under [Options.Type], the members of a community that are of other types are left out of it.
func Evaluate(ctx context.Context, g *graph.Graph, truth []Community, opts Options, p Protocol) (*Evaluation, error) {
	labels, err := opts.validateOn(g)
	if err != nil {
		return nil, err
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	e := &Evaluation{Grades: make([]Grade, len(truth))}
	targets, err := p.plan(ctx, labels, opts.Type, truth, e)
	if err != nil {
		return nil, err
	}
	done, total, next := 0, 0, 0
	for _, t := range targets {
		total += t.trials
	}
	var clusters, levels, allClusters, allLevels average
	for outcome, err := range Batch(ctx, g, p.queries(targets), opts, p.Workers) {
		if err != nil {
			return nil, err
		}
		t := targets[next]
		grade := &e.Grades[t.index]
		if outcome.Err != nil {
			grade.Failed++
			grade.Err = cmp.Or(grade.Err, outcome.Err)
		} else {
			clusters.add(t.compare(outcome.Result.Members))
			levels.add(t.bestOf(outcome.Result.Levels))
		}
		grade.Queries++
		if grade.Queries == t.trials {
			grade.Mean = clusters.take()
			grade.BestLevel = levels.take()
			allClusters.add(grade.Mean)
			allLevels.add(grade.BestLevel)
			next++
		}
		done++
		if p.Observe == nil {
			continue
		}
		err = fault.CatchUnreadable(csr.Of(g).Index, func() { p.Observe(outcome, done, total) })
		if err != nil {
			return nil, err
		}
	}
	e.Mean = allClusters.take()
	e.BestLevel = allLevels.take()
	return e, nil
}

func (t target) compare(members []graph.Node) *Accuracy {
	found, known := float64(len(members)), float64(len(t.nodes))
	shared := 0.0
	for _, u := range members {
		if _, in := slices.BinarySearch(t.nodes, u); in {
			shared++
		}
	}
	return &Accuracy{
		Precision: shared / found, Recall: shared / known, F1: 2 * shared / (found + known),
		Jaccard: shared / (found + known - shared), ClusterSize: found,
	}
}

// bestOf returns the accuracy of the first level of highest F1, or nil if there are no levels.
func (t target) bestOf(levels []Level) (best *Accuracy) {
	for _, level := range levels {
		if a := t.compare(level.Members); best == nil || a.F1 > best.F1 {
			best = a
		}
	}
	return best
}

// average is a running mean that passes over nil.
type average struct {
	sum Accuracy
	n   float64
}

func (m *average) add(a *Accuracy) {
	if a == nil {
		return
	}
	m.sum.Precision += a.Precision
	m.sum.Recall += a.Recall
	m.sum.F1 += a.F1
	m.sum.Jaccard += a.Jaccard
	m.sum.ClusterSize += a.ClusterSize
	m.n++
}

// take returns the mean, or nil if nothing was added, and starts afresh.
func (m *average) take() *Accuracy {
	s, n := m.sum, m.n
	*m = average{}
	if n == 0 {
		return nil
	}
	return &Accuracy{s.Precision / n, s.Recall / n, s.F1 / n, s.Jaccard / n, s.ClusterSize / n}
}
