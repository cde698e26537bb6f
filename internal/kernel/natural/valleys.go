package natural

import (
	"math"
	"sort"
)

// Profile describes the prefixes of a region's ranking.
type Profile struct {
	// Nodes is the ranking, seeds first. It never takes in the whole graph.
	Nodes       []uint32
	prefixes    []prefix
	graphVolume float64
}

type prefix struct {
	// arcs leave the members, and inner edges join two of them.
	arcs  float64
	inner int
	// volume is on the graph as given.
	volume, reweighted float64
	// rootPhi is √φ, the square root of the normalized cut, cut / (vol · (1 − share of the graph)), on the new weights.
	rootPhi float64
}

// evidence is the number of arcs, which count for more the nearer the prefix is to a clique. A small team has too few
// edges to stand out by its cut alone.
func (p prefix) evidence(size int) float64 {
	density := 2 * float64(p.inner) / float64(size) / float64(size-1)
	return p.arcs * (1 + float64((cliqueBonus-1)*density))
}

// Valley is a prefix whose normalized cut is lower than that of its neighbours.
type Valley struct {
	Size   int
	Volume float64
	// Rise is how far the profile rises on both sides, scaled by the square root of the evidence, so that a large set
	// needs a slight rise and a small one a steep rise.
	Rise float64
	// Clarity is the rise times the share of a walk that is still inside after two steps, (1 − φ)². A dip in a set that
	// leaks is more often a knot within a community than the end of one. It is a score, not a test of significance.
	Clarity float64
}

// IsClear reports whether the valley counts as a boundary.
func (v Valley) IsClear() bool { return v.Clarity >= Clear }

// Edges returns the effective number of arcs that leave the nodes of the prefix of the given size, and the number of
// edges that join two of them.
func (p *Profile) Edges(size int) (effectiveArcs float64, inner int) {
	return p.prefixes[size-1].arcs, p.prefixes[size-1].inner
}

// Truncate drops the prefixes of more than the given volume.
func (p *Profile) Truncate(volume float64) {
	p.shorten(sort.Search(len(p.prefixes), func(i int) bool { return p.prefixes[i].volume > volume }))
}

func (p *Profile) shorten(size int) {
	size = min(size, len(p.Nodes))
	p.Nodes, p.prefixes = p.Nodes[:size], p.prefixes[:size]
}

// Volume returns the volume of the prefix of the given size.
func (p *Profile) Volume(size int) float64 { return p.prefixes[size-1].volume }

// Curve returns the curve whose valleys count: the √φ of each prefix, smallest first.
func (p *Profile) Curve() []float64 {
	curve := make([]float64, len(p.prefixes))
	for i, at := range p.prefixes {
		curve[i] = at.rootPhi
	}
	return curve
}

// Valleys lists the valleys, smallest first.
func (p *Profile) Valleys() (valleys []Valley) {
	all := p.prefixes
	// higher holds, for each prefix that is lower than all after it so far, the greatest √φ since the one before.
	type ridge struct{ floor, top float64 }
	var higher []ridge
	for i, at := range all {
		left := at.rootPhi
		for len(higher) > 0 && higher[len(higher)-1].floor > at.rootPhi {
			left = max(left, higher[len(higher)-1].top)
			higher = higher[:len(higher)-1]
		}
		higher = append(higher, ridge{at.rootPhi, left})
		if at.volume > largestShare*p.graphVolume {
			break
		}
		right := at.rootPhi
		for j := i + 1; j < len(all) && right < left; j++ {
			if all[j].rootPhi < at.rootPhi {
				break // A deeper valley begins.
			}
			if j > i+1 && all[j].reweighted > Window*at.reweighted {
				break
			}
			right = max(right, all[j].rootPhi)
		}
		if rise := min(left, right) - at.rootPhi; rise > 0 {
			rise *= 2 * math.Sqrt(at.evidence(i+1))
			stays := max(1-float64(at.rootPhi*at.rootPhi), 0)
			valleys = append(valleys, Valley{Size: i + 1, Volume: at.volume, Rise: rise, Clarity: rise * stays * stays})
		}
	}
	return valleys
}

// Lowest returns the size, from least to most, of the prefix with the lowest normalized cut that is not too large a
// share of the graph, or else least.
func (p *Profile) Lowest(least, most int) int {
	best := least
	for size := least; size <= most && p.Volume(size) <= largestShare*p.graphVolume; size++ {
		if p.prefixes[size-1].rootPhi < p.prefixes[best-1].rootPhi {
			best = size
		}
	}
	return best
}
