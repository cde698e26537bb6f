package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/internal/cli/resume"
	"github.com/seedcut/seedcut/internal/sys/exit"
	"github.com/seedcut/seedcut/internal/wording"
)

// tally sums up a batch in constant memory.
type tally struct {
	queries, failed, pushes int64
	firstError              error
	notes                   []noteCount // one for each kind
	// skipping counts the queries that left seeds out, and firstSkipped has those of the first.
	skipping     int64
	firstSkipped []string
	verdicts     verdicts
	// earlier is what other runs did of a job that is resumed. The fields above leave it out.
	earlier resume.Progress
}

type noteCount struct {
	first cluster.Note
	seeds string
	count int64
}

func (t *tally) add(o gist) {
	t.queries++
	if o.err != nil {
		t.failed++
		if t.firstError == nil {
			t.firstError = o.err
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
			t.notes = append(t.notes, noteCount{first: note, seeds: cmp.Or(o.query.Name, wording.JoinSeeds(o.query.Seeds))})
		}
		t.notes[i].count++
	}
}

// tell gives the job a note for each kind, and completes the first error.
func (t *tally) tell(j *job) {
	t.firstError = j.withLabelMap(t.firstError)
	if t.skipping > 0 {
		j.noteAtEnd(fmt.Sprintf("%d of %d queries left out seeds that are unknown, have no edge or weigh 0; the first: %s",
			t.skipping, t.queries, someSeeds(t.firstSkipped)))
	}
	for _, n := range t.notes {
		j.noteAtEnd(fmt.Sprintf("for %d of %d queries, first for seed %s: %s", n.count, t.queries, n.seeds, n.first.Text))
	}
	t.verdicts.tell(j, "clusters")
}

// verdict is the error of a batch that ran to its end, if any query failed.
func (t *tally) verdict() error { return t.verdictWith(haveErrorRows) }

// verdictWith is verdict, with words for what became of the failed queries.
func (t *tally) verdictWith(errorRows string) error {
	failed, first := t.earlier.Failed+t.failed, t.firstError
	if failed == 0 {
		return nil
	}
	if t.earlier.Failed > 0 {
		first = errors.New(t.earlier.FirstError)
	}
	err := fmt.Errorf("%d of %d queries failed and %s; the first: %w", failed, t.earlier.Queries+t.queries, errorRows, first)
	return exitError{err, exit.Partial}
}
