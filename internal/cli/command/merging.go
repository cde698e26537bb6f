package command

import (
	"cmp"
	"context"
	"errors"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graph"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/cli/flags"
	"github.com/seedcut/seedcut/internal/present/render"
)

const haveErrorRows = "have an error row"

// merging is what --merge-similar, --memberships and --records ask of a batch.
type merging struct {
	flags.Merging
	recordFile *sideFile
}

// errorRows says what became of the queries that failed.
func (m *merging) errorRows() string {
	switch {
	case m.RecordPath != "":
		return haveErrorRows + " in " + m.RecordPath
	case m.Memberships:
		return "have no rows (--records FILE lists them)"
	}
	return haveErrorRows
}

// writer numbers clusters that are not merged by the position of their query in the whole batch.
func (m *merging) writer(
	ctx context.Context, j *job, results *render.Printer, position func(int64) int64,
) (_ app.Writer[cluster.Outcome], err error) {
	merges := m.Threshold > 0
	if !merges && !m.Memberships {
		return results.Batch(j.session.Labels()), nil
	}
	w := &numberingWriter{position: position, interrupted: ctx.Err, flush: func() error { return nil }}
	if merges {
		if w.merger, err = cluster.NewMerger(j.session.Labels(), m.Threshold); err != nil {
			return nil, err
		}
	}
	if !m.Memberships {
		w.records = results.Numbered(j.session.Labels(), merges)
		return w, nil
	}
	w.memberships = results.Memberships(j.session.Labels())
	if m.recordFile.outlet != nil {
		style, buffer := m.RecordStyle(j.output), render.NewBuffer(m.recordFile)
		style.Motif = j.session.Labels().Motif()
		if style.Format == render.Parquet && m.recordFile.terminal {
			return nil, errBinaryOnTerminal
		}
		printer := render.NewPrinter(buffer, style)
		w.records = printer.Numbered(j.session.Labels(), merges)
		w.flush = func() error {
			if err := printer.Close(); err != nil {
				return err
			}
			return buffer.Flush()
		}
	}
	return w, nil
}

// numberingWriter numbers the clusters of a batch. Only merged records wait for its end, as any query may add to them.
type numberingWriter struct {
	// Each of these is nil unless it is wanted.
	merger      *cluster.Merger
	memberships *render.Memberships
	records     *render.Batch

	flush, interrupted func() error
	position           func(int64) int64
	queries            int64
	groups             []mergedCluster
}

type mergedCluster struct {
	representative *cluster.Result
	queries        [][]graph.Node
}

func (w *numberingWriter) Write(o cluster.Outcome) error {
	number := int(w.position(w.queries)) + 1
	w.queries++
	switch {
	case o.Err != nil && w.records == nil:
		return nil
	case o.Err != nil:
		return w.records.Write(o)
	case w.merger != nil:
		return w.merge(o.Result)
	case w.records != nil:
		if err := w.records.WriteNumbered(number, o.Result, nil); err != nil {
			return err
		}
	}
	return w.memberships.Write(number, o.Result.Members)
}

func (w *numberingWriter) merge(r *cluster.Result) error {
	group, isNew, err := w.merger.Add(r.Members)
	if err != nil {
		return err
	}
	if w.records != nil {
		if isNew {
			r.Scores = nil // No record has them, and they are twice the size of the members.
			w.groups = append(w.groups, mergedCluster{representative: r})
		}
		w.groups[group].queries = append(w.groups[group].queries, r.Seeds)
	}
	if !isNew || w.memberships == nil {
		return nil
	}
	return w.memberships.Write(group+1, r.Members)
}

func (w *numberingWriter) Close() (err error) {
	for i, group := range w.groups {
		if err := cmp.Or(w.records.WriteNumbered(i+1, group.representative, group.queries), w.interrupted()); err != nil {
			return err
		}
	}
	if w.records != nil {
		err = cmp.Or(w.records.Close(), w.flush())
	}
	if w.memberships != nil {
		err = errors.Join(err, w.memberships.Close())
	}
	return err
}
