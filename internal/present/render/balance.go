package render

import (
	"fmt"

	"github.com/seedcut/seedcut/graph"
)

// HeaviestFractions lists the values of a for which info gives the (a, b)-unbalancedness.
func HeaviestFractions() []float64 { return []float64{0.01, 0.1, 0.5} }

func (p *Printer) balanceFacts(stats graph.Stats, shares []float64) []fact {
	var facts []fact
	for i, a := range HeaviestFractions() {
		share := number(shares[i])
		switch {
		case !p.style.Format.isForPeople():
		case stats.MinWeight == stats.MaxWeight:
			share = absent
		default:
			share = text(fmt.Sprintf("%.4g%% of the weight", 100*shares[i]))
		}
		facts = append(facts, fact{fmt.Sprintf("heaviest_%.0f_percent", 100*a), fmt.Sprintf("Heaviest %.0f%% by node", 100*a), share})
	}
	return facts
}

// predictedSaving words the ratio of the paper's bounds, without the factor 1 − α that every graph has. It returns the
// lines that a file gets; a terminal breaks its own.
func predictedSaving(stats graph.Stats) []string {
	const caveat = "These are bounds on the work for a seed drawn by degree, not measured times."
	if stats.MinWeight == stats.MaxWeight {
		return []string{"All weights are equal, so the EdgePush paper's bounds predict no saving over LocalPush.", caveat}
	}
	return []string{
		fmt.Sprintf("Against LocalPush, the EdgePush paper's bounds predict %s at the same --rmax,", saving(stats.Cos2PhiV)),
		fmt.Sprintf("and %s at the same --l1.", saving(stats.Cos2Phi)),
		caveat,
	}
}

func saving(ratio float64) string {
	switch {
	case ratio > 0.99:
		return "almost no saving"
	case ratio > 0.5:
		return fmt.Sprintf("%.0f%% less work", 100*(1-ratio))
	case ratio > 0.1:
		return fmt.Sprintf("%.1f times less work", 1/ratio)
	}
	return fmt.Sprintf("%.0f times less work", 1/ratio)
}
