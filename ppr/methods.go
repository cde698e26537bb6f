package ppr

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/internal/csr"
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
	parameters   []parameter
	newEstimator func(*csr.Graph) estimator
}

var randomised = []parameter{alpha, delta, relativeError, failureProbability, randomSeed}

var specs = []spec{
	{EdgePush, []parameter{alpha, rmax, l1}, func(g *csr.Graph) estimator { return &edgePush{g: g} }},
	{LocalPush, []parameter{alpha, rmax, l1}, newLocalPush},
	{Power, []parameter{alpha, l1}, newPower},
	{PowForPush, []parameter{alpha, l1}, newPowForPush},
	{MonteCarlo, randomised, newMonteCarlo},
	{FORA, randomised, newFORA},
	{SpeedPPR, randomised, newSpeedPPR},
	{Heat, []parameter{heatTime, rmax}, newHeat},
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

// Takes reports whether the method uses the option with the given command-line name, such as "--rmax".
func (m Method) Takes(flag string) bool {
	s, known := specOf(m)
	return known && s.takes(parameter(flag))
}

func (s spec) takes(p parameter) bool { return slices.Contains(s.parameters, p) }
