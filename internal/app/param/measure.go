package param

import (
	"strconv"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
)

// Evaluation is the options that name the known communities and say how seeds are drawn from them.
type Evaluation struct {
	TruthFile   string
	TruthFormat graphio.TruthFormat // empty to detect it
	GroupColumn string

	protocol cluster.Protocol
	workers  Workers
}

// Params implements Group.
func (e *Evaluation) Params() List {
	p := &e.protocol
	return List{
		Valued("truth", "read the known communities from `FILE`: one on each line, or \"node label\" lines", "", inputFile(&e.TruthFile)),
		Valued("truth-format", "`NAME`: the layout of --truth: sets for a community on each line, or labels for \"node label\" lines", "detected",
			OneOf(&e.TruthFormat, graphio.TruthSets, graphio.TruthLabels)),
		groupColumn("--truth", &e.GroupColumn),
		Valued("trials", "try `N` random members of each community as the seed; all tries every member", "1", orAll(&p.Trials, cluster.AllMembers)),
		Valued("seeds-per-trial", "start each trial from `K` members together", "1", AtLeast(&p.SeedsPerTrial, 1)),
		Valued("min-community", "skip known communities of fewer than `N` members", "", AtLeast(&p.MinCommunity, 1)),
		Valued("max-community", "skip known communities of more than `N` members", "", AtLeast(&p.MaxCommunity, 1)),
		e.workers.param(),
	}
}

// Protocol returns the protocol with its defaults filled in, or why they do not go together. It must come
// before c.Options.
func (e *Evaluation) Protocol(c *Clustering) (cluster.Protocol, error) {
	p := e.protocol
	if e.TruthFile == "" {
		return p, wording.Errorf("name the known communities with --truth FILE")
	}
	if p.Trials == 0 {
		p.Trials = 1
	}
	p.SeedsPerTrial, p.Workers = max(p.SeedsPerTrial, 1), e.workers.Count()
	if p.Trials != cluster.AllMembers || p.SeedsPerTrial > 1 {
		p.RandomSeed = c.Draw()
	}
	return p, p.Validate()
}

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
			AtLeast(&n.options.Queries, 1)),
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
