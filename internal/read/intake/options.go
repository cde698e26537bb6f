package intake

import (
	"errors"
	"slices"

	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/internal/wording"
)

// Options says how to read a file. A zero field leaves the matter to detection.
type Options struct {
	Format         string `option:"input-format"`
	Unweighted     bool   `option:"unweighted"` // every weight but zero is 1, whatever its cell holds
	SkipBadWeights bool   `option:"skip-bad-weights"`
	// NoWeights adds that zero is 1 too. It is set by [Input.SettleNoWeights].
	NoWeights bool
	// MinWeight, if positive, drops the records of negative weight. The builder deals with the other light ones.
	MinWeight float64 `option:"min-weight"`
	// Columns are given by name, or by number from 1. In a format with attributes, WeightColumn names one.
	SourceColumn string `option:"source-column" formats:"some"`
	TargetColumn string `option:"target-column" formats:"some"`
	WeightColumn string `option:"weight-column" formats:"some"`
	// NodeKey names the attribute that labels the nodes.
	NodeKey string `option:"node-key" formats:"some"`
	// Header is Yes or No, Separator a name that textio.SeparatorNamed knows, and Decimal is Point or Comma.
	Header    string `option:"header" formats:"some"`
	Separator string `option:"separator" formats:"some"`
	Decimal   string `option:"decimal" formats:"some"`
	// Bipartite says that the two ends of an edge are separate sets of ids.
	Bipartite bool `option:"bipartite" formats:"some"`
	// Comments is None if no line is a comment.
	Comments string `option:"comments" formats:"some"`
	// Directed says that direction is kept.
	Directed bool `option:"directed"`

	// SkipRows is the lines to pass over at the top.
	SkipRows int `option:"skip-rows" formats:"some"`

	// SkipMissingEnds drops a row in which an end is missing.
	SkipMissingEnds bool `option:"skip-missing-ends" formats:"some"`

	// These choose among the rows.
	Where      string `option:"where" formats:"some"`
	TimeColumn string `option:"time-column" formats:"some"`
	Since      string `option:"since" formats:"some"`
	Until      string `option:"until" formats:"some"`

	// SourceType and TargetType go before the labels of each end, with a colon.
	SourceType string `option:"source-type" formats:"some"`
	TargetType string `option:"target-type" formats:"some"`
	// LayerColumn holds the name of each row's layer.
	LayerColumn string `option:"layer-column" formats:"some"`
}

// The values of Options.Header, Options.Decimal and Options.Comments.
const (
	Yes   = "yes"
	No    = "no"
	Point = "point"
	Comma = "comma"
	None  = "none"
)

// Check refuses values that mean nothing.
func (o Options) Check() error {
	switch _, known := textio.SeparatorNamed(o.Separator); {
	case o.Header != "" && o.Header != Yes && o.Header != No:
		return option.Errorf[Options]("Header", "--header takes yes or no, not %q", o.Header)
	case o.Decimal != "" && o.Decimal != Point && o.Decimal != Comma:
		return option.Errorf[Options]("Decimal", "--decimal takes point or comma, not %q", o.Decimal)
	case o.Comments != "" && o.Comments != None:
		return option.Errorf[Options]("Comments", "--comments takes none, not %q", o.Comments)
	case o.Separator != "" && !known:
		return option.Errorf[Options]("Separator", "--separator takes tab, comma, semicolon, space, pipe or ::, not %q", o.Separator)
	}
	return o.checkTypes()
}

// Flag is an option that only some formats use, named as on the command line.
type Flag string

// The flags that a format may take.
const (
	SourceColumn Flag = "--source-column"
	TargetColumn Flag = "--target-column"
	WeightColumn Flag = "--weight-column"
	NodeKey      Flag = "--node-key"
	Header       Flag = "--header"
	Separator    Flag = "--separator"
	Decimal      Flag = "--decimal"
	Bipartite    Flag = "--bipartite"
	Comments     Flag = "--comments"

	SkipRows        Flag = "--skip-rows"
	SkipMissingEnds Flag = "--skip-missing-ends"

	Where       Flag = "--where"
	TimeColumn  Flag = "--time-column"
	Since       Flag = "--since"
	Until       Flag = "--until"
	SourceType  Flag = "--source-type"
	TargetType  Flag = "--target-type"
	LayerColumn Flag = "--layer-column"
)

// Given lists the flags that are set, of those that only some formats use.
func (o Options) Given() (flags []Flag) {
	for _, given := range option.Given(o) {
		if given.Tag.Get("formats") == "some" {
			flags = append(flags, Flag(given.Flag()))
		}
	}
	return flags
}

// RefuseOthers fails if a flag is given that the format with that title does not take.
func (o Options) RefuseOthers(takes []Flag, title string) error {
	for _, flag := range o.Given() {
		if !slices.Contains(takes, flag) {
			return flag.Refuse(title)
		}
	}
	return nil
}

// Refuse is the error for a flag that the format with that title does not take.
func (f Flag) Refuse(title string) error {
	return f.Option().Errorf(string(f)+" does not apply to %s; leave it out, or name another format with --input-format", title)
}

// Weight returns the weight that a cell, which is not empty, gives its edge, or why the edge is left out.
func (o *Options) Weight(text []byte) (weight float64, skip Skip, err error) {
	weight, flaw := ParseWeight(text)
	if flaw == "" {
		return weight, Kept, nil
	}
	return o.FlawedWeight(text, flaw, "edges")
}

// FlawedWeight is [Options.Weight] for a cell in which [ParseWeight] found a flaw. Units is what would be skipped, such
// as "lines".
func (o *Options) FlawedWeight(text []byte, flaw wording.Phrase, units string) (weight float64, skip Skip, err error) {
	const refusal = "weight %s %s; mend it, ignore all weights with --unweighted, or drop such %s with --skip-bad-weights"
	switch {
	case o.Unweighted:
		return 1, Kept, nil
	case o.SkipBadWeights:
		return 0, ForBadWeight, nil
	case flaw != negative:
		return 0, Kept, fault.Errorf(ErrWeights, refusal, wording.Excerpt(text), flaw, units)
	case o.MinWeight > 0:
		return 0, ForNegativeWeight, nil
	}
	return 0, Kept, fault.Errorf(ErrWeights, refusal+" or a positive --min-weight", wording.Excerpt(text), flaw, units)
}

// ErrWeights is the kind of an error that offers [Options.Unweighted] as a way out.
var ErrWeights = errors.New("the weights cannot be used")
