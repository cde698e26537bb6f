package ppr

import (
	"context"

	"github.com/seedcut/seedcut/internal/store/csr"
)

// An estimator runs one method and owns its scratch memory. The scores that it returns last until its next run.
type estimator interface {
	// estimate fills in the defaults of q.Options and runs the query.
	estimate(ctx context.Context, q *query) (scores, error)
}

// scores is what a method found.
type scores interface {
	// support counts the nodes with a score.
	support() int
	pushes() int64
	// appendAtLeast appends every node whose score over its degree is at least floor, and possibly others.
	appendAtLeast(to *Vector, floor float64)
}

type spec struct {
	method       Method
	newEstimator func(*csr.Graph) estimator
	// defaultL1 is set for a method whose only accuracy is L1.
	defaultL1 float64
	// restarts says that the method itself takes a walk from a sink to the seeds.
	restarts bool
	// needsEdges, if set, is why the method is unsound on a directed graph.
	needsEdges string
}

var specs = []spec{
	{method: EdgePush, newEstimator: func(g *csr.Graph) estimator { return &edgePush{g: g} }},
	{method: LocalPush, newEstimator: newLocalPush},
	{method: Power, newEstimator: newPower, defaultL1: defaultPowerL1},
	{method: PowForPush, newEstimator: newPowForPush, defaultL1: defaultScanL1},
	{method: MonteCarlo, newEstimator: newMonteCarlo, restarts: true},
	{method: FORA, newEstimator: newPushThenWalk, restarts: true},
	{method: SpeedPPR, newEstimator: newPushThenWalk, restarts: true},
	{method: Heat, newEstimator: newHeat, needsEdges: "its error is bounded by degree"},
	{method: CG, newEstimator: newConjugate, defaultL1: defaultPowerL1, needsEdges: "it solves a symmetric system"},
}

func (s spec) estimatorFor(g *csr.Graph) estimator {
	if g.Directed && !s.restarts {
		return &restarting{leaking: s.newEstimator(g)}
	}
	return s.newEstimator(g)
}

// Methods lists all methods, the default first.
func Methods() []Method {
	methods := make([]Method, len(specs))
	for i, s := range specs {
		methods[i] = s.method
	}
	return methods
}

func specOf(m Method) (spec, bool) {
	for _, s := range specs {
		if s.method == m {
			return s, true
		}
	}
	return specs[0], m == ""
}
