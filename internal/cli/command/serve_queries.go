package command

import (
	"cmp"
	"context"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/stdio"
	"github.com/seedcut/seedcut/ppr"
)

// inRequest stands for the name of a list where the flags are checked.
const inRequest = "the request"

// requestedQuery is oneQuery for the seeds of a request.
func (j *job) requestedQuery(ctx context.Context) (_ cluster.Query, err error) {
	if j.given, err = j.client.SeedSet(j.graph); err != nil {
		return cluster.Query{}, err
	}
	return j.oneQuery(ctx, &flags.Seeds{})
}

// takeSets gives the job the many sets of its request, and sets path if there are any.
func (j *job) takeSets(path *string) (err error) {
	if j.given, err = j.client.ManySets(j.graph); j.given != nil {
		*path = inRequest
	}
	return err
}

// clusterOptions is the options of a request for clusters.
type clusterOptions struct {
	clustering flags.Clustering
	showing    flags.Showing
}

func (o *clusterOptions) flags(j *job, more ...flags.Group) []cli.Flag {
	return append(optionsOf(append(more, &j.seeding, &o.clustering, o.clustering.Testing(), j.output.Members())...), only(o.showing.Flags(), "profile")...)
}

// stream completes the options, and starts the reply.
func (o *clusterOptions) stream(ctx context.Context, j *job, options *cluster.Options) *stdio.Stream[cluster.Outcome] {
	options.Profile = o.showing.Profile
	j.output.Expect(*options)
	return j.client.Clusters(ctx, j.graph, j.replyStyle(), options.Profile)
}

func (s *service) clusterOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	var asked clusterOptions
	return asked.flags(j), func(ctx context.Context) error {
		j.client.Repeatable()
		options, err := asked.clustering.Options()
		if err != nil {
			return stdio.Usage(err)
		}
		stream := asked.stream(ctx, j, &options)
		result, err := s.find(ctx, j, options)
		if err != nil {
			return err
		}
		return stream.Only(cluster.Outcome{Result: result})
	}
}

// find answers the one query of a request, with scratch memory that an earlier one left.
func (s *service) find(ctx context.Context, j *job, options cluster.Options) (*cluster.Result, error) {
	query, err := j.requestedQuery(ctx)
	if err != nil {
		return nil, err
	}
	finder, found := s.finders.take(options)
	if !found {
		if finder, err = cluster.NewFinder(j.graph, options); err != nil {
			return nil, err
		}
	}
	_, stop := j.track("Clustering")
	defer stop()
	result, err := finder.Find(ctx, query)
	s.finders.put(options, finder)
	return result, err
}

func (s *service) explainOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	var clustering flags.Clustering
	return optionsOf(&j.seeding, &clustering, clustering.Testing()), func(ctx context.Context) error {
		options, err := clustering.Options()
		label, labelErr := stdio.Label(j.graph, j.client.Node)
		if err := cmp.Or(stdio.Usage(err), labelErr); err != nil {
			return err
		}
		node, err := j.graph.Resolve(label)
		if err != nil {
			return err
		}
		options.Profile = true // It ranks the outsiders.
		j.output.Expect(options)
		result, err := s.find(ctx, j, options)
		if err != nil {
			return err
		}
		x, err := cluster.NewExplainer(j.graph, result).Explain(ctx, node)
		if err != nil {
			return err
		}
		for _, note := range result.Notes {
			j.note(note.Text)
		}
		j.client.Set("numbers", numbersIn(j.graph, x))
		return j.replyWithJSON(func() error { return j.printer.Explanation(j.graph, result, x) })
	}
}

func numbersIn(g *graph.Graph, x *cluster.Explanation) map[string]graph.Node {
	numbers := map[string]graph.Node{g.Label(x.Node): x.Node}
	for _, tie := range x.Ties {
		numbers[g.Label(tie.Node)] = tie.Node
	}
	for _, u := range x.Path {
		numbers[g.Label(u)] = u
	}
	return numbers
}

func batchOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	var (
		asked clusterOptions
		batch flags.Batch
	)
	return asked.flags(j, &batch), func(ctx context.Context) error {
		if err := j.takeSets(&batch.SeedFile); err != nil {
			return err
		}
		options, err := batch.Options(&asked.clustering)
		if err != nil {
			return stdio.Usage(err)
		}
		stream := asked.stream(ctx, j, &options)
		queries, total := batchQueries(ctx, j, &batch)
		stream.Total = total
		return clusterTask(j, options, batch.Workers.Count()).run(ctx, j, queries, total, stream, new(tally))
	}
}

func (s *service) pprOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	var (
		listing   flags.Ranking
		diffusion flags.Diffusion
	)
	return optionsOf(&j.seeding, &listing, &diffusion), func(ctx context.Context) error {
		j.client.Repeatable()
		options, err := diffusion.Options()
		if err != nil {
			return stdio.Usage(err)
		}
		list, err := listing.On(j.graph)
		if err != nil {
			return err
		}
		outcome, err := s.rank(ctx, j, options, list)
		if err != nil {
			return err
		}
		return j.client.Scores(ctx, j.graph).Only(outcome)
	}
}

func (s *service) rank(ctx context.Context, j *job, options ppr.Options, list ppr.Listing) (o cluster.RankOutcome, err error) {
	if o.Query, err = j.requestedQuery(ctx); err != nil {
		return o, err
	}
	seeds, skipped, err := o.Query.Usable(j.graph)
	if err != nil {
		return o, err
	}
	solver, found := s.solvers.take(struct{}{})
	if !found {
		solver = ppr.NewSolver(j.graph)
	}
	o.Skipped = skipped
	o.Ranking, err = rankOnce(ctx, j, solver, seeds, options, list)
	s.solvers.put(struct{}{}, solver)
	return o, err
}

// rankOptions is the options of a request for many lists of scores.
type rankOptions struct {
	batch     flags.Batch
	listing   flags.Ranking
	diffusion flags.Diffusion
}

func (o *rankOptions) flags(j *job) []cli.Flag {
	return optionsOf(&o.batch, &j.seeding, &o.listing, &o.diffusion)
}

func (o *rankOptions) run(ctx context.Context, j *job, queries querySeq, stream *stdio.Stream[cluster.RankOutcome]) error {
	options, err := o.batch.Diffusion(&o.diffusion)
	if err != nil {
		return stdio.Usage(err)
	}
	list, err := o.listing.On(j.graph)
	if err != nil {
		return err
	}
	if queries == nil {
		queries, stream.Total = batchQueries(ctx, j, &o.batch)
	}
	return rankTask(j, options, list, o.batch.Workers.Count()).run(ctx, j, queries, stream.Total, stream, new(tally))
}

func pprBatchOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	var asked rankOptions
	return asked.flags(j), func(ctx context.Context) error {
		if err := j.takeSets(&asked.batch.SeedFile); err != nil {
			return err
		}
		return asked.run(ctx, j, nil, j.client.Scores(ctx, j.graph))
	}
}

func matrixOperation(j *job) ([]cli.Flag, func(context.Context) error) {
	var asked rankOptions
	return without(asked.flags(j), "all", "sample"), func(ctx context.Context) error {
		if err := j.takeSets(&asked.batch.SeedFile); err != nil {
			return err
		}
		stream := j.client.Rows(ctx, j.given == nil)
		if j.given != nil {
			return asked.run(ctx, j, nil, stream)
		}
		asked.batch.All, stream.Total = true, int64(j.graph.NumNodes())
		return asked.run(ctx, j, everyNode(j.graph), stream)
	}
}

func everyNode(g *graph.Graph) querySeq {
	return func(yield func(cluster.Query, error) bool) {
		for u := range graph.Node(g.NumNodes()) {
			if !yield(cluster.Query{Seeds: []string{g.Label(u)}}, nil) {
				return
			}
		}
	}
}
