package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/wording"
)

// Summary is what a batch must know of an outcome of any kind.
type Summary struct {
	Query cluster.Query
	Err   error

	skipped      []string
	pushes       int64
	notes        []cluster.Note
	significance *cluster.Significance
}

func summarizeCluster(o cluster.Outcome) Summary {
	if o.Err != nil {
		return Summary{Query: o.Query, Err: o.Err}
	}
	return Summary{Query: o.Query, pushes: o.Result.Pushes, notes: o.Result.Notes, skipped: o.Result.Skipped, significance: o.Result.Significance}
}

func summarizeRanking(g *graph.Graph, voice *wording.Voice, o cluster.RankOutcome) Summary {
	if o.Err != nil {
		return Summary{Query: o.Query, Err: o.Err}
	}
	return Summary{Query: o.Query, pushes: o.Ranking.Pushes, skipped: o.Skipped, notes: render.Scores{Ranking: o.Ranking}.Notes(g, voice)}
}

// A Tally sums up a batch in constant memory.
type Tally struct {
	// Earlier is what other runs did of a batch that is resumed. The other fields leave it out.
	Earlier struct {
		Queries, Failed int64
		FirstError      string
	}

	queries, failed, pushes int64
	firstError              error
	notes                   []noteCount // one for each kind
	// skipping counts the queries that left seeds out, and firstSkipped has those of the first.
	skipping     int64
	firstSkipped []string
	verdicts     verdicts
}

type noteCount struct {
	first cluster.Note
	seeds string
	count int64
}

func (t *Tally) add(o Summary) {
	t.queries++
	if o.Err != nil {
		t.failed++
		if t.firstError == nil {
			t.firstError = o.Err
		}
		return
	}
	t.pushes += o.pushes
	t.verdicts.add(o.significance)
	if len(o.skipped) > 0 {
		t.skipping++
	}
	if len(t.firstSkipped) == 0 {
		t.firstSkipped = o.skipped
	}
	for _, note := range o.notes {
		i := slices.IndexFunc(t.notes, func(n noteCount) bool { return n.first.Kind == note.Kind })
		if i < 0 {
			i = len(t.notes)
			t.notes = append(t.notes, noteCount{first: note, seeds: cmp.Or(o.Query.Name, wording.JoinSeeds(o.Query.Seeds))})
		}
		t.notes[i].count++
	}
}

// Conclude makes a remark for each kind of note, and completes the first error.
func (t *Tally) Conclude(ctx context.Context, s *Session, o Observer) {
	t.firstError = s.Annotate(t.firstError)
	if t.skipping > 0 {
		o.Remark(wording.VoiceOf(ctx).Sprintf("%d of %d queries left out seeds that are unknown, have no edge or weigh 0; the first: %v",
			t.skipping, t.queries, firstSeeds(t.firstSkipped)))
	}
	for _, n := range t.notes {
		o.Remark(fmt.Sprintf("for %d of %d queries, first for seed %s: %s", n.count, t.queries, n.seeds, n.first.Text))
	}
	t.verdicts.conclude("clusters", o)
}

// Failure is the error of a batch that ran to its end, if any query failed. Fate says what became of those.
func (t *Tally) Failure(fate string) error {
	failed, first := t.Earlier.Failed+t.failed, t.firstError
	if failed == 0 {
		return nil
	}
	if t.Earlier.Failed > 0 {
		first = errors.New(t.Earlier.FirstError)
	}
	return wording.Errorf("%d of %d queries failed and %s; the first: %w", failed, t.Earlier.Queries+t.queries, fate, first)
}
