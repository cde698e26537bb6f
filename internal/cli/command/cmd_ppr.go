package command

import (
	"cmp"
	"context"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/ppr"
)

func pprCommand(p *process) *cli.Command {
	var (
		j         = &job{process: p, takesArcs: true}
		seeds     flags.Seeds
		listing   flags.Ranking
		diffusion flags.Diffusion
	)
	many := newRankBatch(j, &listing, &diffusion)
	return &cli.Command{
		Name:  "ppr",
		Usage: "Rank nodes by personalized PageRank from a seed",
		UsageText: `seedcut ppr GRAPH (--seed LABEL | --seed-file FILE) [flags]
   seedcut ppr GRAPH (--seeds FILE | --all | --sample N) --top K [flags]`,
		Description: `A node's score is the share of its time that a random walk from the seeds spends there. The highest come first.
The column "normalized" is the score divided by the node's degree.
Unless you give --rmax or --l1, the scores are refined until the list stops changing.

Examples:
   seedcut ppr friends.csv --seed Alice --top 10
   seedcut ppr ratings.csv --bipartite --seed user:1 --match 'movie:*' \
      --exclude neighbors --top 10
   seedcut ppr friends.csv --seed Alice --l1 1e-6 -o scores.csv
   seedcut ppr links.csv --directed --damping 0.85 --seed home --top 10
   seedcut ppr friends.csv --all --top 32 -o top.npz`,
		Flags: j.flags(&seeds, &many.batch, &j.seeding, &many.parts, &listing, &diffusion),
		Action: func(c *cli.Context) error {
			if err := many.checkKind(c); err != nil {
				return err
			}
			if many.asked() {
				return many.act(c)
			}
			options, err := diffusion.Options()
			if err := cmp.Or(j.checkWalk(options), err, seeds.Validate()); err != nil {
				return err
			}
			j.listPath = seeds.File
			return j.run(c, func(ctx context.Context) error { return rankNodes(ctx, j, &seeds, options, &listing) })
		},
	}
}

// checkWalk refuses what --directed rules out, before the graph is read.
func (j *job) checkWalk(options ppr.Options) error {
	if reading := j.reading.Options(); reading.Directed && reading.Motif == "" {
		return options.ValidateDirected()
	}
	return nil
}

// startWalk does the same for an index that proves to be directed, and says that it is.
func (j *job) startWalk(options ppr.Options) error {
	if j.digraph() == nil || j.reading.Options().Directed {
		return nil
	}
	j.note("the index holds a directed graph, so the walk follows its arcs")
	return options.ValidateDirected()
}

func rankNodes(ctx context.Context, j *job, given *flags.Seeds, options ppr.Options, listing *flags.Ranking) error {
	if err := j.startWalk(options); err != nil {
		return err
	}
	query, err := j.oneQuery(ctx, given)
	if err != nil {
		return err
	}
	seeds, skipped, err := query.Usable(j.graph)
	if err != nil {
		return err
	}
	list, err := listing.On(j.graph)
	if err != nil {
		return err
	}
	solver := ppr.NewSolver(j.graph)
	ranking, err := rankOnce(ctx, j, solver, seeds, options, list)
	if err != nil {
		return err
	}
	shown := render.Scores{Ranking: ranking, Top: list.Top, Name: query.Name, Skipped: skipped}
	if j.printer.FilledBySeeds(shown) {
		list.Exclude = ppr.ExcludeSeeds
		others, err := rankOnce(ctx, j, solver, seeds, options, list)
		if err != nil {
			return err
		}
		if len(others.Nodes) > 0 {
			shown.Ranking, shown.SeedsHidden = others, true
		}
	}
	j.notes = append(j.notes, shown.Notes(j.graph)...)
	return j.printer.Scores(j.graph, shown)
}

func rankOnce(ctx context.Context, j *job, solver *ppr.Solver, seeds []ppr.Seed, o ppr.Options, list ppr.Listing) (*ppr.Ranking, error) {
	start := time.Now()
	_, stop := j.track("Ranking")
	ranking, err := solver.Rank(ctx, seeds, o, list)
	stop()
	if err == nil {
		j.stat(start, "made %d pushes to list %d nodes", ranking.Pushes, len(ranking.Nodes))
	}
	return ranking, err
}
