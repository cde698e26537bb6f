package intake

import "fmt"

// Options says how to read a file. A zero field leaves the matter to detection.
type Options struct {
	Format         string
	Unweighted     bool // every weight but zero is 1, whatever its cell holds
	SkipBadWeights bool
	// Columns are given by name, or by number from 1. In a format with attributes, WeightColumn names one.
	SourceColumn, TargetColumn, WeightColumn string
	// NodeKey names the attribute that labels the nodes.
	NodeKey string
}

// Flag is an option that only some formats use, named as on the command line.
type Flag string

// The flags that a format may take.
const (
	SourceColumn Flag = "--source-column"
	TargetColumn Flag = "--target-column"
	WeightColumn Flag = "--weight-column"
	NodeKey      Flag = "--node-key"
)

// Given lists the flags that are set.
func (o Options) Given() (flags []Flag) {
	for _, option := range []struct {
		flag  Flag
		value string
	}{{SourceColumn, o.SourceColumn}, {TargetColumn, o.TargetColumn}, {WeightColumn, o.WeightColumn}, {NodeKey, o.NodeKey}} {
		if option.value != "" {
			flags = append(flags, option.flag)
		}
	}
	return flags
}

// Weight returns the weight that a cell, which is not empty, gives its edge, and whether the edge is kept.
func (o *Options) Weight(text []byte) (weight float64, keep bool, err error) {
	weight, fault := ParseWeight(text)
	switch {
	case fault == "":
		return weight, true, nil
	case o.Unweighted:
		return 1, true, nil
	case o.SkipBadWeights:
		return 0, false, nil
	}
	return 0, false, fmt.Errorf("weight %s %s; mend it, ignore all weights with --unweighted, or drop such edges with --skip-bad-weights",
		Excerpt(text), fault)
}
