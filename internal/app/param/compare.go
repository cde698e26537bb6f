package param

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/seedcut/seedcut/internal/experiment"
	"github.com/seedcut/seedcut/internal/wording"
	"github.com/seedcut/seedcut/ppr"
)

const (
	defaultBudget                 = 40 * time.Second
	defaultCompared, mostCompared = 10, 1_000_000
)

// Comparison is the options that say which methods are compared, for how long, and what is drawn.
type Comparison struct {
	protocol experiment.Protocol
	methods  []ppr.Method
	measures []experiment.Measure
	random   randomSeed
}

// Params implements Group.
func (c *Comparison) Params() List {
	var methods []ppr.Method
	for _, s := range experiment.AllSeries() {
		if !slices.Contains(methods, s.Method) {
			methods = append(methods, s.Method)
		}
	}
	var measures []experiment.Measure
	for m := experiment.Pushes; m <= experiment.Precision; m++ {
		measures = append(measures, m)
	}
	setMethods := someOf(&c.methods, methods, func(m ppr.Method) string { return string(m) })
	setMeasures := someOf(&c.measures, measures, experiment.Measure.String)
	own := List{
		Valued("methods", "`NAMES`: the methods to compare, separated by commas: "+Alternatives(setMethods.Choices), "all", setMethods),
		Valued("budget", "`TIME`: the time for all methods together, such as 90s or 5m; computing the exact scores takes extra", defaultBudget.String(), duration(&c.protocol.Budget)),
		Valued("queries", "try `N` random seeds, drawn in proportion to their degree", strconv.Itoa(defaultCompared), AtLeast(&c.protocol.Seeds, 1)),
		c.random.param(),
	}
	return append(append(own, teleport(&c.protocol.Alpha, "0.2")...),
		Valued("plot-measures", "`NAMES`: what --plot draws against time, separated by commas: "+Alternatives(setMeasures.Choices), "normalized_error,l1_error", setMeasures),
	)
}

// someOf accepts choices with commas between them, and adds up those of a repeated flag.
func someOf[T comparable](into *[]T, choices []T, name func(T) string) Value {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = name(choice)
	}
	value := Parsed(into, func(list string) error {
		for s := range strings.SplitSeq(list, ",") {
			if err := OneOf(&s, names...).Set(strings.TrimSpace(s)); err != nil {
				return err
			}
			if choice := choices[slices.Index(names, s)]; !slices.Contains(*into, choice) {
				*into = append(*into, choice)
			}
		}
		return nil
	})
	value.Choices, value.IsList = names, true
	return value
}

// duration accepts a time above 0. A bare number is seconds.
func duration(into *time.Duration) Value {
	return Parsed(into, func(s string) (err error) {
		if *into, err = time.ParseDuration(s); err != nil {
			*into, err = time.ParseDuration(s + "s")
		}
		if err != nil || *into <= 0 {
			return errors.New("want a time above 0, such as 90s or 5m")
		}
		return nil
	})
}

// Measures returns what to draw against time.
func (c *Comparison) Measures() []experiment.Measure {
	if c.measures == nil {
		return []experiment.Measure{experiment.NormalizedError, experiment.L1Error}
	}
	return c.measures
}

// Protocol returns the protocol with its defaults filled in, or why they do not go together.
func (c *Comparison) Protocol(plotted bool) (experiment.Protocol, error) {
	p := c.protocol
	switch {
	case c.measures != nil && !plotted:
		return p, wording.Errorf("--plot-measures has no effect without --plot FILE")
	case p.Seeds > mostCompared:
		return p, wording.Errorf("--queries takes at most %d, as each needs a full power iteration", mostCompared)
	}
	p.Alpha = cmp.Or(p.Alpha, ppr.DefaultAlpha)
	p.Seeds = cmp.Or(p.Seeds, defaultCompared)
	p.Budget = cmp.Or(p.Budget, defaultBudget)
	p.RandomSeed = c.random.get()
	p.Series = slices.DeleteFunc(experiment.AllSeries(), func(s experiment.Series) bool {
		return c.methods != nil && !slices.Contains(c.methods, s.Method)
	})
	return p, nil
}
