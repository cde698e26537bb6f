package cluster

import "math"

// negligibleTerm is the share of a sum below which a term no longer changes it.
const negligibleTerm = 1e-17

// hypergeometric is the number of marked nodes among those drawn, without replacement, from all.
type hypergeometric struct{ all, marked, drawn int }

// logTail returns the logarithm of the chance of k or more, which must be possible. It sums away from the mode, where
// terms only fall, so that nothing overflows and a few dozen terms are enough.
func (h hypergeometric) logTail(k int) float64 {
	least, most := max(0, h.marked+h.drawn-h.all), min(h.marked, h.drawn)
	if k <= least {
		return 0
	}
	sum, term := 1.0, 1.0
	if mean := float64(h.marked) * float64(h.drawn) / float64(h.all); float64(k) > mean {
		for i := k; i < most && term > negligibleTerm*sum; i++ {
			term = float64(term * h.ratio(i))
			sum += term
		}
		return min(0, h.logChance(k)+math.Log(sum))
	}
	for i := k - 1; i > least && term > negligibleTerm*sum; i-- {
		term /= h.ratio(i - 1)
		sum += term
	}
	return math.Log1p(-math.Exp(h.logChance(k-1)) * sum)
}

// ratio is the chance of k+1 over that of k.
func (h hypergeometric) ratio(k int) float64 {
	return float64(h.marked-k) * float64(h.drawn-k) / (float64(k+1) * float64(h.all-h.marked-h.drawn+k+1))
}

func (h hypergeometric) logChance(k int) float64 {
	return logChoose(h.marked, k) + logChoose(h.all-h.marked, h.drawn-k) - logChoose(h.all, h.drawn)
}

func logChoose(n, k int) float64 { return logFactorial(n) - logFactorial(n-k) - logFactorial(k) }

func logFactorial(n int) float64 {
	value, _ := math.Lgamma(float64(n + 1))
	return value
}
