package command

import (
	"cmp"
	"context"
	"errors"

	"github.com/seedcut/seedcut/cluster"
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
func (m *merging) errorRows(output *flags.Output) string {
	switch {
	case output.WritesGMT():
		return "have no line"
	case m.RecordPath != "":
		return haveErrorRows + " in " + m.RecordPath
	case m.Memberships:
		return "have no rows (--records FILE lists them)"
	}
	return haveErrorRows
}

// writer numbers clusters that are not merged by the position of their query in the whole batch.
func (m *merging) writer(ctx context.Context, j *job, results *render.Printer, position func(int64) int64) (app.Writer[cluster.Outcome], error) {
	if m.Threshold == 0 && !m.Memberships {
		return results.Batch(j.session.Labels()), nil
	}
	out, err := m.numberedWriter(j, results)
	switch {
	case err != nil:
		return nil, err
	case m.Threshold == 0:
		return &positionWriter{numberedWriter: out, position: position}, nil
	case out.records == nil:
		return j.session.Merge(ctx, m.Merging.Merging, app.MembersOnly, out)
	}
	return j.session.Merge(ctx, m.Merging.Merging, app.WithoutScores, out)
}

func (m *merging) numberedWriter(j *job, results *render.Printer) (*numberedWriter, error) {
	merges := m.Threshold > 0
	w := &numberedWriter{flush: func() error { return nil }}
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

// numberedWriter writes clusters that have numbers as records, as rows of members, or as both.
type numberedWriter struct {
	// Each of these is nil unless it is wanted.
	memberships *render.Memberships
	records     *render.Batch

	flush func() error
}

func (w *numberedWriter) Write(m app.Merged) error {
	switch {
	case m.Err != nil && w.records == nil:
		return nil
	case m.Err != nil:
		return w.records.Write(m.Outcome)
	case w.records != nil:
		if err := w.records.WriteNumbered(m.Number, m.Result, m.Queries); err != nil {
			return err
		}
	}
	if w.memberships == nil {
		return nil
	}
	return w.memberships.Write(m.Number, m.Result.Members)
}

func (w *numberedWriter) Close() (err error) {
	if w.records != nil {
		err = cmp.Or(w.records.Close(), w.flush())
	}
	if w.memberships != nil {
		err = errors.Join(err, w.memberships.Close())
	}
	return err
}

// positionWriter gives each cluster the number of its query.
type positionWriter struct {
	*numberedWriter
	position func(int64) int64
	queries  int64
}

func (w *positionWriter) Write(o cluster.Outcome) error {
	number := int(w.position(w.queries)) + 1
	w.queries++
	return w.numberedWriter.Write(app.Merged{Outcome: o, Number: number})
}
