package command

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/report"
	"github.com/seedcut/seedcut/internal/wording"
)

const (
	// testedArcs bounds the time that a report spends on testing sets, each trial of which reads about as many arcs as the set has.
	testedArcs = 10_000_000

	graphTooLarge = "the graph is too large for a report to run the test; seedcut %s --significance runs it"
	setsTooLarge  = "the sets are too large in all for a report to test every one; seedcut conductance --significance does"
	// Testing stored clusters as fixed sets would flatter them, and the search that found them is not known in full.
	noStoredTest = "the results hold no p-value for this graph; run seedcut batch again with --significance"
)

// quickTester tests a report's sets against chance for as long as that is quick.
type quickTester struct {
	g    *graph.Graph
	null *cluster.Null
	arcs int
}

func (t *quickTester) test(ctx context.Context, members []graph.Node) (*cluster.Significance, error) {
	switch {
	case !cluster.QuickToTest(t.g):
		return &cluster.Significance{PValue: math.NaN(), Untested: fmt.Sprintf(graphTooLarge, "conductance")}, nil
	case t.arcs > testedArcs:
		return &cluster.Significance{PValue: math.NaN(), Untested: setsTooLarge}, nil
	}
	for _, u := range members {
		t.arcs += t.g.NumNeighbors(u)
	}
	return t.null.TestSet(ctx, members)
}

func reportSets(ctx context.Context, j *job, origin report.Origin, source *setSource, options cluster.Options) error {
	if len(source.flags.Results) > 0 {
		return reportResults(ctx, j, origin, source)
	}
	null, err := cluster.NewNull(j.graph, options)
	if err != nil {
		return err
	}
	collection, tester := report.NewGroups(j.graph), quickTester{g: j.graph, null: null}
	for set, err := range source.all(ctx) {
		if err != nil {
			return err
		}
		significance, err := tester.test(ctx, set.nodes)
		if err != nil {
			return err
		}
		if err := collection.Add(ctx, set.name, set.nodes, set.Description, significance); err != nil {
			return err
		}
	}
	return collection.Write(j.destination, origin, report.Source{Files: source.files, Partition: source.partition, Notes: j.notes})
}

func reportResults(ctx context.Context, j *job, origin report.Origin, source *setSource) error {
	collection, err := report.NewBatch(j.graph)
	if err != nil {
		return err
	}
	source.listFailure = collection.Fail
	for set, err := range source.all(ctx) {
		if err != nil {
			return err
		}
		if err := collection.AddFound(ctx, storedCluster(j.graph, set)); err != nil {
			return err
		}
	}
	return collection.Write(j.destination, origin, report.Source{Files: source.files, Seeded: true, Untested: noStoredTest, Notes: j.notes})
}

func storedCluster(g *graph.Graph, set scoredSet) report.Found {
	found := report.Found{Name: set.name, Members: set.nodes, Score: set.Score, Searches: set.queries}
	if set.pValue > 0 && set.pValue <= 1 {
		found.Significance = &cluster.Significance{PValue: set.pValue}
	}
	for _, label := range set.seeds {
		if u, known := g.Lookup(label); known {
			found.Seeds = append(found.Seeds, u)
		}
	}
	if g.HasNames() && len(found.Seeds) > 0 && len(found.Seeds) == len(set.seeds) {
		found.Name = seedNames(g, found.Seeds)
	}
	return found
}

func reportBatch(ctx context.Context, j *job, origin report.Origin, batch *flags.Batch, options cluster.Options, t *tally) error {
	collection, err := report.NewBatch(j.graph)
	if err != nil {
		return err
	}
	options.Significance = cluster.QuickToTest(j.graph)
	outcomes := &collector{ctx: ctx, g: j.graph, collection: collection}
	search := options
	if options.Significance && batch.SeedFile != "" { // Only a file can hold sets of seeds.
		search.Significance = false
		outcomes.tester, err = newSearchTester(j.graph, options, testedPushes)
		if err != nil {
			return err
		}
	}
	queries, total := batchQueries(ctx, j, batch)
	if err := clusterTask(j, search, batch.Workers.Count()).run(ctx, j, queries, total, outcomes, t); err != nil {
		return err
	}
	return collection.Write(j.destination, origin, report.Source{
		Search: &options, Parameters: outcomes.parameters, Seeded: true, Untested: fmt.Sprintf(graphTooLarge, "batch"), Notes: j.notes,
	})
}

// collector is the outcomeWriter that gathers a batch for a report.
type collector struct {
	ctx        context.Context
	g          *graph.Graph
	collection *report.Collection
	parameters report.Parameters
	tester     *searchTester // nil unless the testing is left to the collector
}

func (c *collector) Write(o cluster.Outcome) error {
	name := cmp.Or(o.Query.Name, wording.JoinSeeds(o.Query.Seeds))
	if o.Err != nil {
		c.collection.Fail(name, o.Err)
		return nil //nolint:nilerr // A failed query is part of the report.
	}
	if c.g.HasNames() {
		name = cmp.Or(o.Query.Name, seedNames(c.g, o.Result.Seeds))
	}
	if c.tester != nil {
		if err := c.tester.attach(c.ctx, o.Result); err != nil {
			return err
		}
	}
	c.parameters.Add(o.Result.Diffusion)
	return c.collection.AddFound(c.ctx, report.Found{
		Name: name, Seeds: o.Result.Seeds, Members: o.Result.Members, Score: o.Result.Score, Significance: o.Result.Significance,
	})
}

func (*collector) Close() error { return nil }

func seedNames(g *graph.Graph, seeds []graph.Node) string {
	names := make([]string, len(seeds))
	for i, u := range seeds {
		names[i] = g.Name(u)
	}
	return wording.JoinSeeds(names)
}
