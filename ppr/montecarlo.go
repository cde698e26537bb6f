package ppr

import (
	"context"
	"math"

	"github.com/seedcut/seedcut/internal/store/csr"
)

// monteCarlo sends all the mass on random walks from the seeds.
type monteCarlo struct{ walker }

func newMonteCarlo(g *csr.Graph) estimator { return &monteCarlo{newWalker(g)} }

func (m *monteCarlo) estimate(ctx context.Context, q *query) (scores, error) {
	if err := m.start(ctx, q); err != nil {
		return nil, err
	}
	for _, seed := range q.seeds {
		if err := m.send(ctx, q, seed.Node, seed.Weight); err != nil {
			return nil, err
		}
	}
	return m, m.finish(ctx)
}

// pushThenWalk is FORA and SpeedPPR, which push first and send only the residues on random walks.
type pushThenWalk struct {
	walker
	push scanning
}

func newPushThenWalk(g *csr.Graph) estimator { return &pushThenWalk{newWalker(g), newNodeScanning(g)} }

func (m *pushThenWalk) estimate(ctx context.Context, q *query) (scores, error) {
	if err := m.start(ctx, q); err != nil {
		return nil, err
	}
	push := m.pushAsFORA
	if q.Method == SpeedPPR {
		push = m.pushAsSpeedPPR
	}
	if err := push(ctx, q); err != nil {
		return nil, err
	}
	return &m.walker, m.sendResidues(ctx, q, &m.push)
}

// pushAsFORA runs LocalPush to the threshold that balances its bound, 1/threshold, against that of the walks which the
// residues then need, threshold·arcs·ω. Thresholds here are for an arc of the typical weight.
func (m *pushThenWalk) pushAsFORA(ctx context.Context, q *query) error {
	arcs := float64(len(q.g.Heads))
	// The residues never add up to more than 1, so on a large graph a push past 1/ω costs more than all walks would.
	threshold := max(1/math.Sqrt(arcs*m.density), 1/m.density) / stepCost
	typicalVolume := q.g.TypicalDegree() * float64(q.g.Connected)
	return m.push.run(ctx, q, threshold*arcs/typicalVolume)
}

// pushAsSpeedPPR runs PowForPush until the residues need about one walk an arc, so a finer δ costs only more scans.
func (m *pushThenWalk) pushAsSpeedPPR(ctx context.Context, q *query) error {
	residue := float64(len(q.g.Heads)) / m.density / stepCost
	return m.push.runL1(ctx, q, residue/q.g.Volume, q.g.Volume)
}
