package natural

import sweep "github.com/seedcut/seedcut/internal/kernel/prefix"

// IsNear reports whether a size passes for the one wanted.
func IsNear(size, wanted int) bool { return ratio(size, wanted) <= sizeSlack }

func ratio(a, b int) float64 { return float64(max(a, b)) / float64(min(a, b)) }

// distance grows from 1 as a size leaves the one wanted, slowly at first. It needs no logarithm, whose last digit
// depends on the processor.
func distance(size, wanted int) float64 {
	r := ratio(size, wanted)
	return 1 + float64(sizePull*(r+1/r-2))
}

// Near returns the size, from least to most, of the best prefix near the wanted size: the clearest of the clear valleys,
// or else the lowest prefix, each marked down by its distance. If no prefix is near, it returns the nearest.
// The wanted size is in members, which counts gives for each prefix.
func (p *Profile) Near(wanted, least, most int, valleys []Valley, counts sweep.Counts) int {
	best, clearest := 0, 0.0
	for _, v := range valleys {
		members := counts.In(v.Size)
		if clarity := v.Clarity / distance(members, wanted); v.IsClear() && IsNear(members, wanted) && clarity > clearest {
			best, clearest = v.Size, clarity
		}
	}
	if best != 0 {
		return best
	}
	best = min(max(counts.Shortest(wanted), least), most)
	cost := func(size int) float64 { return p.prefixes[size-1].rootPhi * distance(counts.In(size), wanted) }
	for size := least; size <= most; size++ {
		if IsNear(counts.In(size), wanted) && cost(size) < cost(best) && p.Volume(size) <= largestShare*p.graphVolume {
			best = size
		}
	}
	return best
}
