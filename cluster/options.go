package cluster

import (
	"cmp"

	"github.com/seedcut/seedcut/internal/sys/option"
	"github.com/seedcut/seedcut/ppr"
	"github.com/seedcut/seedcut/sweep"
)

// Options says how to find a cluster. The zero value works on any graph.
type Options struct {
	Diffusion ppr.Options
	Sweep     sweep.Options
	// Cut is the rule that ends the cluster. The empty rule means [CutMin], unless Size or Level is set.
	Cut Cut `option:"cut"`
	// Levels also asks for [Result.Levels].
	Levels bool `option:"levels"`
	// Profile also asks for [Result.Profile].
	Profile bool `option:"profile"`
	// Refine is how the cluster is then improved. Empty means not at all.
	Refine Refinement `option:"refine"`
	// Size, if not 0, asks for roughly that many members: from half as many to twice. It implies [CutNatural].
	Size int `option:"size" json:",omitzero"`
	// Level, if not 0, takes that one of [Result.Levels] as the cluster, counting from 1 for the smallest. It implies
	// [CutNatural]. A query with fewer levels fails.
	Level int `option:"level" json:",omitzero"`
	// Significance also asks for [Result.Significance]. The queries of a [Finder] or a [Batch] share one [Null].
	Significance bool `option:"significance" json:",omitzero"`
	// RandomSeed fixes the shuffle and the trials of that test.
	RandomSeed uint64 `json:",omitzero"`
	// Type, unless empty, is the one of [graph.Graph.Types] whose nodes are members. Sizes and their limits count only
	// those, and the cluster's other nodes are [Result.Via]. It also settles a seed's bare id that several types have.
	// A seed may be of another type, and a query that then finds no member fails.
	Type string `option:"type" json:",omitzero"`
	// Annotations, unless nil, also asks for [Result.Enriched]. They must have been made for the same graph and Type.
	Annotations *Annotations `option:"annotations" json:"-"`
}

// CutRule returns the rule in force: Cut, or else the one that the other options imply.
func (o Options) CutRule() Cut {
	if o.Size != 0 || o.Level != 0 {
		return cmp.Or(o.Cut, CutNatural)
	}
	return cmp.Or(o.Cut, CutMin)
}

// For returns the options under which q is answered. Marks and [Query.Ask] imply [CutNatural]. They do not go with
// [CutMin], a full sweep, Size, Level, Levels or Refine, each of which gives a *[graph.OptionError].
func (o Options) For(q Query) (Options, error) {
	if !q.hasMarks() && !q.Ask {
		return o, nil
	}
	if err := o.validateWithMarks(); err != nil {
		return o, err
	}
	o.Cut = CutNatural
	return o, nil
}

func (o Options) validateWithMarks() error {
	switch {
	case o.Cut == CutMin:
		return option.Errorf[Options]("Cut", "marks and --ask work on the natural cut, and --cut min is another rule; leave it out")
	case o.Sweep.Full:
		return option.Errorf[sweep.Options]("Full", "marks and --ask work on the natural cut, and --sweep full never stops early; leave it out")
	case o.Size != 0:
		return option.Errorf[Options]("Size", "with marks or --ask, the marks choose the size; give --min-size and --max-size in place of --size")
	case o.Level != 0:
		return option.Errorf[Options]("Level", "with marks or --ask, the marks choose the size; give --min-size and --max-size in place of --level")
	case o.Levels:
		return option.Errorf[Options]("Levels", "--levels does not go with marks or --ask, since its other clusters would not follow the marks; leave it out")
	case o.Refine != "":
		return option.Errorf[Options]("Refine", "--refine does not go with marks or --ask, since it moves nodes without regard to marks; leave it out")
	}
	return nil
}

// Cut names a rule for where a cluster ends.
type Cut string

const (
	// CutMin takes the prefix of least conductance, which is often a large share of the graph.
	CutMin Cut = "min"
	// CutNatural stops at the first clear boundary, so its cost follows the size of the answer.
	// It picks Alpha and RMax unless they are set.
	CutNatural Cut = "natural"
)

// Validate reports values out of range and combinations that make no sense, as a *[graph.OptionError].
func (o Options) Validate() error {
	switch {
	case o.Cut != "" && o.Cut != CutMin && o.Cut != CutNatural:
		return option.Errorf[Options]("Cut", "there is no rule %q; --cut takes min or natural", o.Cut)
	case o.Refine != "" && o.Refine != RefineMQI && o.Refine != RefineFlow:
		return option.Errorf[Options]("Refine", "there is no refinement %q; --refine takes mqi or flow", o.Refine)
	case o.Cut == CutNatural && o.Sweep.Full:
		return option.Errorf[Options]("Cut",
			"--cut natural stops at the first clear boundary, and --sweep full never stops early; give one of them")
	}
	return cmp.Or(o.Diffusion.Validate(), o.Sweep.Validate(), o.validateSize(), o.validateLevel())
}

func (o Options) validateSize() error {
	switch {
	case o.Size == 0:
		return nil
	case o.Size < 0:
		return option.Errorf[Options]("Size", "--size must be at least 1")
	case o.Level != 0:
		return option.Errorf[Options]("Size", "--size and --level each choose the cluster; give one of them")
	case o.Cut == CutMin:
		return option.Errorf[Options]("Size", "--size goes with --cut natural; for --cut min, give --min-size and --max-size")
	case o.Sweep.Full:
		return option.Errorf[Options]("Size", "--size stops near that size, and --sweep full never stops early; give one of them")
	case o.Size < o.Sweep.MinSize:
		return option.Errorf[Options]("Size", "--size %d is below --min-size %d; change or drop one", o.Size, o.Sweep.MinSize)
	case o.Sweep.MaxSize != 0 && o.Size > o.Sweep.MaxSize:
		return option.Errorf[Options]("Size", "--size %d is above --max-size %d; change or drop one", o.Size, o.Sweep.MaxSize)
	}
	return nil
}

func (o Options) validateLevel() error {
	switch {
	case o.Level == 0:
		return nil
	case o.Level < 0 || o.Level > maxLevels:
		return option.Errorf[Options]("Level", "--level must be from 1, the smallest, to %d; --levels lists them", maxLevels)
	case o.Cut == CutMin:
		return option.Errorf[Options]("Level", "--level and --cut min each choose the cluster; give one of them")
	case o.Sweep.Full:
		return option.Errorf[Options]("Level", "--level stops at a boundary, and --sweep full never stops early; give one of them")
	}
	return nil
}
