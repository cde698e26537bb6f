package app

import (
	"cmp"
	"context"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/sweep"
)

// Merged is a cluster that stands for all those like it, or else a query that failed.
type Merged struct {
	// Outcome is that of the first query to find the cluster, and Position is that query's place in the batch, from 0.
	cluster.Outcome
	Position int
	// Number counts from 1 in the order of finding, so that sorting does not change it.
	Number int
	// Queries has the seeds of each query that led to the cluster.
	Queries [][]graph.Node
}

// Detail says how much of a merged cluster its writer reads. The rest is not held in memory.
type Detail int

const (
	// MembersOnly needs no Queries, so that a cluster is written at once unless it must be sorted.
	MembersOnly Detail = iota
	// WithoutScores is all but the members' scores, which are twice the size of the members.
	WithoutScores
	// WithScores is everything.
	WithScores
)

// merger holds clusters until the batch ends, since any query may add to them.
type merger struct {
	ctx     context.Context
	g       *graph.Graph
	similar *cluster.Merger
	order   setlist.Order
	detail  Detail
	out     Writer[Merged]

	written int
	held    []Merged
}

// Merge returns a writer that passes failed queries to out as they come, and then each distinct cluster.
func (s *Session) Merge(ctx context.Context, asked param.Merging, detail Detail, out Writer[Merged]) (Writer[cluster.Outcome], error) {
	similar, err := cluster.NewMerger(s.Labels(), asked.Threshold)
	if err != nil {
		return nil, err
	}
	return &merger{ctx: ctx, g: s.Labels(), similar: similar, order: asked.Order, detail: detail, out: out}, nil
}

func (m *merger) Write(o cluster.Outcome) error {
	found := Merged{Outcome: o, Position: m.written}
	m.written++
	if o.Err != nil {
		return m.out.Write(found)
	}
	group, isNew, err := m.similar.Add(o.Result.Members)
	if err != nil {
		return err
	}
	found.Number = group + 1
	if m.detail == MembersOnly && m.order.Sort == "" {
		if !isNew {
			return nil
		}
		return m.out.Write(found)
	}
	if isNew {
		if m.detail != WithScores {
			o.Result.Scores = nil
		}
		m.held = append(m.held, found)
	}
	m.held[group].Queries = append(m.held[group].Queries, o.Result.Seeds)
	return nil
}

func (m *merger) Close() error {
	if err := m.sort(); err != nil {
		return err
	}
	for _, found := range m.held {
		if err := cmp.Or(m.out.Write(found), m.ctx.Err()); err != nil {
			return err
		}
	}
	return m.out.Close()
}

func (m *merger) sort() (err error) {
	if m.order.Sort == "" {
		return nil
	}
	sweeper := sweep.New(m.g)
	rows := make([]setlist.Row, len(m.held))
	for i, found := range m.held {
		r, row := found.Result, &rows[i]
		if m.order.Sort == setlist.Density { // Only this needs the edges.
			if row.Description, err = sweeper.Describe(m.ctx, slices.Concat(r.Members, r.Via)); err != nil {
				return err
			}
		}
		row.Name = cmp.Or(r.Name, seedNames(m.g, r.Seeds))
		row.Score, row.Queries = r.Score, len(found.Queries)
	}
	slices.SortFunc(m.held, func(a, b Merged) int {
		return cmp.Or(m.order.Compare(&rows[a.Number-1], &rows[b.Number-1]), a.Number-b.Number)
	})
	return nil
}
