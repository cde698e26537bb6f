package flags

import (
	"errors"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/render"
)

// NCP is the flags that say how long a community profile is searched for, and which sizes are written.
type NCP struct {
	// Bins is the rows for each tenfold in size: a number, render.EverySize, or 0 for the format's own choice.
	Bins int

	options cluster.NCPOptions
	random  RandomSeed
	workers Workers
}

// Flags implements Group.
func (n *NCP) Flags() []cli.Flag {
	return []cli.Flag{
		valued("queries", "run `N` queries; more find better and larger sets", strconv.Itoa(cluster.DefaultNCPQueries),
			atLeast(&n.options.Queries, 1)),
		valued("budget", "`TIME`: run for this long, such as 90s or 5m, instead of --queries", "", duration(&n.options.Budget)),
		valued("bins", "list `N` sizes from 1 to 10, N from 10 to 100, and so on; all lists every size", "5 in table and markdown, or else all", parsing(&n.Bins, n.setBins)),
		optionsIn(&n.options).toggle(&n.options.Significance, "for comparison, add the profile of the graph with its edges shuffled; this doubles the queries"),
		n.random.Flags()[0],
		n.workers.Flags()[0],
	}
}

func (n *NCP) setBins(s string) error {
	if s == "all" {
		n.Bins = render.EverySize
	} else if atLeast(&n.Bins, 1).Set(s) != nil {
		return errors.New("want a whole number, 1 or more, or all")
	}
	return nil
}

// Options returns the options of the search, or why the flags do not go together.
func (n *NCP) Options() (cluster.NCPOptions, error) {
	o := n.options
	o.RandomSeed, o.Workers = n.random.Value(), n.workers.Count()
	if o.Queries > 0 && o.Budget > 0 {
		return o, errors.New("give only one of --queries N or --budget TIME")
	}
	return o, nil
}
