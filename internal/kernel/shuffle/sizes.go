package shuffle

import (
	"context"
	"math"

	"github.com/seedcut/seedcut/internal/store/csr"
)

const (
	// leastExplained is the share of the variance of the weights' logarithms that sizes must explain, beyond what as
	// many free numbers would by chance.
	leastExplained = 0.5
	// leastSpare is how many more edges than nodes it takes to tell.
	leastSpare = 50
	fitRounds  = 12
	// mostLog bounds the logarithms of weights and sizes, so that no product of them overflows.
	mostLog = 100
)

// sizes explain each weight as the product of a size for either end and a residual. A nil *sizes leaves weights as they are.
type sizes struct{ logs []float64 }

// centre puts a residual of 1 in the middle of an octave, so that rounding does not divide such edges into two classes.
const centre = math.Sqrt2

func (s *sizes) residual(e edge, weight float64) float64 {
	if s == nil {
		return weight
	}
	return centre * math.Exp(math.Log(weight)-s.logs[e.u]-s.logs[e.v])
}

func (s *sizes) weight(e edge, residual float64) float64 {
	if s == nil {
		return residual
	}
	return residual / centre * math.Exp(s.logs[e.u]+s.logs[e.v])
}

// fitSizes fits the logarithms by least squares. It returns nil if that explains too little.
func fitSizes(ctx context.Context, g *csr.Graph) (s *sizes, err error) {
	edges := len(g.Heads) / 2
	if g.Uniform != 0 || edges < g.Connected+leastSpare {
		return s, nil
	}
	s = &sizes{logs: make([]float64, g.NumNodes())}
	sums, mean := make([]float64, g.NumNodes()), 0.0
	plain := Model{g: g}
	plain.eachEdge(func(e edge, weight float64) {
		log := math.Log(weight)
		sums[e.u] += log
		sums[e.v] += log
		mean += log / float64(edges)
	})
	for u := range s.logs {
		s.logs[u] = mean / 2
	}
	for range fitRounds {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.improve(g, sums)
	}
	var total, left, extreme float64
	plain.eachEdge(func(e edge, weight float64) {
		log := math.Log(weight)
		spread, miss := log-mean, log-s.logs[e.u]-s.logs[e.v]
		total += spread * spread
		left += miss * miss
		extreme = max(extreme, math.Abs(log), math.Abs(s.logs[e.u]), math.Abs(s.logs[e.v]))
	})
	explains := left/float64(edges-g.Connected) < (1-leastExplained)*total/float64(edges-1)
	if !explains || extreme > mostLog {
		s = nil
	}
	return s, nil
}

// improve is a round of Gauss and Seidel's method. Sums has the logarithms of each node's weights, added up.
func (s *sizes) improve(g *csr.Graph, sums []float64) {
	for u, own := range sums {
		neighbors := g.Neighbors(uint32(u))
		for _, v := range neighbors {
			own -= s.logs[v]
		}
		s.logs[u] = own / float64(max(len(neighbors), 1))
	}
}

// KeepsSizes reports whether the weights are mostly products of their ends' sizes.
func (m *Model) KeepsSizes() bool { return m.sizes != nil }
