package param

import (
	"context"
	"io"
	"iter"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/read/lists"
	"github.com/seedcut/seedcut/internal/wording"
)

// Seeding is the options that say where a file has its seeds, and what becomes of those that cannot be used.
type Seeding struct {
	Column, WeightColumn string `json:",omitzero"`
	SkipUnknown          bool   `json:",omitzero"`
}

// Params implements Group.
func (s *Seeding) Params() List {
	return append(s.columns(), Switch("skip-unknown", "leave out seeds that are unknown, have no edge or weigh 0, and list them", &s.SkipUnknown))
}

func (s *Seeding) columns() List {
	return List{
		commandOnly("seed-column", "`COLUMN`: the column that holds the seeds, if their file is a table", "detected", column(&s.Column)),
		commandOnly("seed-weight-column", "`COLUMN`: the column that holds the seeds' weights", "", column(&s.WeightColumn)),
	}
}

// Validate fails if columns are named though there is no file of seeds.
func (s *Seeding) Validate(path string) error {
	if path == "" && s.Column+s.WeightColumn != "" {
		return wording.Errorf("--seed-column and --seed-weight-column go only with a file of seeds; name one, or leave them out")
	}
	return nil
}

// Styled adds the columns that the flags and the name of the file of seeds call for.
func (s *Seeding) Styled(style render.Style, path string) render.Style {
	style.Skipping, style.Named = s.SkipUnknown, lists.NamingOf(path) != lists.Unnamed
	return style
}

// ListOptions completes opts for a file of seeds.
func (s *Seeding) ListOptions(opts graphio.ListOptions) graphio.ListOptions {
	opts.Seeds, opts.SeedColumn, opts.SeedWeightColumn = true, s.Column, s.WeightColumn
	return opts
}

// Query returns the query for a set of seeds.
func (s *Seeding) Query(set graphio.Set) cluster.Query {
	q := cluster.Query{Seeds: set.Labels, Weights: set.Weights, SkipUnknown: s.SkipUnknown}
	if set.Named {
		q.Name = set.Name
	}
	return q
}

// Queries streams one query for each line of a list, weights included. The sequence can be used once.
func (s *Seeding) Queries(ctx context.Context, r io.Reader, name string, g *graph.Graph, opts graphio.ListOptions) iter.Seq2[cluster.Query, error] {
	return func(yield func(cluster.Query, error) bool) {
		for set, err := range graphio.ReadSets(ctx, r, name, g, s.ListOptions(opts)) {
			if !yield(s.Query(set), err) {
				return
			}
		}
	}
}
