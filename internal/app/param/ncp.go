package param

import (
	"strconv"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
)

// NCP is the options that say how long a community profile is searched for, and which sizes are written.
type NCP struct {
	// Bins is the rows for each tenfold in size: a number, render.EverySize, or 0 for the format's own choice.
	Bins int

	options cluster.NCPOptions
	random  randomSeed
	workers Workers
}

// Params implements Group.
func (n *NCP) Params() List {
	return List{
		Valued("queries", "run `N` queries; more find better and larger sets", strconv.Itoa(cluster.DefaultNCPQueries),
			atLeast(&n.options.Queries, 1)),
		Valued("budget", "`TIME`: run for this long, such as 90s or 5m, instead of --queries", "", duration(&n.options.Budget)),
		Valued("bins", "list `N` sizes from 1 to 10, N from 10 to 100, and so on; all lists every size", "5 in table and markdown, or else all", orAll(&n.Bins, render.EverySize)),
		optionsIn(&n.options).toggle(&n.options.Significance, "for comparison, add the profile of the graph with its edges shuffled; this doubles the queries"),
		n.random.param(),
		n.workers.param(),
	}
}

// Options returns the options of the search, or why they do not go together.
func (n *NCP) Options() (cluster.NCPOptions, error) {
	o := n.options
	o.RandomSeed, o.Workers = n.random.get(), n.workers.Count()
	if o.Queries > 0 && o.Budget > 0 {
		return o, wording.Errorf("give only one of --queries N or --budget TIME")
	}
	return o, nil
}
