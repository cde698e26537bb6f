package param

import (
	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/internal/wording"
)

// Listing is the options that say which scored sets are written, and in what order.
type Listing struct {
	setlist.Choice
	SummaryOnly bool
}

// Params implements Group.
func (l *Listing) Params() List {
	return List{
		Valued("sort", "`FIELD`: order the sets, lowest first, by "+Alternatives(setlist.Fields()), "", OneOf(&l.Sort, setlist.Fields()...)),
		Switch("reverse", "with --sort, put the highest first", &l.Reverse),
		Valued("best", "write only the `K` sets of lowest conductance", "", atLeast(&l.Best, 1)),
		Valued("worst", "write only the `K` sets of highest conductance", "", atLeast(&l.Worst, 1)),
		Switch("summary", "write only the summary: counts, quantiles, and a partition's coverage and modularity", &l.SummaryOnly),
	}
}

// Validate fails for flags that make no sense together.
func (l *Listing) Validate() error {
	switch {
	case l.Best > 0 && l.Worst > 0:
		return wording.Errorf("give only one of --best K or --worst K")
	case l.SummaryOnly && l.Choice != setlist.Choice{}:
		return wording.Errorf("--summary covers every set and lists none; leave it out, or leave out --sort, --reverse, --best and --worst")
	case l.Reverse && l.Sort == "":
		return wording.Errorf("--reverse needs --sort FIELD")
	}
	return nil
}

// SetTest is the options that test given sets against chance.
type SetTest struct {
	Wanted bool
	random randomSeed
}

// Params implements Group.
func (t *SetTest) Params() List {
	return List{
		Switch("significance", "test against chance: add a p-value, which is how often a similar set does as well once the edges are shuffled; it is too low for a set found by searching this graph", &t.Wanted),
		t.random.param(),
	}
}

// Options returns the options of the null, or why they do not go with the listing.
func (t *SetTest) Options(l *Listing) (cluster.Options, error) {
	switch {
	case t.random.given && !t.Wanted:
		return cluster.Options{}, wording.Errorf("--random-seed has no effect, since nothing here is random; it fixes the shuffle of --significance")
	case t.Wanted && l.SummaryOnly:
		return cluster.Options{}, wording.Errorf("--significance tests each set, and --summary lists none; give one of them")
	}
	return cluster.Options{Significance: t.Wanted, RandomSeed: t.random.get()}, nil
}
