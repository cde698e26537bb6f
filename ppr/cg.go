package ppr

import (
	"context"
	"errors"

	"github.com/seedcut/seedcut/internal/kernel/cg"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

// conjugate solves the linear system of PageRank, in about 1/√α passes over the arcs where power iteration takes 1/α.
type conjugate struct {
	denseScores
	solver cg.Solver
	seeds  []cg.Seed
}

func newConjugate(*csr.Graph) estimator { return &conjugate{} }

func (c *conjugate) estimate(ctx context.Context, q *query) (scores, error) {
	if err := q.checkRounds(1); err != nil {
		return nil, err
	}
	if finest := cg.FinestL1(q.Alpha); q.L1 < finest {
		return nil, fault.Errorf(fault.ErrLimit, "the accuracy asked for is beyond floating point: --method cg cannot vouch for "+
			"--l1 %g at --alpha %g; give --l1 %.0e or more", q.L1, q.Alpha, 2*finest)
	}
	c.seeds = c.seeds[:0]
	for _, seed := range q.seeds {
		c.seeds = append(c.seeds, cg.Seed{Node: seed.Node, Share: seed.Weight})
	}
	err := c.solver.Solve(ctx, q.g, c.seeds, q.Alpha, q.L1)
	if errors.Is(err, cg.ErrStalled) {
		return nil, limitUnlessDamaged(ctx, q.g, "the accuracy asked for is beyond floating point for --method cg on a graph with these weights; "+
			"give a larger --l1, or use --method power")
	}
	if err != nil {
		return nil, err
	}
	c.denseScores = denseScores{values: c.solver.Scores, work: c.solver.Arcs}
	return c, nil
}

// limitUnlessDamaged blames floating point in these words, unless the graph lies in an index that proves to be damaged.
func limitUnlessDamaged(ctx context.Context, g *csr.Graph, words wording.Phrase) error {
	if g.VerifyIndex != nil {
		if err := g.VerifyIndex(ctx); err != nil {
			return err
		}
	}
	return fault.Errorf(fault.ErrLimit, "%s", words)
}
