package app

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/internal/present/report"
	"github.com/seedcut/seedcut/internal/wording"
)

// Testing stored clusters as fixed sets would flatter them, and the search that found them is not known in full.
const noStoredTest = "the results hold no p-value for this graph; run seedcut batch again with --significance"

const noMarkedTest = "marks shaped these clusters, and a search on shuffled edges cannot repeat the choices of whoever made them"

// ReportRequest asks for a web page about one cluster, a batch, or sets that the user has.
type ReportRequest struct {
	param.Report
	Options cluster.Options
	// List is the open file of the subject, if it has one. Paths is as in [Sets].
	List  File
	Paths []string
	// MarkList is the open file of marks, if there is one.
	MarkList File

	// Title, unless empty, names the graph. Version and Command say how the page was made.
	Title, Version string
	Command        []string
	// Remarks are those of the front end, which a page on many clusters lists with its own.
	Remarks []string
}

// reporting is a report under way. It keeps the remarks that it passes on.
type reporting struct {
	Observer
	request ReportRequest
	session *Session
	origin  report.Origin
	page    io.Writer
}

func (r *reporting) Remark(texts ...string) {
	r.request.Remarks = append(r.request.Remarks, texts...)
	r.Observer.Remark(texts...)
}

// Report writes a whole page. If some queries of a batch failed, it also returns their [Tally.Failure].
func (s *Session) Report(ctx context.Context, page io.Writer, request ReportRequest, o Observer) (failedQueries, err error) {
	if _, err := s.Undirected("report"); err != nil {
		return nil, err
	}
	g, err := s.LabelsFor(request.Options.Type)
	if err != nil {
		return nil, err
	}
	reading := *s.reading
	reading.Name = cmp.Or(request.Title, reading.Name)
	request.Remarks = slices.Clone(request.Remarks)
	r := &reporting{Observer: o, request: request, session: s, page: page}
	r.origin = report.Origin{Graph: g, Reading: &reading, Version: request.Version, Command: request.Command}
	r.origin.Annotations, r.request.Options.Annotations = request.Options.Annotations, nil // The page tests only what it shows.
	sets := Sets{Sets: request.Sets, Paths: request.Paths, List: request.List}
	switch {
	case request.Seeds.Given():
		return nil, r.onCluster(ctx, g)
	case len(sets.Results) > 0:
		return nil, r.onResults(ctx, s.newSetSource(g, sets, r))
	case sets.Given():
		return nil, r.onSets(ctx, s.newSetSource(g, sets, r))
	}
	return r.onBatch(ctx, g)
}

func (r *reporting) marks() Marks { return Marks{Marks: r.request.Marks, List: r.request.MarkList} }

func (r *reporting) onCluster(ctx context.Context, g *graph.Graph) error {
	options := r.request.Options
	options.Profile, options.Significance = true, cluster.QuickToTest(g)
	seeds := Seeds{Seeds: r.request.Seeds, Seeding: *r.request.Seeding, List: r.request.List}
	result, err := r.session.Cluster(ctx, ClusterRequest{Seeds: seeds, Marks: r.marks(), Options: options}, r)
	if err != nil {
		return err
	}
	r.Remark(Texts(result.Notes)...)
	return report.WriteCluster(ctx, r.page, r.origin, options, result)
}

func (r *reporting) onSets(ctx context.Context, source *setSource) error {
	tester, err := newTester(source.g, r.request.Options, quickWork)
	if err != nil {
		return err
	}
	collection := report.NewGroups(source.g)
	collection.Annotations = r.origin.Annotations
	collection.SortBy(r.request.Order)
	err = source.each(ctx, func(set scoredSet) error {
		significance, err := tester.testSet(ctx, set.nodes)
		if err != nil {
			return err
		}
		return collection.Add(ctx, set.name, set.nodes, set.Description, significance)
	})
	if err != nil {
		return err
	}
	return collection.Write(r.page, r.origin, report.Source{Files: source.Paths, Partition: source.partition, Notes: r.request.Remarks})
}

func (r *reporting) onResults(ctx context.Context, source *setSource) error {
	collection, err := report.NewBatch(source.g)
	if err != nil {
		return err
	}
	collection.SortBy(r.request.Order)
	collection.Annotations = r.origin.Annotations
	source.listFailure = collection.Fail
	err = source.each(ctx, func(set scoredSet) error {
		if set.via != nil && collection.Annotations != nil { // Against the nodes of all types, every set would seem enriched.
			return wording.Errorf("these results were found under --type, and do not say which; for --annotations, give report the seeds and --type instead")
		}
		return collection.AddFound(ctx, storedCluster(source.g, set))
	})
	if err != nil {
		return err
	}
	return collection.Write(r.page, r.origin, report.Source{Files: source.Paths, Seeded: true, Untested: noStoredTest, Notes: r.request.Remarks})
}

func storedCluster(g *graph.Graph, set scoredSet) report.Found {
	found := report.Found{Name: set.name, Members: set.nodes, Via: set.via, Score: set.Score, Searches: set.queries}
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

func (r *reporting) onBatch(ctx context.Context, g *graph.Graph) (failedQueries, err error) {
	collection, err := report.NewBatch(g)
	if err != nil {
		return nil, err
	}
	collection.SortBy(r.request.Order)
	collection.Annotations = r.origin.Annotations
	options := r.request.Options
	options.Significance = cluster.QuickToTest(g)
	whyUntested := fmt.Sprintf(graphTooLarge, "batch")
	if r.request.Marks.Given() {
		options.Significance, whyUntested = false, noMarkedTest
	}
	outcomes := &collector{ctx: ctx, g: g, collection: collection}
	search := options
	if options.Significance && r.request.Batch.Listed() { // Only a list can hold sets of seeds.
		search.Significance = false
		if outcomes.tester, err = newTester(g, options, quickWork); err != nil {
			return nil, err
		}
	}
	request := BatchRequest{Batch: r.request.Batch, Seeding: *r.request.Seeding, List: r.request.List, Marks: r.marks()}
	batch, err := r.session.ClusterBatch(ctx, request, search, r)
	if err != nil {
		return nil, err
	}
	if err := batch.Run(ctx, outcomes, r); err != nil {
		return nil, err
	}
	return batch.Failure("are listed in the report"), collection.Write(r.page, r.origin, report.Source{
		Search: &options, Parameters: outcomes.parameters, Seeded: true, Untested: whyUntested, Rejected: batch.Rejected, Notes: r.request.Remarks,
	})
}

// collector is the Writer that gathers a batch for a report.
type collector struct {
	ctx        context.Context
	g          *graph.Graph
	collection *report.Collection
	parameters report.Parameters
	tester     *tester // nil unless the testing is left to the collector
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
		if err := c.tester.testCluster(c.ctx, o.Result); err != nil {
			return err
		}
	}
	c.parameters.Add(o.Result.Diffusion)
	return c.collection.AddFound(c.ctx, report.Found{
		Name: name, Seeds: o.Result.Seeds, Members: o.Result.Members, Via: o.Result.Via,
		Score: o.Result.Score, Significance: o.Result.Significance,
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
