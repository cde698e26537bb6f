package cluster

import (
	"fmt"
	"math"
	"slices"
)

const (
	// nullTrials is the most trials of a test, so the least p-value is 1/100.
	nullTrials = 99
	// enoughAsGood ends a test early, as in Besag and Clifford's sequential test: the p-value is above 0.1 by then.
	enoughAsGood = 10
	// significanceLevel is the greatest p-value that a verdict calls significant.
	significanceLevel = 0.05
)

// Significance says how often chance does as well as a cluster or a set. docs/significance.md describes the test.
type Significance struct {
	// PValue is from 0.01 to 1. It is NaN if Untested is set.
	PValue float64
	// Untested says why there is no sound test. It is empty if there is one.
	Untested string
	// AsGood of the Trials on shuffled edges had as low a conductance.
	AsGood, Trials int
	// Typical is the median conductance of the trials, or NaN if most of them had no set to compare.
	Typical float64
	// Given says that the trials were of a set fixed beforehand, not of a search.
	Given bool
	// SeedsPValue, from 0.01 to 1, says how often random nodes of like degree lie as close together as the seeds, whose
	// weights play no part. It is 0 unless there are two seeds or more, and does not depend on Untested.
	SeedsPValue float64
	// SeedsAsClose of the SeedsTrials random lists were as close together.
	SeedsAsClose, SeedsTrials int

	// sized says that the weights are mostly products of their ends' sizes, which the shuffle imitates imperfectly.
	sized bool
}

// Significant reports whether there is a p-value, and it is at most 0.05.
func (s *Significance) Significant() bool { return s.PValue <= significanceLevel }

// SeedsSignificant reports whether the seeds have a p-value, and it is at most 0.05.
func (s *Significance) SeedsSignificant() bool {
	return s.SeedsPValue > 0 && s.SeedsPValue <= significanceLevel
}

// Verdict gives the outcome in plain words: that of the seeds, if they were tested, and then that of the cluster.
func (s *Significance) Verdict() string {
	switch {
	case s.SeedsPValue == 0 && s.Untested != "":
		return "Not tested against chance: " + s.Untested + "."
	case s.SeedsPValue == 0 && s.Significant():
		return "Unlikely to be chance " + s.evidence()
	case s.SeedsPValue == 0:
		return "Could be chance " + s.evidence()
	case s.Untested != "":
		return s.SeedsVerdict() + " The cluster was not tested against chance: " + s.Untested + "."
	case !s.Significant():
		return s.SeedsVerdict() + " The cluster around them could be chance " + s.evidence()
	}
	both := s.SeedsVerdict() + " The cluster around them is unlikely to be chance " + s.evidence()
	if !s.SeedsSignificant() {
		both += " That says nothing for the list, since random seeds find real clusters too."
	}
	return both
}

// SeedsVerdict is the part of [Significance.Verdict] about the seeds. It is empty if they were not tested.
func (s *Significance) SeedsVerdict() string {
	if s.SeedsPValue == 0 {
		return ""
	}
	verdict := "The seeds could be a random list"
	if s.SeedsSignificant() {
		verdict = "The seeds lie closer together than chance would explain"
	}
	p, count := spellOutcome(s.SeedsPValue, s.SeedsAsClose)
	return fmt.Sprintf("%s (%s): %s of %d random lists with like degrees lay as close together.", verdict, p, count, s.SeedsTrials)
}

// evidence is what follows the verdict on a cluster or a set.
func (s *Significance) evidence() string {
	p, count := spellOutcome(s.PValue, s.AsGood)
	caveat := ""
	if s.sized && s.Significant() {
		caveat = " The weights are mostly products of their ends' sizes, and in such a graph up to about 1 in 10 clusters of noise pass."
	}
	if s.Given {
		return fmt.Sprintf("(%s): with the edges shuffled and the degrees kept, %s of %d sets like it were as well separated. "+
			"This flatters a set that was found by searching the same graph.%s", p, count, s.Trials, caveat)
	}
	return fmt.Sprintf("(%s): with the edges shuffled and the degrees kept, %s of %d searches found "+
		"a cluster as well separated.%s", p, count, s.Trials, caveat)
}

func spellOutcome(pValue float64, asGood int) (p, count string) {
	p = fmt.Sprintf("p = %.2g", pValue)
	if asGood == 0 {
		return p + ", the least this test gives", "none"
	}
	return p, fmt.Sprint(asGood)
}

func untested(why string) *Significance {
	return &Significance{PValue: math.NaN(), Typical: math.NaN(), Untested: why}
}

// tally counts trials against the conductance, or the distance among seeds, that was observed.
type tally struct {
	observed float64
	trials   []float64
	asGood   int
}

func (t *tally) done() bool { return t.asGood == enoughAsGood || len(t.trials) == nullTrials }

// add takes the conductance of the next trial, which is +Inf if it found no set to compare.
func (t *tally) add(conductance float64) {
	const rounding = 1e-9
	t.trials = append(t.trials, conductance)
	if min(conductance, 1) <= t.observed*(1+rounding) {
		t.asGood++
	}
}

func (t *tally) significance() *Significance {
	s := &Significance{AsGood: t.asGood, Trials: len(t.trials), PValue: float64(1+t.asGood) / (1 + nullTrials)}
	if t.asGood == enoughAsGood {
		s.PValue = enoughAsGood / float64(s.Trials)
	}
	slices.Sort(t.trials)
	if s.Typical = t.trials[s.Trials/2]; s.Typical > 1 {
		s.Typical = math.NaN()
	}
	return s
}
