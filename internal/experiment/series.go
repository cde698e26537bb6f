package experiment

import (
	"math"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/ppr"
)

// Parameter is the option that sets a method's accuracy, named as its flag.
type Parameter string

// The parameters that are varied.
const (
	RMax  Parameter = "rmax"
	Delta Parameter = "delta"
	L1    Parameter = "l1"
)

// Series is a method with the parameter that is varied.
type Series struct {
	Method    ppr.Method
	Parameter Parameter
}

// AllSeries lists the series of the paper: those for the normalized error, then those for the ℓ1 error.
// Conjugate gradients, which the paper does not have, come last.
func AllSeries() []Series {
	return []Series{
		{ppr.EdgePush, RMax}, {ppr.LocalPush, RMax}, {ppr.MonteCarlo, Delta}, {ppr.FORA, Delta}, {ppr.SpeedPPR, Delta},
		{ppr.PowForPush, L1}, {ppr.Power, L1}, {ppr.EdgePush, L1}, {ppr.CG, L1},
	}
}

func (s Series) String() string { return string(s.Method) + " --" + string(s.Parameter) }

// values returns the settings of the parameter: powers of ten, coarse to fine.
func (s Series) values(g *graph.Graph) (values []float64) {
	nodes := float64(csr.Of(g).Connected)
	decade := func(x float64) int { return int(math.Floor(math.Log10(x) + 1e-9)) }
	coarsest, finest := -1, -8
	switch s.Parameter {
	case RMax: // It is a score over a degree, and times the volume it bounds the ℓ1 error.
		coarsest, finest = -2-decade(csr.Of(g).TypicalDegree()), -5-decade(g.Volume())
	case Delta: // A tenth of the mean score or less, at which nearly every node counts.
		finest = min(decade(0.1/nodes), -4)
	case L1:
	}
	for exponent := min(coarsest, 308); exponent >= max(finest, -307); exponent-- {
		values = append(values, math.Pow10(exponent))
	}
	return values
}

func (s Series) options(value float64, p Protocol) ppr.Options {
	o := ppr.Options{Method: s.Method, Alpha: p.Alpha}
	switch s.Parameter {
	case RMax:
		o.RMax = value
	case Delta:
		o.Delta, o.RandomSeed = value, p.RandomSeed
	case L1:
		o.L1 = value
	}
	return o
}
