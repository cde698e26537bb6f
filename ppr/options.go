package ppr

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/kernel/method"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Method names a way to estimate the diffusion. The empty method means [EdgePush].
type Method string

const (
	// EdgePush moves mass along single edges, each with its own threshold (Wang et al., PVLDB 2022).
	// It takes RMax or L1.
	EdgePush Method = "edgepush"
	// LocalPush moves mass along all of a node's edges at once (Andersen, Chung and Lang, FOCS 2006).
	// It takes RMax or L1.
	LocalPush Method = "localpush"
	// Power is power iteration, which reads the whole graph in every step. It takes L1.
	Power Method = "power"
	// PowForPush is LocalPush that turns to sequential scans (Wu, Gan, Wei and Zhang, SIGMOD 2021). It takes L1.
	PowForPush Method = "powforpush"
	// MonteCarlo counts where random walks stop. It takes Delta, RelativeError, FailureProbability and RandomSeed.
	MonteCarlo Method = "montecarlo"
	// FORA is LocalPush and then random walks (Wang et al., KDD 2017). It takes what MonteCarlo does.
	FORA Method = "fora"
	// SpeedPPR is PowForPush and then random walks (Wu, Gan, Wei and Zhang). It takes what MonteCarlo does.
	SpeedPPR Method = "speedppr"
	// Heat is the heat kernel exp(−Time·(I − A·D⁻¹))·s in place of PageRank (Kloster and Gleich, KDD 2014).
	// It takes Time and RMax.
	Heat Method = "heat"
	// CG is conjugate gradients on the whole graph, the fastest way to a whole vector. It takes L1. A score may
	// err in either direction. One query on a large graph uses all cores.
	CG Method = "cg"
)

// DefaultAlpha is the teleport probability that a zero [Options.Alpha] stands for.
const DefaultAlpha = 0.2

// Options chooses a method and its accuracy. The zero value of a field means its default, or that it is not used.
type Options struct {
	Method Method `option:"method"`
	// Alpha is the probability that the walk returns to the seeds at each step, in (0, 1). The smaller it is, the
	// farther the diffusion reaches and the longer it takes.
	Alpha float64 `option:"alpha" below:"1" record:"always"`
	// RMax bounds the error of every node's score, divided by its degree. Work grows as 1/RMax.
	// The default is 1 / max(5000 × typical degree, 100 × degree of the seeds), where the typical degree is the mean
	// degree without outlying weights.
	RMax float64 `option:"rmax" record:"always"`
	// L1 bounds the sum of the errors of all scores, in place of RMax.
	L1 float64 `option:"l1"`
	// Time is the mean number of steps of the heat kernel's walk, below 10,000. The default is 5.
	Time float64 `option:"time" below:"10000"`
	// A method with random walks gets each score above Delta to within RelativeError of its true value, except with
	// FailureProbability. All are in (0, 1), and the defaults are 1e-4, 0.5 and one over the number of nodes.
	// Work grows as 1/(Delta·RelativeError²) at most.
	Delta              float64 `option:"delta" below:"1"`
	RelativeError      float64 `option:"relative-error" below:"1"`
	FailureProbability float64 `option:"failure-probability" below:"1"`
	// RandomSeed fixes the walks. Zero is a seed like any other.
	RandomSeed uint64 `option:"random-seed"`
}

// parameters lists the numbers among the options.
var parameters = slices.DeleteFunc(option.All[Options](), func(o option.Option) bool { return o.Type.Kind() == reflect.String })

// Validate reports a value out of range, or a parameter that the method does not use, as a *[graph.OptionError].
func (o Options) Validate() error {
	spec, known := specOf(o.Method)
	if !known {
		return option.Errorf[Options]("Method", "there is no method %q; --method takes %s", o.Method, join(Methods(), ""))
	}
	for _, p := range parameters {
		value := option.In(&o, p)
		switch {
		case value.IsZero():
		case !method.Takes(o.Method, p.Name):
			return p.Errorf("--method %s does not use %s; it takes %s", spec.method, wording.Phrase(p.Flag()), join(method.Parameters(o.Method), "--"))
		case !value.CanFloat():
		case value.Float() > 0 && value.Float() < p.Below:
		case math.IsInf(p.Below, 1):
			return p.Errorf(p.Flag()+" must be a finite number above 0, not %g", value.Float())
		default:
			return p.Errorf(p.Flag()+" must be above 0 and below %g, not %g", p.Below, value.Float())
		}
	}
	if o.RMax != 0 && o.L1 != 0 {
		return option.Errorf[Options]("L1", "--rmax and --l1 are two ways to set the accuracy; give one of them")
	}
	return nil
}

func join[T ~string](names []T, prefix string) wording.Phrase {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = prefix + string(name)
	}
	return wording.Phrase(strings.Join(texts, ", "))
}
