package graphio

import (
	"errors"
	"math"

	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// WeightTransform names a function that is applied to every weight.
type WeightTransform string

const (
	// TransformSqrt is √w.
	TransformSqrt WeightTransform = "sqrt"
	// TransformLog is ln(1 + w).
	TransformLog WeightTransform = "log"
)

// function is nil for an empty or unknown name.
func (t WeightTransform) function() func(float64) float64 {
	switch t {
	case TransformSqrt:
		return math.Sqrt
	case TransformLog:
		return logOnePlus
	}
	return nil
}

// logOnePlus is math.Log1p with the same bits on every processor: the conversions forbid fused multiply-adds.
func logOnePlus(w float64) float64 {
	sum := 1 + w
	fraction, exponent := math.Frexp(sum)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = float64(2*fraction), exponent-1
	}
	// ln(fraction) = 2(s + s³/3 + s⁵/5 + …), and |s| < 0.172.
	s := (fraction - 1) / (fraction + 1)
	series := 0.0
	for k := 23.0; k > 0; k -= 2 {
		series = float64(series*s*s) + 1/k
	}
	roundedOff := (w - (sum - 1)) / sum
	return float64(float64(exponent)*math.Ln2) + (float64(2*s*series) + roundedOff)
}

// checkWeighing refuses what is wrong whatever the file holds.
func (o Options) checkWeighing() error {
	countsRecords := o.Merge == graph.MergeSum && o.MinWeight == 0
	switch {
	case !(o.MinWeight >= 0) || math.IsInf(o.MinWeight, 1):
		return option.Errorf[Options]("MinWeight", "--min-weight must be finite and not negative")
	case o.WeightTransform == "":
		return nil
	case o.WeightTransform.function() == nil:
		return option.Errorf[Options]("WeightTransform", "--weight-transform takes sqrt or log, not %q", o.WeightTransform)
	case o.Motif != "":
		return option.Errorf[Options]("WeightTransform", "--motif ignores the file's weights, so --weight-transform would do nothing; leave one of them out")
	case o.Unweighted && !countsRecords:
		return option.Errorf[Options]("WeightTransform", "--unweighted makes every weight 1, so --weight-transform would do nothing; leave one of them out")
	}
	return nil
}

// checkHasWeights refuses to cut or transform weights that are 1 only because the file gave none.
func (o Options) checkHasWeights(weighted bool, subject intake.Subject) error {
	const refusal = "no weights were found%s, so %s cannot be applied; %s, count repeated pairs with --merge sum, or leave %v out"
	where, remedy := " in the file", wording.Phrase("choose them with --weight-column")
	if subject == intake.Arrays {
		where, remedy = "", "give some"
	}
	switch {
	case weighted || o.Merge == graph.MergeSum:
		return nil
	case o.MinWeight > 0:
		return option.Errorf[Options]("MinWeight", refusal, where, wording.Phrase("--min-weight"), remedy, wording.TheFlag)
	case o.WeightTransform != "":
		return option.Errorf[Options]("WeightTransform", refusal, where, wording.Phrase("--weight-transform"), remedy, wording.TheFlag)
	}
	return nil
}

// skipsWeights reports whether the file's weights need not be read. MinWeight needs them even under Unweighted.
func (o Options) skipsWeights() bool { return o.Unweighted && o.MinWeight == 0 || o.deniesWeights() }

// qualifyAdvice is for a reader's error that offers --unweighted, which under MinWeight would bring the same error back.
func (o Options) qualifyAdvice(err error) error {
	if o.MinWeight == 0 || !errors.Is(err, intake.ErrWeights) {
		return err
	}
	const caveat = "%w (--min-weight needs the weights, so --unweighted helps only without it)"
	if fault, ok := errors.AsType[*textio.LineError](err); ok {
		return &textio.LineError{Line: fault.Line, Err: wording.Errorf(caveat, fault.Err)}
	}
	return wording.Errorf(caveat, err)
}

func (o Options) forBuilder() csr.BuildOptions {
	return csr.BuildOptions{
		Directed:      o.Directed,
		Sum:           o.Merge == graph.MergeSum,
		Unweighted:    o.skipsWeights(),
		MinWeight:     o.MinWeight,
		Transform:     o.WeightTransform.function(),
		ForgetWeights: o.Motif != "" || o.Unweighted && o.MinWeight > 0,
		DropTiny:      true,
		Balance:       csr.Balance(o.Balance),
	}
}
