package flags

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/present/setlist"
)

// Listing is the flags that say which scored sets are written, and in what order.
type Listing struct {
	setlist.Choice
	SummaryOnly bool
}

// Flags implements Group.
func (l *Listing) Flags() []cli.Flag {
	return []cli.Flag{
		valued("sort", "`FIELD`: order the sets, lowest first, by "+alternatives(setlist.Fields()), "", oneOf(&l.Sort, setlist.Fields()...)),
		toggle("reverse", "with --sort, put the highest first", &l.Reverse),
		valued("best", "write only the `K` sets of lowest conductance", "", atLeast(&l.Best, 1)),
		valued("worst", "write only the `K` sets of highest conductance", "", atLeast(&l.Worst, 1)),
		toggle("summary", "write only the summary: counts, quantiles, and a partition's coverage and modularity", &l.SummaryOnly),
	}
}

// Validate fails for flags that make no sense together.
func (l *Listing) Validate() error {
	switch {
	case l.Best > 0 && l.Worst > 0:
		return errors.New("give only one of --best K or --worst K")
	case l.SummaryOnly && l.Choice != setlist.Choice{}:
		return errors.New("--summary covers every set and lists none; leave it out, or leave out --sort, --reverse, --best and --worst")
	case l.Reverse && l.Sort == "":
		return errors.New("--reverse needs --sort FIELD")
	}
	return nil
}
