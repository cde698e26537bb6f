package report

import (
	"context"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/setlist"
	"github.com/seedcut/seedcut/sweep"
)

const (
	clusterLimit = 10_000
	failureLimit = 100
	// heldMembers is more members than tableBudget has room for.
	heldMembers = 4_000_000
	// rowBudget is the part of tableBudget that rows may take before their members get any.
	rowBudget = 5_000_000
)

// Collection gathers any number of clusters, in bounded memory, for one report. [NewBatch] and [NewGroups] make one.
type Collection struct {
	// Annotations, if set before the first cluster is added, give each row its best set.
	Annotations *cluster.Annotations

	spread
	testCounts testCounts
	g          *graph.Graph
	merging    *merging
	partition  *partition

	order setlist.Order
	kept  []entry
	// cutoff is the highest key that can still enter the table, once that is full. It serves only the default order.
	cutoff float64
	full   bool
	// held counts the members of the kept clusters. Unless it is 0, maxMembers bounds those of each.
	held, maxMembers int

	failures []fact
	failed   int
}

type entry struct {
	name    string
	members []graph.Node
	sweep.Description
	// finders is nil unless a search found the cluster.
	finders      *finders
	significance *cluster.Significance
	// leading counts the members that were moved to the front for mattering most.
	leading int
	rich    string
}

// NewGroups returns a collection for sets of nodes of g that the user supplies.
func NewGroups(g *graph.Graph) *Collection { return &Collection{g: g, partition: newPartition(g)} }

func isIsland(s sweep.Score) bool { return s.Cut == 0 && s.Undefined == "" }

// sortKey orders by conductance, but puts islands, which would fill the first pages with pairs, after all other clusters.
func sortKey(s sweep.Score) float64 {
	switch {
	case s.Undefined != "":
		return 3
	case isIsland(s):
		return 2
	}
	return s.Conductance
}

// mayList reports whether a cluster with this score may get a row.
func (c *Collection) mayList(s sweep.Score) bool {
	return !c.full || c.order.Sort != "" || sortKey(s) < c.cutoff
}

// Add takes a set, whose members must be distinct and must not change afterwards. Its significance may be nil.
func (c *Collection) Add(ctx context.Context, name string, members []graph.Node, d sweep.Description, s *cluster.Significance) error {
	c.testCounts.count(s)
	if c.partition != nil {
		c.partition.add(name, members, d.Volume)
	}
	c.add(d.Score)
	if !c.mayList(d.Score) {
		return nil
	}
	return c.keep(ctx, entry{name: name, members: members, Description: d, significance: s}, nil, nil)
}

// keep gives the entry a row, for as long as no better ones crowd it out. Its name already shows the seeds.
func (c *Collection) keep(ctx context.Context, e entry, seeds, via []graph.Node) error {
	leading, err := cluster.KeyMembers(ctx, c.g, slices.Concat(e.members, via), slices.Concat(seeds, via), leadingLimit)
	if err != nil {
		return err
	}
	e.rich = withBestSet(describeEnrichment(c.g, e.members), c.Annotations, e.members, seeds)
	e.leading = namesThatFit(c.g, leading)
	rest := slices.DeleteFunc(slices.Clone(e.members), func(u graph.Node) bool { return slices.Contains(leading, u) })
	e.members = slices.Concat(leading, rest)
	e.name, e.members = label(e.name), c.truncated(e.members)
	c.kept, c.held = append(c.kept, e), c.held+len(e.members)
	if (len(c.kept) >= 2*clusterLimit || c.held > 2*heldMembers) && !c.orderMayChange() {
		c.prune()
	}
	return nil
}

// Fail takes a query that gave no cluster.
func (c *Collection) Fail(name string, err error) {
	if c.failed++; c.failed <= failureLimit {
		c.failures = append(c.failures, fact{label(name), sentence(err.Error())})
	}
}

func (c *Collection) truncated(members []graph.Node) []graph.Node {
	if c.maxMembers > 0 {
		members = members[:min(len(members), c.maxMembers)]
	}
	return slices.Clone(members)
}

// prune sorts the kept clusters, and drops those, and those members, that cannot be in the table.
func (c *Collection) prune() {
	slices.SortStableFunc(c.kept, c.compare)
	if len(c.kept) > clusterLimit {
		c.kept = slices.Delete(c.kept, clusterLimit, len(c.kept))
		c.cutoff, c.full = sortKey(c.kept[clusterLimit-1].Score), true
	}
	for {
		longest := 0
		c.held = 0
		for _, e := range c.kept {
			c.held, longest = c.held+len(e.members), max(longest, len(e.members))
		}
		if c.held <= heldMembers {
			return
		}
		c.maxMembers = longest * 3 / 4
		for i := range c.kept {
			c.kept[i].members = c.truncated(c.kept[i].members)
		}
	}
}
