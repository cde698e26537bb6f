package csr

import (
	"context"
	"math"
	"slices"
)

// faintShare is the share of the mean degree below which a query from a node overflows at the default α and
// accuracy. It is no higher, so that a graph that can be queried loses no edge.
const faintShare = 2.6e-303

// reweigh applies what o asks of the merged weights, and counts the edges that it drops.
func (l *Lists) reweigh(ctx context.Context, o BuildOptions, report *BuildReport) error {
	if l.Weights == nil && (o.MinWeight > 0 || o.Transform != nil) {
		l.Weights = slices.Repeat([]float64{1}, len(l.Heads))
	}
	if o.MinWeight > 0 {
		report.Least, report.Greatest = l.weightRange()
		report.LightEdges = l.dropBelow(o.MinWeight)
	}
	if o.Transform != nil {
		for arc, w := range l.Weights {
			l.Weights[arc] = o.Transform(w)
		}
	}
	if o.ForgetWeights {
		l.Weights = nil
	}
	if o.DropTiny && l.Weights != nil {
		if floor, needed := l.usableFloor(); needed {
			report.TinyWeights += l.dropBelow(floor)
		}
	}
	return ctx.Err()
}

func (l *Lists) weightRange() (least, greatest float64) {
	least = math.Inf(1)
	for _, w := range l.Weights {
		least, greatest = min(least, w), max(greatest, w)
	}
	return least, greatest
}

// usableFloor returns a weight that makes any node fit to be a seed, and whether some node is unfit. A tiny weight
// between two heavy nodes does no harm, so it is no reason to drop anything.
func (l *Lists) usableFloor() (floor float64, needed bool) {
	least, greatest := math.Inf(1), 0.0
	volume, connected := 0.0, 0.0
	for u := range len(l.Rows) - 1 {
		degree := 0.0
		for _, w := range l.Weights[l.Rows[u].First:l.Rows[u+1].First] {
			degree += w
		}
		if degree > 0 {
			least, greatest = min(least, degree), max(greatest, degree)
			volume += degree
			connected++
		}
	}
	if connected == 0 || math.IsInf(volume, 1) {
		return 0, false
	}
	// Dropping edges may raise the mean degree, but never above the greatest, so one round is enough.
	floor = max(smallestNormal, faintShare*greatest)
	return floor, least < max(smallestNormal, faintShare*(volume/connected))
}

// dropBelow removes the edges lighter than floor, and counts them.
func (l *Lists) dropBelow(floor float64) int64 {
	var from, to uint64
	for u := 1; u < len(l.Rows); u++ {
		for ; from < l.Rows[u].First; from++ {
			l.Heads[to], l.Weights[to] = l.Heads[from], l.Weights[from]
			to += uint64(oneIf(l.Weights[from] >= floor))
		}
		l.Rows[u].First = to
	}
	l.Heads, l.Weights = l.Heads[:to], l.Weights[:to]
	return int64(from-to) / arcsPerEdge(l.Directed)
}
