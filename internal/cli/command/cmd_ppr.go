package command

import (
	"cmp"
	"context"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
	"github.com/seedcut/seedcut/ppr"
)

func pprCommand(p *process) *cli.Command {
	var (
		j         = newJob(p, app.Source{AllowDirected: true})
		seeds     param.Seeds
		listing   param.Ranking
		diffusion param.Diffusion
		export    param.Export
	)
	many := newRankBatch(j, &listing, &diffusion)
	return &cli.Command{
		Name:  "ppr",
		Usage: "Rank nodes by personalized PageRank from a seed",
		UsageText: `seedcut ppr GRAPH (--seed LABEL | --seed-file FILE) [flags]
   seedcut ppr GRAPH (--seeds FILE | --all | --sample N) --top K [flags]`,
		Description: `A node's score is the share of its time that a random walk from the seeds spends there. The highest come first.
The column "normalized" is the score divided by the node's degree.
Under --degree-power P, the order is that of the column "adjusted": the score divided by degree^P.
Unless you give --rmax or --l1, the scores are refined until the list stops changing.

Examples:
   seedcut ppr friends.csv --seed Alice --top 10
   seedcut ppr ratings.csv --bipartite --seed user:1 --match 'movie:*' \
      --exclude neighbors --top 10
   seedcut ppr friends.csv --seed Alice --l1 1e-6 -o scores.csv
   seedcut ppr friends.csv --seed Alice --top 20 --export near.svg
   seedcut ppr links.csv --directed --damping 0.85 --seed home --top 10
   seedcut ppr friends.csv --all --top 32 -o top.npz`,
		Flags: j.flagsWith(&seeds, &many.queries, &j.seeding, &many.parts, &listing, &diffusion, &j.attributes, export.Params().Only("export")),
		Action: func(c *cli.Context) error {
			if err := many.checkKind(c); err != nil {
				return err
			}
			if many.queries.Given() {
				return many.act(c)
			}
			options, err := diffusion.Options()
			if err := cmp.Or(j.checkWalk(options, &listing), err, seeds.Validate(), export.CheckRanking(listing)); err != nil {
				return err
			}
			j.readList(seeds.File)
			export.RawLabels = j.output.Asked.RawLabels
			exportFile := j.beside("--export", export.Path)
			return j.run(c, func(ctx context.Context) error {
				return rankNodes(ctx, j, app.RankRequest{Seeds: j.seeds(seeds), Options: options, Ranking: listing}, export, exportFile)
			})
		},
	}
}

// checkWalk refuses what --directed rules out, before the graph is read.
func (j *job) checkWalk(options ppr.Options, listing *param.Ranking) error {
	if j.source.IsDirected() {
		return cmp.Or(options.ValidateDirected(), listing.ValidateDirected())
	}
	return nil
}

// startWalk does the same for an index that proves to be directed, and says that it is.
func (j *job) startWalk(options ppr.Options) error {
	if !j.session.IsDirected() || j.source.IsDirected() {
		return nil
	}
	j.Note("the index holds a directed graph, so the walk follows its arcs")
	return options.ValidateDirected()
}

func rankNodes(ctx context.Context, j *job, request app.RankRequest, export param.Export, exportFile *sideFile) error {
	if err := j.startWalk(request.Options); err != nil {
		return err
	}
	if export.Path == "" { // A file must not depend on the terminal.
		request.HideSeeds = j.printer.FilledBySeeds
	}
	scores, err := j.session.Rank(ctx, request, j)
	if err != nil {
		return err
	}
	j.Remark(app.Texts(scores.Notes(j.session.Labels(), nil))...)
	if export.Path != "" {
		if err := exportFile.save(func(w io.Writer) error { return j.session.ExportRanking(ctx, w, scores.Ranking, export, j) }); err != nil {
			return err
		}
	}
	return j.printer.Scores(j.session.Labels(), scores)
}
